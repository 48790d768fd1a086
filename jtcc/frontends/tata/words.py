"""Every built-in word, declared once."""

from jtcc.ir.opcode import Effect, Fresh, Opcode
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, FLOAT, INT, NONE, STRING, Kind, Type

# Lists and objects pass through the runtime, where inference cannot follow. So each may hold anything.
VALUE = Kind.VOID | Kind.BOOL | Kind.NUMBER | Kind.STRING | Kind.CONTAINER | Kind.HANDLE
TEXT = Kind.STRING | Kind.VOID


def in_c(
    symbol: str,
    params: tuple[Type, ...],
    result: Type = DYNAMIC,
    yields: int = VALUE,
    effect: Effect = Effect.THROWS,
    rest: bool = False,
) -> Opcode:
    yields = yields if result is DYNAMIC else result.kinds
    fresh = Fresh(VALUE) if yields & Kind.CONTAINER else None
    return Opcode(
        symbol.replace("_", ".", 1),
        params,
        result,
        effect,
        rest=DYNAMIC if rest else None,
        symbol=f"jt_{symbol}",
        yields=yields,
        fresh=fresh,
    )


def _word(symbol: str, count: int, result: Type = DYNAMIC, yields: int = VALUE) -> Opcode:
    return in_c(symbol, (DYNAMIC,) * count, result, yields)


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
    "concat": _word("tata_concat", 2, yields=TEXT),
    "num_range": _word("tata_range", 2, ARRAY),
    "size": in_c("tata_size", (DYNAMIC,), INT, effect=Effect.READS),
    "index": _word("tata_index", 2),
    "rem": _word("tata_remove", 2),
    "replace": _word("tata_replace", 3),
    "subrange": _word("tata_subrange", 3, yields=Kind.ARRAY | Kind.VOID),
    "union": _word("tata_union", 2, yields=Kind.ARRAY | Kind.VOID),
    "overlap": _word("tata_overlap", 2, yields=Kind.ARRAY | Kind.VOID),
    "diff": _word("tata_difference", 2, yields=Kind.ARRAY | Kind.VOID),
    "oo.new": _word("tata_copy_object", 1, yields=Kind.MAP),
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
    "xml.select": _word("xml_tata_select", 2, ARRAY),
    "xml.valueof": _word("xml_tata_value_of", 2, yields=Kind.BOOL | Kind.NUMBER | Kind.STRING),
    "xml.xslt": _word("xslt_tata_stylesheet", 1, yields=Kind.HANDLE),
    "xml.xtransform": _word("xslt_tata_to_document", 2, yields=Kind.HANDLE),
    "xml.transform": _word("xslt_tata_to_sink", 3, BOOL),
    "url": _word("http_tata_url", 1, yields=Kind.HANDLE),
    "http.nvcoll": _word("http_tata_pairs", 1, ARRAY),
    "http.creds": in_c("http_tata_credentials", (), yields=Kind.HANDLE, rest=True),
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
    **dict.fromkeys(["get", "unset", "not", "oo.function", "oo.call"], 1),
    **dict.fromkeys(["set", "assign", "and", "or", "when", "unless", "while", "oo.send", "oo.getp"], 2),
    **dict.fromkeys(["add", "sub", "mul", "div", "mod", "eq", "neq", "gt", "gte", "lt", "lte"], 2),
    **dict.fromkeys([*ITERATORS, "oo.setp", "oo.assignp"], 3),
    "http.creds": 4,
}

# What the other words are made of.
REQUEST = in_c("http_tata_request", (STRING,), yields=Kind.HANDLE, rest=True)
LIST = in_c("tata_list", (), ARRAY, effect=Effect.NONE, rest=True)
TRUTH = in_c("tata_truth", (DYNAMIC,), BOOL, effect=Effect.READS)
NUMBER = _word("tata_number", 1, yields=Kind.NUMBER)
INTEGER = _word("tata_integer", 1, INT)
REAL_REMAINDER = in_c("tata_real_remainder", (DYNAMIC, DYNAMIC), FLOAT, effect=Effect.READS)
EQUAL = _word("tata_equal", 2, BOOL)
ORDER = _word("tata_order", 2, FLOAT)

SYMBOL = _word("tata_symbol", 1, INT)
MARK = in_c("tata_mark", (), INT, effect=Effect.READS)
LEAVE_SCOPE = in_c("tata_leave_scope", (INT,), NONE, effect=Effect.WRITES)
GET = in_c("tata_get", (INT,), effect=Effect.READS)
SET = in_c("tata_set", (INT, INT, DYNAMIC), NONE, effect=Effect.WRITES)
UNSET = in_c("tata_unset", (INT, INT), NONE, effect=Effect.WRITES)
FIND_BINDING = in_c("tata_find_binding", (INT,), INT)
ASSIGN = in_c("tata_assign", (INT, INT, DYNAMIC), NONE, effect=Effect.WRITES)

FUNCTION = in_c("tata_function", (INT,), yields=Kind.HANDLE, effect=Effect.NONE)
FUNCTION_NUMBER = _word("tata_function_number", 1, INT)
EMPTY_OBJECT = in_c("tata_empty_object", (), yields=Kind.MAP, effect=Effect.NONE)
ENTER_OBJECT = in_c("tata_enter_object", (DYNAMIC,), NONE, effect=Effect.WRITES)
ENTER_METHOD = in_c("tata_enter_method", (DYNAMIC, INT), INT)
LEAVE_OBJECT = in_c("tata_leave_object", (), NONE, effect=Effect.WRITES)
GET_PROPERTY = in_c("tata_get_property", (DYNAMIC, INT))
SET_PROPERTY = in_c("tata_set_property", (DYNAMIC, INT, DYNAMIC), NONE)
ASSIGN_PROPERTY = in_c("tata_assign_property", (DYNAMIC, INT, DYNAMIC), NONE)
REMOVE_PROPERTY = in_c("tata_remove_property", (DYNAMIC, INT), NONE, effect=Effect.WRITES)
