"""Every built-in word, declared once."""

from jtcc.ir.effects import READS, THROWS, WRITES, Effects
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, FLOAT, INT, NONE, STRING, Kind, Type

TEXT = Kind.STRING | Kind.VOID
XPATH_RESULT = Kind.BOOL | Kind.NUMBER | Kind.STRING


def in_c(
    symbol: str,
    params: tuple[Type, ...],
    result: Type = DYNAMIC,
    effects: Effects = THROWS,
    *,
    yields: int | None = None,
    holding: int = 0,
    rest: Type | None = None,
    is_like_first: bool = False,
) -> Opcode:
    return Opcode(
        symbol.replace("_", ".", 1),
        params,
        result,
        effects,
        rest=rest,
        symbol=f"jt_{symbol}",
        yields=yields,
        fresh=Fresh(holding) if holding else None,
        is_like_first=is_like_first,
    )


def _word(
    symbol: str, count: int, result: Type = DYNAMIC, yields: int | None = None, holding: int = 0
) -> Opcode:
    return in_c(symbol, (DYNAMIC,) * count, result, yields=yields, holding=holding)


SYNONYMS = {
    "echo": "print",
    ">>": "set",
    "<<": "get",
    "&": "concat",
    "for_each": "foreach",
    "inherits": "oo.inherits",
}
LIBRARIES = {"tata.core": "", "tata.oo": "oo.", "tata.io": "io.", "tata.xml": "xml.", "tata.http": "http."}
KEYWORDS = ("if", "else", "endif", "oo.object", "oo.inherits", "oo.endobject")

ITERATORS = ("foreach", "find", "find_last", "filter", "filter_out", "transform", "count")

# These are one call of the runtime.
RUNTIME_WORDS = {
    "print": _word("tata_print", 1, yields=TEXT),
    "println": _word("tata_print_line", 1, yields=TEXT),
    "num_range": _word("tata_range", 2, ARRAY, holding=Kind.INT),
    "io.file": _word("tata_file", 1, yields=Kind.HANDLE),
    "io.dir": _word("tata_directory", 1, yields=Kind.HANDLE),
    "io.create": _word("tata_create", 1, BOOL),
    "io.mkdir": _word("tata_make_directories", 1, BOOL),
    "io.del": _word("tata_delete", 1, BOOL),
    "io.copy": _word("tata_copy", 2, yields=Kind.HANDLE | Kind.STRING),
    "io.append": _word("tata_append", 2, yields=Kind.HANDLE),
    "io.fcopy": _word("tata_copy_files", 2, yields=Kind.HANDLE),
    "io.mkchild": _word("tata_child", 2, yields=Kind.HANDLE),
    "xml.doc": _word("xml_tata_document", 1, yields=Kind.HANDLE),
    "xml.xpath": _word("xml_tata_xpath", 1, yields=Kind.HANDLE),
    "xml.select": _word("xml_tata_select", 2, ARRAY, holding=XPATH_RESULT | Kind.HANDLE),
    "xml.valueof": _word("xml_tata_value_of", 2, yields=XPATH_RESULT),
    "xml.xslt": _word("xslt_tata_stylesheet", 1, yields=Kind.HANDLE),
    "xml.xtransform": _word("xslt_tata_to_document", 2, yields=Kind.HANDLE),
    "xml.transform": _word("xslt_tata_to_sink", 3, BOOL),
    "url": _word("http_tata_url", 1, yields=Kind.HANDLE),
    "http.nvcoll": _word("http_tata_pairs", 1, ARRAY, holding=Kind.HANDLE),
    "http.creds": in_c("http_tata_credentials", (), yields=Kind.HANDLE, rest=DYNAMIC),
    "http.conn": _word("http_tata_connection", 2, yields=Kind.HANDLE),
    "http.auth": _word("http_tata_authenticate", 2, yields=Kind.HANDLE),
    "http.close": _word("http_tata_close", 1, BOOL),
    "http.status": _word("http_tata_status", 1, INT),
    "http.body": _word("http_tata_body", 1, yields=Kind.HANDLE),
    "http.header": _word("http_tata_header", 2, yields=TEXT),
    "http.dateheader": _word("http_tata_date_header", 2, yields=TEXT),
}
REQUESTS = {f"http.{verb}": 4 for verb in ("get", "head", "post", "put", "options")} | {
    "http.delete": 3,
    "http.trace": 3,
}

ARGUMENT_COUNTS = {
    **{word: len(code.params) for word, code in RUNTIME_WORDS.items()},
    **REQUESTS,
    **dict.fromkeys(["true", "false", "null"], 0),
    **dict.fromkeys(["get", "unset", "not", "size", "oo.new", "oo.function", "oo.call"], 1),
    **dict.fromkeys(["set", "assign", "and", "or", "when", "unless", "while", "oo.send", "oo.getp"], 2),
    **dict.fromkeys(["add", "sub", "mul", "div", "mod", "eq", "neq", "gt", "gte", "lt", "lte"], 2),
    **dict.fromkeys(["concat", "index", "rem", "union", "overlap", "diff"], 2),
    **dict.fromkeys([*ITERATORS, "replace", "subrange", "oo.setp", "oo.assignp"], 3),
    "http.creds": 4,
}

# What the other words are made of.
REQUEST = in_c("http_tata_request", (STRING,), yields=Kind.HANDLE, rest=DYNAMIC)
EXPECTED = in_c("tata_raise_expected", (STRING, DYNAMIC), NONE)
RAISE_ABOUT = in_c("tata_raise_about", (STRING, STRING, STRING), NONE)

TRUTH = in_c("tata_truth", (DYNAMIC,), BOOL, READS)
NUMBER = _word("tata_number", 1, yields=Kind.NUMBER)
INTEGER = _word("tata_integer", 1, INT)
NAME = _word("tata_name", 1, STRING)
CONCAT = _word("tata_concat", 2, yields=TEXT)
REAL_REMAINDER = in_c("tata_real_remainder", (DYNAMIC, DYNAMIC), FLOAT, READS)
EQUAL = _word("tata_equal", 2, BOOL)
ORDER = _word("tata_order", 2, FLOAT)

POSITION = in_c("tata_position", (DYNAMIC, INT), INT)
REMOVE_AT = in_c("tata_remove_at", (ARRAY, INT), NONE, WRITES)
PUSH_REST = in_c("tata_push_rest", (ARRAY, ARRAY), NONE, WRITES)
SUBRANGE = in_c("tata_subrange", (ARRAY, DYNAMIC, DYNAMIC), ARRAY, is_like_first=True)
SELECT_BY_PRESENCE = in_c("tata_select_by_presence", (ARRAY, ARRAY, BOOL), ARRAY, is_like_first=True)

SYMBOL = in_c("tata_symbol", (STRING,), INT, WRITES)
MARK = in_c("tata_mark", (), INT, READS)
LEAVE_SCOPE = in_c("tata_leave_scope", (INT,), NONE, WRITES)
SHOW_FROM = in_c("tata_show_from", (INT,), INT, WRITES)
BIND = in_c("tata_bind", (INT, INT, DYNAMIC), NONE, WRITES)
UNBIND = in_c("tata_unbind", (INT, INT), NONE, WRITES)
FIND_BINDING = in_c("tata_find_binding", (INT,), INT, READS)
READ_BINDING = in_c("tata_read_binding", (DYNAMIC, INT), DYNAMIC, READS, is_like_first=True)
WRITE_BINDING = in_c("tata_write_binding", (INT, DYNAMIC), NONE, WRITES)
