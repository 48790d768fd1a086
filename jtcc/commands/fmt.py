"""`jtcc fmt`."""

import argparse
import codecs
import os
from functools import partial

from jtcc.commands.exits import exit_code_of
from jtcc.commands.flags import help_formatter
from jtcc.driver.outputs import write_output, write_whole
from jtcc.driver.pipeline import Compilation
from jtcc.frontends import DEFAULT_LANGUAGE, language_of
from jtcc.frontends.jtemplate.formatting.layout import formatted
from jtcc.inputs.folders import programs_below
from jtcc.inputs.loader import decode
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import FatalError
from jtcc.messages.reporting import Reporter
from jtcc.messages.source import Source

NOT_FORMATTED = 1


def run(words: list[str], reporter: Reporter) -> int:
    parser = argparse.ArgumentParser(
        prog="jtcc fmt",
        description="Lays JTemplate files out in the one style.",
        formatter_class=help_formatter,
    )
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        help="a file, a folder to search for *.jtp, or - for standard input",
    )
    parser.add_argument(
        "--check",
        action="store_true",
        help="change nothing; name each file that would change, and exit with 1",
    )
    flags = parser.parse_args(words)
    names = [
        name for path in flags.paths for name in (programs_below(path) if os.path.isdir(path) else [path])
    ]
    return max(
        [exit_code_of(reporter, partial(_format_file, name, flags.check, reporter)) for name in names],
        default=0,
    )


def _format_file(name: str, only_checks: bool, reporter: Reporter) -> int:
    if language_of(name) != DEFAULT_LANGUAGE:
        raise FatalError(f"cannot format {name}: only JTemplate has a formatter")
    compilation = Compilation(name, Options())
    compilation.source()  # It refuses what is not text.
    old = compilation.loader.read(compilation.source_name)
    mark, codec = _encoding_of(old)
    source = Source(compilation.source_name, old[len(mark) :].decode(codec))
    new = mark + compilation.run_stage(partial(formatted, source)).encode(codec)
    if only_checks and new != old:
        reporter.write(f"{compilation.source_name} is not formatted\n")
        return NOT_FORMATTED
    if name == "-" and not only_checks:
        write_output("-", new, [])
    elif new != old:
        _replace(name, new)
    return 0


def _encoding_of(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, and a codec that gives every byte back."""
    for mark, codec in ((codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")):
        if data.startswith(mark):
            return mark, codec
    _, encoding, _ = decode(data)
    mark = codecs.BOM_UTF8 if data.startswith(codecs.BOM_UTF8) else b""
    return mark, "utf-8" if encoding == "utf-8" else "latin-1"


def _replace(name: str, data: bytes) -> None:
    try:
        mode = os.stat(name).st_mode & 0o7777
        if not mode & 0o222:
            raise FatalError(f"cannot write {name}: it is read-only")
        write_whole(name, data)
        os.chmod(name, mode)
    except OSError as cause:
        raise FatalError(f"cannot write {name}: {cause.strerror}") from None
