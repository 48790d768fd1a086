"""Strings, patterns and escapers."""

from jtcc.frontends.jtemplate.library import inline_bodies as inline
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import ALLOCATES, READS, THROWS, WRITES
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, INT, STRING, Kind

_GROUP = Kind.STRING | Kind.VOID

# fmt: off
FUNCTIONS = [
    Declare("String.prototype.length()", "How many characters there are.")
        .in_ir(inline.string_length, Kind.INT),
    Declare("String.prototype.charAt(index: integer)", "One character, counted from 0.")
        .in_ir(inline.string_char_at, Kind.STRING),
    Declare("String.prototype.substr(start: integer, count: integer?)",
            "`count` characters from `start`, or all the rest.")
        .in_c("jt_strings_rest", STRING, THROWS).or_in_c("jt_strings_substr")
        .with_shortcut(inline.one_character),
    Declare("String.prototype.slice(from: integer, to: integer?)",
            "From `from` up to, not including, `to`. A negative index counts from the end.")
        .in_c("jt_strings_slice", STRING),
    Declare("String.prototype.indexOf(part: text, from: integer?)",
            "Where `part` first occurs, at or after `from`; or -1.")
        .in_c("jt_strings_index_of", INT, READS).or_in_c("jt_strings_index_from", ALLOCATES),
    Declare("String.prototype.startsWith(part: text)", "Whether `part` is at the start.")
        .in_c("jt_strings_starts_with", BOOL, READS),
    Declare("String.prototype.endsWith(part: text)", "Whether `part` is at the end.")
        .in_c("jt_strings_ends_with", BOOL, READS),
    Declare("String.prototype.removePrefix(part: text)", "The string without `part`, if that is its start.")
        .in_c("jt_strings_remove_prefix", STRING),
    Declare("String.prototype.removeSuffix(part: text)", "The string without `part`, if that is its end.")
        .in_c("jt_strings_remove_suffix", STRING),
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
    Declare("String.prototype.parseInt(base: integer?)",
            "The integer that it spells, or Void: decimal or `0x`, or else in a base from 2 to 36.")
        .in_c("jt_strings_parse_int", DYNAMIC, READS, yields=Kind.INT | Kind.VOID)
        .or_in_c("jt_strings_parse_in_base"),
    Declare("String.prototype.parseFloat()", "The float that it spells, or Void.")
        .in_c("jt_strings_parse_float", DYNAMIC, READS, yields=Kind.FLOAT | Kind.VOID),
    Declare("String.prototype.trim()", "The string without white space at either end.")
        .in_c("jt_shaping_trim", STRING),
    Declare("String.prototype.trimStart()", "The string without white space at its start.")
        .in_c("jt_shaping_trim_start", STRING),
    Declare("String.prototype.trimEnd()", "The string without white space at its end.")
        .in_c("jt_shaping_trim_end", STRING),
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
    Declare("String.prototype.format(spec: string)",
            "Aligned or cut as Python's format specification says: `s.format('<12')`.")
        .in_c("jt_formatting_string", STRING, THROWS),
    Declare("String.prototype.wrap(width: integer)",
            "Breaks long lines at spaces. Line ends stay, and no word is split.")
        .in_c("jt_paragraphs_wrap", STRING, THROWS),
    Declare("String.prototype.indent(margin: key)",
            "Puts that many spaces, or that text, before each line that is not empty.")
        .in_c("jt_paragraphs_indent", STRING, THROWS),
    Declare("String.prototype.dedent()",
            "Removes the white space that all lines start with. Blank lines do not count, and become empty.")
        .in_c("jt_paragraphs_dedent", STRING),
    Declare("String.prototype.byteLength()", "How many bytes it has in UTF-8.")
        .in_c("jt_strings_byte_length", INT, READS),
    Declare("String.prototype.bytes()", "Those bytes, as integers.")
        .in_c("jt_strings_bytes", ARRAY, holding=Kind.INT),
    Declare("String.prototype.sha256()", "The SHA-256 of those bytes, as 64 hexadecimal digits.")
        .in_c("jt_sha256_of_string", STRING),
    Declare("String.compareNatural(a: text, b: text)",
            "For `sort`: runs of digits are compared as numbers, so `pin2` comes before `pin10`.")
        .in_c("jt_ordering_natural", INT, READS),
    Declare("String.fromCode(code: integer)", "The character with this code point.")
        .in_c("jt_strings_from_code", STRING, THROWS),

    Declare("String.prototype.matches(pattern: text)",
            "Whether the PCRE2 pattern matches anywhere. `\\w` and `\\d` mean ASCII.")
        .in_c("jt_patterns_matches", BOOL, THROWS),
    Declare("String.prototype.find(pattern: text)",
            "The first match, then its groups; or Void. A group that took no part is Void.")
        .in_c("jt_patterns_find", DYNAMIC, THROWS, yields=Kind.ARRAY | Kind.VOID, holding=_GROUP),
    Declare("String.prototype.findAll(pattern: text)", "What `find` gives, for every match.")
        .in_c("jt_patterns_find_all", ARRAY, THROWS, holding=Kind.ARRAY | _GROUP),
    Declare("String.prototype.replacePattern(pattern: text, replacement: replacement)",
            "Replaces every match. In text, `$1` and `${name}` stand for groups, and `$$` for a dollar sign. "
            "A function is passed what `find` gives.")
        .in_source(Kind.STRING),
    Declare("String.prototype.splitPattern(pattern: text)",
            "The fields between matches, empty ones too. Groups add no fields.")
        .in_c("jt_patterns_split", ARRAY, THROWS, holding=Kind.STRING),

    Declare("Escape.html(text: text)", "With entities for `&`, `<`, `>` and both quotes.")
        .in_c("jt_escape_html", STRING),
    Declare("Escape.xml(text: text)", "Like `html`, but with `&apos;`.")
        .in_c("jt_escape_xml", STRING, WRITES).warning(),
    Declare("Escape.xmlAttribute(text: text)", "Like `xml`, and tabs and line ends survive a parser.")
        .in_c("jt_escape_xml_attribute", STRING, WRITES).warning(),
    Declare("Escape.url(text: text)", "One component of a URL: a path's step, or a query's key or value.")
        .in_c("jt_escape_url", STRING),
    Declare("Escape.markdown(text: text)",
            "Text that Markdown shows as it is, on one line, so it fits a heading or a table's cell.")
        .in_c("jt_escape_markdown", STRING),
    Declare("Escape.comment(text: text)", "With spaces added where it could end or nest a `/* */` comment.")
        .in_c("jt_escape_comment", STRING),
    Declare("Escape.pattern(text: text)", "A pattern that matches just this text.")
        .in_c("jt_escape_pattern", STRING),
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
