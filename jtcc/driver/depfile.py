"""`--depfile`: a rule that make, ninja and CMake all read alike. runtime_c/io/depfile.c is its twin.

The three share no escape for most punctuation. A file with such a name is listed through a symbolic link,
in the folder `<depfile>.links`. The tools follow it, and take a dangling one for a missing file.
"""

import os
import re
from contextlib import suppress

from jtcc.driver.outputs import write_output
from jtcc.messages.diagnostics import FatalError

_ESCAPES = str.maketrans({" ": "\\ ", "#": "\\#", ":": "\\:", "$": "$$"})
_MISREAD_BY_MAKE = re.compile(
    r"""[\0-\x1f;=|%\\] | [ &]$ | \(.*\)$
    | ^((un)?define|(un)?export|override|private)$
    | ^(\./+)*(~|-l|\.[A-Z_]+$)  # A home folder, a library or a special target.
    """,
    re.VERBOSE,
)
_MISREAD_BY_SOME = re.compile(r"""["&'()*:<>?\[\]^`\x7f]""")


def write_depfile(path: str, target: str, sources: list[str]) -> None:
    """Each source also gets an empty rule, so that deleting it does not stop make."""
    if _MISREAD_BY_MAKE.search(target):
        raise FatalError(f"cannot write {path}: make would misread the name {target!r}; choose a plainer one")
    is_a_stream = path == "-" or path.startswith(("/dev/std", "/dev/fd/", os.devnull))
    folder = f"{target if is_a_stream else path}.links"
    awkward = [name for name in sources if _MISREAD_BY_MAKE.search(name) or _MISREAD_BY_SOME.search(name)]
    links = {name: f"{folder}/{number}" for number, name in enumerate(dict.fromkeys(awkward))}
    if links and _MISREAD_BY_MAKE.search(folder):
        raise FatalError(f"cannot write {path}: make would misread its name; choose a plainer one")
    names = [links.get(name, name).translate(_ESCAPES) for name in sources]
    lines = [" ".join([f"{target.translate(_ESCAPES)}:", *names]), *(f"{name}:" for name in names)]
    try:
        _replace_links(folder, links)
    except OSError as error:
        raise FatalError(f"cannot write {folder}: {error.strerror}") from None
    write_output(path, os.fsencode("\n".join(lines) + "\n"), sources)


def _replace_links(folder: str, links: dict[str, str]) -> None:
    number = 0
    while os.path.islink(f"{folder}/{number}"):
        os.unlink(f"{folder}/{number}")
        number += 1
    if number:
        with suppress(OSError):
            os.rmdir(folder)
    for name, link in links.items():
        os.makedirs(folder, exist_ok=True)
        os.symlink(os.path.join(os.getcwd(), name), link)
