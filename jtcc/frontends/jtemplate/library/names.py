"""Names in generated code: their words, their case, their number, and whether a language takes them."""

from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import THROWS
from jtcc.ir.types import ARRAY, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("String.prototype.words(whole: array?)",
            "The words of a name. Those in `whole`, such as `['IPv6']`, are not split; so too below.")
        .in_c("jt_words_of", ARRAY, THROWS, holding=Kind.STRING),
    Declare("String.prototype.toCamelCase(whole: array?)", "The words, joined as in `httpServer`.")
        .in_c("jt_names_camel", STRING).or_in_c("jt_names_camel_keeping"),
    Declare("String.prototype.toPascalCase(whole: array?)", "The words, joined as in `HttpServer`.")
        .in_c("jt_names_pascal", STRING).or_in_c("jt_names_pascal_keeping"),
    Declare("String.prototype.toSnakeCase(whole: array?)", "The words, joined as in `http_server`.")
        .in_c("jt_names_snake", STRING).or_in_c("jt_names_snake_keeping"),
    Declare("String.prototype.toKebabCase(whole: array?)", "The words, joined as in `http-server`.")
        .in_c("jt_names_kebab", STRING).or_in_c("jt_names_kebab_keeping"),
    Declare("String.prototype.toConstantCase(whole: array?)", "The words, joined as in `HTTP_SERVER`.")
        .in_c("jt_names_constant", STRING).or_in_c("jt_names_constant_keeping"),
    Declare("String.prototype.toTitleCase(whole: array?)", "The words, joined as in `Http Server`.")
        .in_c("jt_names_title", STRING).or_in_c("jt_names_title_keeping"),
    Declare("String.prototype.plural()", "With its last word in the English plural, in the same case.")
        .in_c("jt_inflection_plural", STRING),
    Declare("String.prototype.singular()", "With its last word in the singular.")
        .in_c("jt_inflection_singular", STRING),

    Declare("Names.legal(text: text, language: string)",
            "An ASCII identifier: `_` for each other character, before a leading digit, and after a reserved "
            "word. For `c cpp csharp go java javascript kotlin python rust sql swift typescript`.")
        .in_c("jt_identifiers_legal", STRING, THROWS),
    Declare("Names.scope(language: string)",
            "An object whose `name(text)` is legal, the same for the same text, and ends in `_2`, `_3` "
            "where another text has that name.")
        .in_source(Kind.MAP),
]
# fmt: on
