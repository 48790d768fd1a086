"""Everything in an LLVM module but the code: constants, variables, declarations and metadata."""

import struct

from jtcc.ir.nodes import Code, Const, Function, LateText, Storage
from jtcc.ir.types import BOOL, DYNAMIC, FLOAT, INT, NULL, UNDEFINED, Kind, Special, Type, tag_of
from jtcc.llvm import layout
from jtcc.llvm.shared import Shared

_SCALAR_TYPES = {BOOL: "i1", INT: "i64", FLOAT: "double"}
_ESCAPES = {byte: f"\\{byte:02X}" for byte in range(256) if byte in b'"\\' or not 32 <= byte < 127}
_PLAIN_BYTES = bytes(byte for byte in range(256) if byte not in _ESCAPES)
_LONG_TEXT, _MOST_PASSES = 4096, 24  # `translate` is too slow for the megabytes of a template's folder.


def llvm_type(type: Type) -> str:
    """For any type but `dynamic`, which takes two values."""
    return _SCALAR_TYPES.get(type, "ptr")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def quoted(data: bytes) -> str:
    if len(data) < _LONG_TEXT:
        return '"' + data.decode("latin-1").translate(_ESCAPES) + '"'
    special = set(data.translate(None, _PLAIN_BYTES))
    if len(special) > _MOST_PASSES:
        return '"\\' + data.hex("\\") + '"'
    for byte in sorted(special, key=lambda byte: byte != ord("\\")):  # That one first, as the others add it.
        data = data.replace(bytes([byte]), _ESCAPES[byte].encode())
    return '"' + data.decode() + '"'


def printable(name: str) -> str:
    """A user's name, fit for a symbol or an alias region: neither can hold a NUL."""
    return name.replace("\0", "\\0")


def byte_array(data: bytes) -> str:
    return f"[{len(data)} x i8] c{quoted(data)}"


def array_of(item_type: str, items: list[str]) -> str:
    return f"[{len(items)} x {item_type}] [{', '.join([f'{item_type} {item}' for item in items])}]"


def function_name(function: Function) -> str:
    return "@" + quoted(encode("jt." + function.name))  # The prefix keeps clear of the C library's names.


