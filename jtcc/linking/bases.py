"""A base is the runtime as a finished executable that lacks only the program. The build makes several."""

import os
import struct

from jtcc.installation.built import find_built_file
from jtcc.linking.elf import Elf
from jtcc.messages.diagnostics import FatalError

# A base has a word of this name for each function of the C library that LLVM may call.
THROUGH = b"jt_through_"


class Base(Elf):
    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self.addresses = self.exports()


def bases_of(processor: str, is_static: bool) -> list[str]:
    """The smallest first."""
    folder = find_built_file(f"bases/{processor}-{'static' if is_static else 'dynamic'}")
    paths = [os.path.join(folder, name) for name in os.listdir(folder)] if folder else []
    return sorted(paths, key=lambda path: (os.path.getsize(path), path))


def smallest_base(paths: list[str], needed: set[bytes]) -> Base | None:
    for path in paths:
        try:
            with open(path, "rb") as file:
                base = Base(file.read())
        except OSError as cause:
            raise FatalError(f"cannot read the runtime {path}: {cause.strerror}") from None
        except (struct.error, LookupError, ValueError, StopIteration):
            raise FatalError(f"the runtime {path} is damaged; install jtcc again") from None
        if all(name in base.addresses or THROUGH + name in base.addresses for name in needed):
            return base
    return None
