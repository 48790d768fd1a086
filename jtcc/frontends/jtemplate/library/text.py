"""Strings, names, patterns and escapers."""

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import READS, THROWS
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, INT, STRING, Kind

_GROUP = Kind.STRING | Kind.VOID

# fmt: off
FUNCTIONS = [
    Declare("String.prototype.length()", "How many characters there are.")
        .in_ir(inline.string_length, Kind.INT),
    Declare("String.prototype.charAt(index: integer)", "One character, counted from 0.")
        .in_ir(inline.string_char_at, Kind.STRING),
    Declare("String.prototype.substr(start: integer, count: integer)", "`count` characters from `start`.")
        .in_c("jt_strings_substr", STRING, THROWS),
    Declare("String.prototype.indexOf(part: text)", "Where `part` first occurs, or -1.")
        .in_c("jt_strings_index_of", INT, READS),
    Declare("String.prototype.startsWith(part: text)", "Whether `part` is at the start.")
        .in_c("jt_strings_starts_with", BOOL, READS),
    Declare("String.prototype.endsWith(part: text)", "Whether `part` is at the end.")
        .in_c("jt_strings_ends_with", BOOL, READS),
    Declare("String.prototype.replaceAll(pattern: text, replacement: text)",
            "Replaces each occurrence, in one pass from the left.")
        .in_c("jt_strings_replace_all", STRING, THROWS),
    Declare("String.prototype.mreplace(patterns: array, values: array)",
            "Replaces each pattern by its value, all in one pass. At one place, the earlier pattern wins.")
        .in_c("jt_strings_replace_many", STRING, THROWS),
    Declare("String.prototype.split(separator: text)",
            "The fields between separators, empty ones too. With `''`, the characters.")
        .in_c("jt_strings_split", ARRAY, holding=Kind.STRING),
    Declare("String.prototype.toUppercase()", "The string in upper case.")
        .in_c("jt_case_upper", STRING),
    Declare("String.prototype.toLowercase()", "The string in lower case.")
        .in_c("jt_case_lower", STRING),
    Declare("String.prototype.toFirstUpper()", "The string with its first character in upper case.")
        .in_c("jt_case_first_upper", STRING),
    Declare("String.prototype.toFirstLower()", "The string with its first character in lower case.")
        .in_c("jt_case_first_lower", STRING),
    Declare("String.prototype.parseInt()", "The decimal or `0x` integer that it spells, or Void.")
        .in_c("jt_strings_parse_int", DYNAMIC, READS, yields=Kind.INT | Kind.VOID),
    Declare("String.prototype.parseFloat()", "The float that it spells, or Void.")
        .in_c("jt_strings_parse_float", DYNAMIC, READS, yields=Kind.FLOAT | Kind.VOID),
    Declare("String.prototype.trim()", "The string without white space at either end.")
        .in_c("jt_shaping_trim", STRING),
    Declare("String.prototype.contains(part: text)", "Whether `part` occurs.")
        .in_c("jt_strings_contains", BOOL, READS),
    Declare("String.prototype.lastIndexOf(part: text)", "Where `part` last occurs, or -1.")
        .in_c("jt_strings_last_index_of", INT, READS),
    Declare("String.prototype.repeat(count: integer)", "That many copies, joined.")
        .in_c("jt_shaping_repeat", STRING, THROWS),
    Declare("String.prototype.padStart(length: integer, filler: text?)",
            "Made that long by putting `filler`, or spaces, in front.")
        .in_c("jt_shaping_pad_start", STRING, THROWS),
    Declare("String.prototype.padEnd(length: integer, filler: text?)",
            "Made that long by adding `filler`, or spaces.")
        .in_c("jt_shaping_pad_end", STRING, THROWS),
    Declare("String.prototype.lines()", "Split at LF or CRLF. A final line end adds no element.")
        .in_c("jt_shaping_lines", ARRAY, holding=Kind.STRING),
    Declare("String.prototype.codeAt(index: integer)", "The code point of one character.")
        .in_ir(inline.string_code_at, Kind.INT),
    Declare("String.fromCode(code: integer)", "The character with this code point.")
        .in_c("jt_strings_from_code", STRING, THROWS),

    Declare("String.prototype.toCamelCase()", "The words of a name, joined as in `httpServer`.")
        .in_c("jt_names_camel", STRING),
    Declare("String.prototype.toPascalCase()", "The words of a name, joined as in `HttpServer`.")
        .in_c("jt_names_pascal", STRING),
    Declare("String.prototype.toSnakeCase()", "The words of a name, joined as in `http_server`.")
        .in_c("jt_names_snake", STRING),
    Declare("String.prototype.toKebabCase()", "The words of a name, joined as in `http-server`.")
        .in_c("jt_names_kebab", STRING),
    Declare("String.prototype.toConstantCase()", "The words of a name, joined as in `HTTP_SERVER`.")
        .in_c("jt_names_constant", STRING),

    Declare("String.prototype.matches(pattern: text)",
            "Whether the PCRE2 pattern matches anywhere. `\\w` and `\\d` mean ASCII.")
        .in_c("jt_patterns_matches", BOOL, THROWS),
    Declare("String.prototype.find(pattern: text)",
            "The first match, then its groups; or Void. A group that took no part is Void.")
        .in_c("jt_patterns_find", DYNAMIC, THROWS, yields=Kind.ARRAY | Kind.VOID, holding=_GROUP),
    Declare("String.prototype.findAll(pattern: text)", "What `find` gives, for every match.")
        .in_c("jt_patterns_find_all", ARRAY, THROWS, holding=Kind.ARRAY | _GROUP),
    Declare("String.prototype.replacePattern(pattern: text, replacement: text)",
            "Replaces every match. `$1` and `${name}` stand for groups, and `$$` for a dollar sign.")
        .in_c("jt_patterns_replace", STRING, THROWS),

    Declare("Escape.html(text: text)", "With entities for `&`, `<`, `>` and both quotes.")
        .in_c("jt_escape_html", STRING),
    Declare("Escape.xml(text: text)", "Like `html`, but with `&apos;`.")
        .in_c("jt_escape_xml", STRING),
    Declare("Escape.json(text: text)", "A JSON string.")
        .in_c("jt_escape_json", STRING),
    Declare("Escape.c(text: text)", "A C string literal.")
        .in_c("jt_escape_c", STRING),
    Declare("Escape.sql(text: text)",
            "A standard SQL string literal. MySQL needs `NO_BACKSLASH_ESCAPES` to read it.")
        .in_c("jt_escape_sql", STRING, THROWS),
    Declare("Escape.csv(text: text)", "A CSV field, in quotes if it needs them.")
        .in_c("jt_escape_csv", STRING),
    Declare("Escape.spreadsheet(text: text)",
            "Like `csv`, with an apostrophe before text that would run as a formula.")
        .in_c("jt_escape_spreadsheet", STRING),
    Declare("Escape.shell(text: text)", "One word for a POSIX shell, in single quotes.")
        .in_c("jt_escape_shell", STRING, THROWS),
    Declare("Escape.yaml(text: text)", "A YAML scalar, in double quotes.")
        .in_c("jt_escape_yaml", STRING, THROWS),
]
# fmt: on
