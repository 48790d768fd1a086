"""A Pygments lexer, which an entry point registers under the name `jtemplate`."""

from pygments.lexer import RegexLexer, bygroups, include, words
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, Punctuation, String, Whitespace

from jtcc.frontends.jtemplate.library.declarations import GLOBAL_NAMES
from jtcc.frontends.jtemplate.syntax.scanner import KEYWORDS, SYNONYMS

_NAME = r"[A-Za-z_$][\w$]*"
_WHOLE = r"(?![\w$])"


class JTemplateLexer(RegexLexer):
    name = "JTemplate"
    aliases = ["jtemplate", "jtp"]
    filenames = ["*.jtp"]
    mimetypes = ["text/x-jtemplate"]

    tokens = {
        "root": [
            (r"\A#!.*", Comment.Hashbang),
            (r"\s+", Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*(?s:.*?)\*/", Comment.Multiline),
            (r"([\w$]+)([ \t]*)(?=#)", bygroups(Name.Label, Whitespace)),
            (r"(#)(.*)", bygroups(Punctuation, String.Heredoc)),
            (r"""'(?:[^'\\]|\\(?s:.))*'|"(?:[^"\\]|\\(?s:.))*\"""", String),
            (r"`", String, "backquoted"),
            (r"0[xX][0-9a-fA-F_]+|0[bB][01][01_]*|0[oO][0-7][0-7_]*|\d+(?:_\d+)+(?![.\d])", Number.Integer),
            (r"\d+(?:_\d+)+(?:\.\d[\d_]*)?", Number),
            (r"(?:\d+\.\d*|\.\d+|\d+)[eE][+-]?\d+|\d*\.\d+|\d+\.(?![A-Za-z_$])", Number.Float),
            (r"\d+", Number.Integer),
            (rf"(\.)({_NAME})", bygroups(Punctuation, Name.Attribute)),
            (words(["true", "false", "void", "Void", "NaN"], suffix=_WHOLE), Keyword.Constant),
            (words([*KEYWORDS, *SYNONYMS], suffix=_WHOLE), Keyword),
            # These are keywords only in an instruction.
            (r"""(?:word|indent|prefix|cases)(?=[ \t]+(?!in\b)[\w$'"]+(?![\w$]*[ \t]*#))""", Keyword),
            (r"always(?=\s*[:;])|separator(?=\s*\()|from(?=\s*['\"])", Keyword),
            (words([*GLOBAL_NAMES, "this"], suffix=_WHOLE), Name.Builtin),
            (_NAME, Name),
            (r"[-+*/%<>=!&|^~?@]+?", Operator),
            (r"[(){}\[\],;:.]", Punctuation),
            (r".", Error),
        ],
        "backquoted": [
            (r"`", String, "#pop"),
            (r"\$\{", String.Interpol, "hole"),
            (r"[^`\\$]+|\\(?s:.)|\$", String),
        ],
        "hole": [(r"\}", String.Interpol, "#pop"), (r"\{", Punctuation, "braces"), include("root")],
        "braces": [(r"\}", Punctuation, "#pop"), (r"\{", Punctuation, "#push"), include("root")],
    }