class Data:
    """That of one piece of a program."""

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.is_quick = shared.is_quick
        self.positions = shared.positions
        self.functions: list[str] = []
        self.lines: list[str] = []
        self.used: dict[str, None] = {}  # The names of the shared data.
        self.callees: dict[Function, str] = {}
        self._defined: dict[object, str] = {}
        self._declared: set[str] = set()
        self._metadata: dict[str, str] = {}
        self._access_tags: dict[layout.Alias, str] = {(): ""}
        self.constancy = "global" if self.is_quick else "constant"  # Of what the optimiser updates.
        # No tool reads the unwind tables of code in memory. Under `-g` they go with the debugging
        # information.
        has_tables = shared.is_linked_statically and not shared.has_debug_info
        self.unwinding = "nounwind uwtable" if has_tables else "nounwind"
        # The runtime may lie far from code in memory.
        self._locality = "dso_local " if shared.is_linked_statically else ""
        self.visibility = "hidden " if shared.is_linked_statically else ""  # Between pieces.

    def callee(self, function: Function) -> str:
        if function not in self.callees:
            self.callees[function] = function_name(function)
        return self.callees[function]

    def _use(self, key: object) -> str:
        name = self.shared.names[key]
        self.used[name] = None
        return name

    def define(self, prefix: str, definition: str) -> str:
        name = f"@{prefix}.{len(self.lines)}"
        self.lines.append(f"{name} = private {definition}")
        return name

    def declare(self, symbol: str, result: str, params: list[str], attributes: str) -> None:
        if symbol not in self._declared:
            self._declared.add(symbol)
            self.lines.append(f"declare {result} @{symbol}({', '.join(params)}) nounwind {attributes}")

    def runtime_variable(self, symbol: str, offset: int = 0) -> str:
        self._declare_variable(symbol, "[0 x i8], align 1")
        return f"getelementptr (i8, ptr @{symbol}, i64 {offset})" if offset else f"@{symbol}"

    def runtime_word(self, symbol: str) -> str:
        """Knowing its size, LLVM may read it early, ahead of any branch."""
        self._declare_variable(symbol, "i64, align 8")
        return f"@{symbol}"

    def _declare_variable(self, symbol: str, type: str) -> None:
        if symbol not in self._declared:
            self._declared.add(symbol)
            self.lines.append(f"@{symbol} = external {self._locality}global {type}")

    def metadata(self, content: str) -> str:
        return self.metadata_node(f"!{{{content}}}")

    def metadata_node(self, node: str) -> str:
        if node not in self._metadata or node.startswith("distinct"):
            self._metadata[node] = f"!{len(self.lines)}"
            self.lines.append(f"{self._metadata[node]} = {node}")
        return self._metadata[node]

    def access_tag(self, path: layout.Alias) -> str:
        if self.is_quick:
            return ""
        if path not in self._access_tags:
            node = self.metadata('!"jtcc"')
            for name in path:
                node = self.metadata(f"!{quoted(encode(printable(name)))}, {node}, i64 0")
            self._access_tags[path] = f", !tbaa {self.metadata(f'{node}, {node}, i64 0')}"
        return self._access_tags[path]

    def constant(self, constant: Const) -> str:
        """In its unboxed type."""
        match constant.value:
            case bool(truth):
                return "true" if truth else "false"
            case int(number):
                return str(number)
            case float(number):
                return "0x" + struct.pack(">d", number).hex()
            case str(text):
                return self.string(text)
            case Code() as code:
                return self._static_closure(code)
        return "null" if constant.value is NULL else "undef"

    def boxed_constant(self, constant: Const) -> tuple[str, str]:
        value = constant.value
        if isinstance(value, Special):
            return "0" if value is UNDEFINED else str(tag_of(value.kind)), "0"
        if isinstance(value, float):
            payload = str(struct.unpack("q", struct.pack("d", value))[0])
        elif isinstance(value, int):
            payload = str(int(value))
        else:
            payload = f"ptrtoint (ptr {self.constant(constant)} to i64)"
        return str(tag_of(constant.kind)), payload

    def string(self, text: str) -> str:
        if self.is_quick and isinstance(text, LateText):
            return self.runtime_variable("jt_late_texts", text.number * layout.STRING_HEADER_BYTES)
        if text not in self.shared.names:
            data = encode(text)
            if not data:
                return self.runtime_variable("jt_str_empty")
            if len(data) == 1:
                return self.runtime_variable("jt_str_of_byte", data[0] * layout.STRING_HEADER_BYTES)
            name, padded = self.shared.new_name(text, "string"), data + bytes(layout.OVERREAD)
            header = layout.header_word(tag_of(Kind.STRING), mark=layout.STATIC_MARK)
            self.shared.definitions[name] = (
                f"global {{i64, i32, i32, ptr, [{len(padded)} x i8]}}",  # The runtime fills in its hash.
                f"{{i64 {header}, i32 {len(data)}, i32 {len(text)}, "
                f"ptr getelementptr (i8, ptr {name}, i64 {layout.STRING_HEADER_BYTES}), "
                f"{byte_array(padded)}}}, align 8",
            )
        return self._use(text)

    def raw_bytes(self, data: bytes) -> str:
        if data not in self._defined:
            self._defined[data] = self.define("bytes", f"unnamed_addr constant {byte_array(data)}")
        return self._defined[data]

    def code(self, code: Code) -> str:
        if code not in self.shared.names:
            self.shared.codes[code] = len(self.shared.codes)
            name = self.shared.new_name(code, "code")
            self.shared.definitions[name] = (
                f"{self.constancy} {{ptr, i32, i32, i32, i32}}",
                "",
            )  # See description.py.
        return self._use(code)

    def _static_closure(self, code: Code) -> str:
        if (key := (code, "closure")) not in self.shared.names:
            header = layout.header_word(tag_of(Kind.FUNCTION), mark=layout.STATIC_MARK)
            definition = "constant {i64, ptr}", f"{{i64 {header}, ptr {self.code(code)}}}"
            self.shared.definitions[self.shared.new_name(key, "closure")] = definition
        return self._use(key)

    def global_variable(self, storage: Storage, part: str) -> str:
        """A dynamic variable has a "tag" and a "payload". Any other has just a "value"."""
        if (key := (storage, part)) not in self.shared.names:
            name = self.shared.new_name(key, "variable")
            type = "i64" if storage.type is DYNAMIC else llvm_type(storage.type)
            self.shared.definitions[name] = f"global {type}", "zeroinitializer"
            if storage.type.kinds & Kind.POINTER and part != "tag":
                self.shared.roots.append(name)
        return self._use(key)

    def member_cache(self, key: str) -> str:
        if (key, "cache") not in self._defined:
            empty = byte_array(b"\xff" * layout.CACHE_ENTRIES * layout.CACHE_ENTRY_BYTES)  # No shape is -1.
            self._defined[key, "cache"] = self.define("cache", f"global {empty}, align 8")
        return self._defined[key, "cache"]
