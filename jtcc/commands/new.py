"""`jtcc new`. What it writes is the template folder `jtcc/starter/project`, and a generator fills that in."""

import argparse
import os
import re

from jtcc.commands.flags import help_formatter
from jtcc.driver import api
from jtcc.installation.built import package_file
from jtcc.messages.diagnostics import FatalError
from jtcc.messages.reporting import Reporter


def run(words: list[str], reporter: Reporter) -> int:
    parser = argparse.ArgumentParser(
        prog="jtcc new", description="Writes a small generator that works.", formatter_class=help_formatter
    )
    parser.add_argument(
        "folder", metavar="NAME", help="the folder to make; its last part names the generator"
    )
    folder = parser.parse_args(words).folder
    name = os.path.basename(os.path.abspath(folder))
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name) or not folder:
        raise FatalError(
            f"`{name if folder else ''}` cannot name a generator; start with a letter, and join words with "
            f"- or _"
        )
    if os.path.lexists(folder) and (not os.path.isdir(folder) or os.listdir(folder)):
        raise FatalError(f"{folder} exists already, and is not an empty folder")
    settings = {key: value for key, value in os.environ.items() if not key.startswith("JT_")}
    finished = api.run(package_file("starter/new.jtp"), [os.path.abspath(folder), name], env=settings)
    if finished.exit_code:
        cause = (
            finished.stderr.partition("\n")[0]
            .rpartition("File.writeAll: ")[2]
            .rpartition("File.writeText: ")[2]
        )
        raise FatalError(f"cannot make {folder}: {cause}")
    reporter.write(
        f"Made {folder}. In that folder, run `make`, or `jtcc --jit generate.jtp model.yaml out`.\n"
    )
    return 0
