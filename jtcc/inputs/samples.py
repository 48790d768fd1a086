"""A model that the compiler reads, so that it can check what a program reads from it.

The runtime's own readers load it, in a process of their own, so it means just what it will when the program
runs. Nothing that is compiled depends on it.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from functools import cached_property, lru_cache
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


class Place:
    """The values at one place in a model, such as the `type` of every field of every entity."""

    def __init__(self, sample: Sample, values: list[Any]) -> None:
        self.sample = sample
        self.records: list[Record] = [value for value in values if type(value) is dict]
        self.arrays: list[list[Any]] = [value for value in values if type(value) is list]
        self.example = next((value for value in values if value not in (None, "", [], {})), None)
        self._members: dict[str | None, Place] = {}

    def member(self, key: str | None) -> Place:
        """None stands for every key."""
        if key not in self._members:
            if key is None:
                values = [value for record in self.records for value in record.values()]
            else:
                values = [record[key] for record in self.records if key in record]
            self._members[key] = Place(self.sample, values)
        return self._members[key]

    @cached_property
    def elements(self) -> Place:
        return Place(self.sample, [value for array in self.arrays for value in array])

    @cached_property
    def keys(self) -> dict[str, None]:
        return dict.fromkeys(key for record in self.records for key in record)

    @cached_property
    def identities(self) -> set[int]:
        return set(map(id, self.records))


class Sample:
    def __init__(self, path: str, options: str) -> None:
        self.path = path
        self.options = options
        self._model = self._ask()
        self.root = Place(self, [self._model])
        self._names: dict[int, str] = {}

    def names_of(self, records: list[Record]) -> list[str]:
        """For each, its place in the file and its JSON Pointer."""
        if routes := self._routes_to({id(record) for record in records} - self._names.keys()):
            places = self._ask(json.dumps(list(routes.values())))
            for (identity, route), place in zip(routes.items(), places, strict=True):
                pointer = "".join(f"/{str(step).replace('~', '~0').replace('/', '~1')}" for step in route)
                self._names[identity] = f"{pointer or 'the root'} at {place or self.path}"
        return [self._names[id(record)] for record in records]

    def _routes_to(self, wanted: set[int]) -> dict[int, Route]:
        """Breadth first, since the records that programs read are seldom the deepest."""
        found: dict[int, Route] = {}
        queue: list[tuple[Any, Route]] = [(self._model, ())]
        for container, route in queue:  # It grows meanwhile.
            if id(container) in wanted:
                found[id(container)] = route
            if len(found) == len(wanted):
                break
            items = container.items() if type(container) is dict else enumerate(container)
            queue += [(item, (*route, key)) for key, item in items if type(item) in (dict, list)]
        return found

    def _ask(self, *routes: str) -> Any:
        libraries = built_file("libjtrt.so"), find_built_file("libjtrt_xml.so") or ""
        command = [sys.executable, "-I", "-S", "-c", _RUN, *libraries, self.path, self.options, *routes]
        env = {name: value for name, value in os.environ.items() if not name.startswith("JT_")}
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
