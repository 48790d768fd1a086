"""A model that the compiler reads, so that it can check what a program reads from it.

The runtime's own readers load it, in a process of their own, so it means just what it will when the program
runs. Nothing that is compiled depends on it.
"""

from __future__ import annotations

import gc
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain, pairwise
from typing import Any

from jtcc.installation.built import built_file, find_built_file

MOST_BYTES, MOST_SECONDS = 64 << 20, 20
LONGEST_EXAMPLE = 40

_RUN = """
import ctypes, os, sys
runtime, xml = ctypes.CDLL(sys.argv[1], ctypes.RTLD_GLOBAL), sys.argv[2]
try:
    load = ctypes.cast(ctypes.CDLL(xml).jt_xml_load_file, ctypes.c_void_p)
    ctypes.c_void_p.in_dll(runtime, "jt_sample_loader").value = load.value
except (OSError, AttributeError):
    pass
words = [os.fsencode(word) for word in sys.argv[2:]]
program = ctypes.byref(ctypes.c_char.in_dll(runtime, "jt_sample_program"))
runtime.jt_process_run(program, len(words), (ctypes.c_char_p * (len(words) + 1))(*words))
"""

Record = dict[str, Any]
Route = tuple[str | int, ...]


class UnreadableSample(Exception):
    """Its message is the cause."""


def _those_of(wanted: type, values: list[Any], types: set[type]) -> list[Any]:
    if wanted not in types:
        return []
    return values if len(types) == 1 else [value for value in values if type(value) is wanted]


class Place:
    """The values at one place in a model, such as the `type` of every field of every entity."""

    def __init__(self, sample: Sample, values: list[Any], outer: Place | None = None) -> None:
        self.sample = sample
        self.outer = outer
        types = set(map(type, values))  # Mostly one, which spares a look at each value.
        self.records: list[Record] = _those_of(dict, values, types)
        self.arrays: list[list[Any]] = _those_of(list, values, types)
        self.example = next((value for value in values if value not in (None, "", [], {})), None)
        self._members: dict[str | None, Place] = {}

    def member(self, key: str | None) -> Place:
        """None stands for every key."""
        if key not in self._members:
            if key is None:
                values = [value for record in self.records for value in record.values()]
            else:
                values = [record[key] for record in self.records if key in record]
            self._members[key] = Place(self.sample, values, self)
        return self._members[key]

    @cached_property
    def elements(self) -> Place:
        return Place(self.sample, list(chain.from_iterable(self.arrays)), self)

    @cached_property
    def keys(self) -> dict[str, None]:
        return dict.fromkeys(chain.from_iterable(self.records))

    @cached_property
    def identities(self) -> set[int]:
        return set(map(id, self.records))

    @cached_property
    def _holders(self) -> dict[int, Any]:
        """From each value's identity to the map or array that holds it."""
        outer = self.outer or self
        maps = ((id(item), record) for record in outer.records for item in record.values())
        return dict(chain(maps, ((id(item), array) for array in outer.arrays for item in array)))

    def surroundings(self, is_wanted: Callable[[Place], bool]) -> Iterator[tuple[Place, list[Record]]]:
        """The wanted places around this one, each with the record there that holds each record here."""
        way = [self]
        while way[-1].outer:
            way.append(way[-1].outer)
        wanted = [place for place in way[1:] if is_wanted(place)]
        holders: list[Any] = self.records
        for inner, outer in pairwise(way[: way.index(wanted[-1]) + 1] if wanted else []):
            holders = [inner._holders[id(each)] for each in holders]
            if outer in wanted:
                yield outer, [each if type(each) is dict else {} for each in holders]

    def route_to(self, value: object) -> Route:
        """From the root, for a map or an array that is here."""
        for holder in [*self.outer.records, *self.outer.arrays] if self.outer else []:
            items: Iterable[tuple[Any, object]] = (
                holder.items() if isinstance(holder, dict) else enumerate(holder)
            )
            for key, item in items:
                if item is value and self.outer:
                    return (*self.outer.route_to(holder), key)
        return ()


class Sample:
    def __init__(self, path: str, options: str) -> None:
        self.path = path
        self.options = options
        self.root = Place(self, [self._ask()])
        self._places: dict[Route, str | None] = {}

    def names_of(self, routes: list[Route]) -> list[str]:
        """For each, its JSON Pointer and its place in the file."""
        if new := [route for route in routes if route not in self._places]:
            self._places.update(zip(new, self._ask(json.dumps(new)), strict=True))
        return [f"{_pointer(route) or 'the root'} at {self._places[route] or self.path}" for route in routes]

    def _ask(self, *routes: str) -> Any:
        libraries = built_file("libjtrt.so"), find_built_file("libjtrt_xml.so") or ""
        command = [sys.executable, "-I", "-S", "-c", _RUN, *libraries, self.path, self.options, *routes]
        env = {name: value for name, value in os.environ.items() if not name.startswith("JT_")}
        collects = gc.isenabled()
        gc.disable()  # It would walk the growing model again and again.
        try:
            done = subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                env=env,
                timeout=MOST_SECONDS,
                check=False,
            )
            if done.returncode:
                raise UnreadableSample(
                    done.stderr.decode(errors="replace").rpartition("Data.load: ")[2].split("\n")[0]
                )
            return json.loads(done.stdout.decode(errors="surrogateescape"))
        except (OSError, ValueError, RecursionError, subprocess.TimeoutExpired):
            raise UnreadableSample("it is too large or too deep to look into") from None
        finally:
            if collects:
                gc.enable()


def _pointer(route: Route) -> str:
    return "".join(f"/{str(step).replace('~', '~0').replace('/', '~1')}" for step in route)


def read_sample(path: str, options: dict[str, object]) -> Sample:
    if not os.path.isfile(path):
        raise UnreadableSample("there is no such file")
    status = os.stat(path)
    if status.st_size > MOST_BYTES:
        raise UnreadableSample(f"it has over {MOST_BYTES >> 20} MB")
    stamp = status.st_ino, status.st_size, status.st_ctime_ns
    sample = _remembered("./-" if path == "-" else path, json.dumps(options), stamp)
    if isinstance(sample, str):
        raise UnreadableSample(sample)
    return sample


@lru_cache(maxsize=8)
def _remembered(path: str, options: str, _stamp: object) -> Sample | str:
    """An editor asks again at each key press."""
    try:
        return Sample(path, options)
    except UnreadableSample as cause:
        return str(cause)


def example_text(value: object) -> str:
    if isinstance(value, dict | list):
        return "{…}" if isinstance(value, dict) else "[…]"
    text = json.dumps(value[:LONGEST_EXAMPLE] if isinstance(value, str) else value, ensure_ascii=False)
    return text + "…" * (isinstance(value, str) and len(value) > LONGEST_EXAMPLE)
