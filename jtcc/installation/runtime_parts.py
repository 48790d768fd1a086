"""The parts of the runtime that need a system library. CMakeLists.txt builds each that it can."""

from jtcc.installation.built import find_built_file


class Part:
    def __init__(self, name: str, library: str, pkg_config_name: str, package: str) -> None:
        self.name = name
        self.symbol_prefix = f"jt_{name}_"
        self.module_name = f"libjtrt_{name}.so"
        self.library = library
        self.pkg_config_name = pkg_config_name
        self.package = package


PARTS = [
    Part("xml", "xml2", "libxml-2.0", "libxml2-dev"),
    Part("patterns", "pcre2-8", "libpcre2-8", "libpcre2-dev"),
    Part("xslt", "xslt", "libxslt", "libxslt1-dev"),
    Part("http", "curl", "libcurl", "libcurl4-openssl-dev"),
]


def parts_needed_by(objects: list[bytes]) -> list[Part]:
    """An object file names every symbol that it needs. A part that was not built is a stub in the core."""
    used = {part.name for part in PARTS if any(part.symbol_prefix.encode() in each for each in objects)}
    if "xslt" in used:
        used.add("xml")
    return [part for part in PARTS if part.name in used and find_built_file(part.module_name)]


def missing_package_for(symbol: str) -> str | None:
    parts = (part for part in PARTS if symbol.startswith(part.symbol_prefix))
    return next((part.package for part in parts if not find_built_file(part.module_name)), None)
