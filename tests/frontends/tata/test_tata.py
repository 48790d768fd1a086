"""What the programs in this folder cannot say in comments: run-time errors, limits, flags and linking."""

import re

import pytest
from support.harness import ROOT
from support.tata_cases import Cases, stylesheet

from jtcc.frontends.tata.analysis.scopes import WORDS_PER_SECTION
from jtcc.frontends.tata.syntax.parser import parse
from jtcc.frontends.tata.words import ARGUMENT_COUNTS, KEYWORDS, REQUESTS, SYNONYMS
from jtcc.messages.diagnostics import CompileError, Diagnostics
from jtcc.messages.source import Source

FOLDER = ROOT / "tests/frontends/tata"
DEEP_LIST = '{ set "l" () foreach "i" num_range 1 3000000 assign "l" (get "l") get "l" }'
RING = '{ set "l" (0) replace 0 get "l" get "l" get "l" }'
STOPS = "<x:message terminate='yes'/>"

# Each fails at its first word.
FAILURES = {
    'add "a"\n1': 'expected a number, found the string "a"',
    'add "99999999999999999999" 1': "expected a number",
    "mul () 1": "expected a number, found a list",
    'mod 1 io.file "a"': "expected a number, found a file",
    "add 9223372036854775807\nsize (1)": "integer overflow",
    "sub -9223372036854775808 1": "integer overflow",
    "set null\nprint 1": "expected a name, found null",
    "get null": "expected a name, found null",
    "foreach null (1) 1": "expected a name, found null",
    "index -1 (1)": "position -1 is outside a list of size 1",
    "rem 0 ()": "position 0 is outside",
    "replace div 0 0 (1) 1": "NaN does not fit in an integer",
    "subrange 0 2 (1)": "position 2 is outside",
    "subrange 1 0 (1)": "starts at 1, after its end at 0",
    "num_range 0 9223372036854775807": "too long for a list",
    'count "x" set "l" (1)\nrem 0 get "l"': "changed its size during `count`",
    "oo.call\n1": "expected a function for `oo.call`, found an integer",
    "oo.new ()": "expected an object, found a list",
    "oo.object inherits\nnull oo.endobject": "expected an object, found null",
    'oo.getp 1.5 "a"': "expected an object, found a real",
    'oo.setp true "a" 1': "expected an object, found a boolean",
    'oo.send oo.object oo.endobject\n"m"': "no method `m`",
    'oo.assignp oo.object oo.endobject "p"\n1': "no property `p`",
    'oo.call set "f" oo.function oo.call get "f"': "stack overflow",
    f"eq {RING} {RING}": "stack overflow",
    'io.file "."': "exists, and is not a file",
    'io.dir "plain"': "exists, and is not a directory",
    "io.del 1": "expected a path, found an integer",
    'io.copy io.file "absent" "plain"': "cannot read 'absent'",
    'io.copy io.dir "." "plain"': "expected something to read, found a directory",
    'io.copy "a" io.dir "d"': "expected a file to write",
    'io.append "a" "absent/a"': "cannot write 'absent/a'",
    'io.fcopy "absent" "plain"': "cannot read 'absent'",
    'io.fcopy "." "plain"': "which is no directory",
    'xml.doc ""': "<text>:1:1: the document is empty",
    'xml.doc "<a>\\n</b>"': "malformed XML at <text>:2:",
    'xml.doc "<a>&absent;</a>"': "'absent' not defined",
    'xml.doc io.file "plain"': "malformed XML at plain:1:1",
    "xml.doc \"<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>\"": "entity reference loop",
    f'xml.doc "{"<a>" * 300}{"</a>" * 300}"': "Excessive depth",
    'xml.doc { set "t" "x&amp;" foreach "i" num_range 1 13 assign "t" & get "t" get "t" '
    'io.copy "<a>" "big" foreach "i" num_range 1 620 io.append get "t" "big" '
    'io.append "</a>" "big" }': "ext node",  # Its first letter differs between versions.
    'xml.xpath "a b"': "XPath 'a b'",
    'xml.xpath "count("': "XPath 'count('",
    'xml.xpath "a |"': "XPath 'a |'",
    'xml.xpath "a) | (b"': "XPath 'a) | (b'",
    f'xml.xpath "{"(" * 9000}1{")" * 9000}"': "XPath '(((",
    'xml.valueof "absent()" "<a/>"': "Unregistered function",
    'xml.select 1 "<a/>"': "expected an xpath, found an integer",
    'xml.xslt "<a/>"': "not a valid XSLT stylesheet: ",
    f"xml.xslt {stylesheet('<x:value-of/>')}": "select is missing",
    f'xml.xtransform {stylesheet(STOPS)} "<a/>"': "the transformation failed",
    f'xml.transform {stylesheet("<a/>")} "<a/>" "absent/a"': "cannot write 'absent/a'",
    'url "http://"': "a url starts with",
    'url "ftp://a"': "a url starts with",
    'io.copy url "file://plain" "a"': "names no file on this machine",
    "http.nvcoll (1)": "even number of items",
    "http.nvcoll null": "expected a list",
    'http.creds "bearer" 1 2 3': "basic or digest, not 'bearer'",
    'http.conn "localhost" 0': "a port is from 1 to 65535, not 0",
    'http.conn "a/b" 1': "not the name of a host",
    'http.close url "file:a"': "expected a connection, found a url",
    'http.auth 1 "http://localhost"': "expected credentials",
    "http.status 200": "expected a response",
    "http.body null": "expected a response",
    'http.dateheader "a" 1': "expected a response",
}

BIG_DOCUMENT = f'"<a>{"<b>text</b>" * 200}</a>"'
COPY = stylesheet("<x:copy-of select='.'/>")

# If nothing were released, each would need several times the memory that it gets.
CHURN = {
    "documents": f'foreach "i" num_range 1 12000 xml.select "/a/b[1]" {BIG_DOCUMENT}',
    "xpaths": f'foreach "i" num_range 1 30000 xml.xpath "{"a/" * 100}b"',
    "stylesheets": f'foreach "i" num_range 1 12000 xml.xslt {stylesheet("<b>text</b>" * 100)}',
    "results": f'set "s" xml.xslt {COPY} set "d" xml.doc {BIG_DOCUMENT} '
    'foreach "i" num_range 1 9000 xml.xtransform get "s" get "d"',
}
MESSAGE = f'xml.transform {stylesheet("<x:message>said</x:message>")} "<a/>" "out"'
QUIET_FAILURE = f'print xml.transform {stylesheet("<x:call-template name=" + repr("a") + "/>")} "<a/>" "out"'
COLLECT_DEEP = f'set "deep" {DEEP_LIST} print size get "deep"'
PRINT_DEEP = f"print {DEEP_LIST}"

SUM = """set "total" 0
foreach "n" num_range 1 size (1 2 3)
    when gt get "n" 1
        assign "total" add get "total" mul get "n" mod get "n" 7
print get "total"
"""


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    snippets = [*FAILURES, *CHURN.values(), MESSAGE, QUIET_FAILURE, COLLECT_DEEP, PRINT_DEEP]
    return Cases(tmp_path_factory.mktemp("cases"), snippets, prelude='print "before "')


@pytest.mark.parametrize("snippet", FAILURES, ids=lambda snippet: snippet[:40])
def test_a_run_time_error_flushes_and_names_its_line(workspace, cases, snippet):
    workspace.write("plain", "text")
    outcome = cases.run(workspace, snippet, memory=600 << 20)
    assert (outcome.code, outcome.out) == (1, "before ")
    assert re.match(
        rf"cases.tata:{cases.line_of(snippet)}: error: .*{re.escape(FAILURES[snippet])}", outcome.err
    ), outcome.err
    assert workspace.read("plain") == "text"


@pytest.mark.parametrize("name", CHURN)
@pytest.mark.slow
def test_the_collector_releases_what_libxml2_holds(workspace, cases, name):
    assert cases.run(workspace, CHURN[name], memory=200 << 20) == (0, b"before ", "")


def test_the_collector_follows_a_deep_list(workspace, cases):
    assert cases.run(workspace, COLLECT_DEEP) == (0, b"before 1", "")


def test_a_deep_list_prints_whole_or_overflows(workspace, cases):
    """Which of the two depends on the size of the stack, and so on the rest of the program."""
    outcome = cases.run(workspace, PRINT_DEEP, memory=1500 << 20)
    whole = (0, f"before {'(' * 3000001}{')' * 3000001}", False)
    assert (outcome.code, outcome.out, "stack overflow" in outcome.err) in [whole, (1, "before ", True)]


def test_only_a_stylesheet_s_messages_go_to_standard_error(workspace, cases):
    assert cases.run(workspace, MESSAGE) == (0, b"before ", "said\n")
    assert cases.run(workspace, QUIET_FAILURE) == (0, b"before false", "")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("add 1", "2:1: error: `add` takes 2 arguments, but the end of the file comes after 1"),
        ("{ not\n}", "2:3: error: `not` takes 1 argument, but `}` comes after 0"),
        ("set (1) }", "2:1: error: `set` takes 2 arguments, but `}` comes after 1"),
        ("( add 1 2\n]", "2:1: error: this `(` lacks its `)`"),
        ("if 1 2", "2:1: error: this `if` lacks its `endif`"),
        ("if 1 2 3 endif", "several need `{ }`"),
        ("if 1 else 2 endif", "2:1: error: `if` lacks an expression before `else`"),
        ("oo.object 1", "2:1: error: this `oo.object` lacks its `oo.endobject`"),
        ("oo.object 1 inherits", "2:13: error: `inherits` must come directly after `oo.object`"),
        ("if 1 2 endif else", "2:14: error: `else` has no `if` before it"),
        ("endif", "2:1: error: `endif` has no `if` before it"),
        ("oo.endobject", "`oo.endobject` has no `oo.object` before it"),
        ("[1]]", "2:4: error: `]` has no `[` before it"),
        ('print "a"b\n', "2:7: error: this string is never closed"),
        ('print "say "a" twice"', "a string ends at a quote before white space"),
        ("set x 5", 'a name is a string, so write `"x"`'),
        ("print 'hi'", "between plain double quotes"),
        ("// note", "a comment starts with `#`"),
        ("print 1 + 2", "an operator is a word that comes first"),
        ("print (1, 2)", "only white space separates"),
        ("print 1e21", "an exponent needs a point"),
        ("print\xa01", "a no-break space"),
        ("prinln 1", "did you mean `println`?"),
        ("(" * 1001, "brackets are nested more than 1000 deep"),
    ],
    ids=lambda text: text[:20],
)
def test_a_syntax_error_stops_everything(workspace, source, message):
    workspace.write("main.tata", f"print 1\n{source}")
    outcome = workspace.jtcc("--jit", "main.tata")
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith("main.tata:2:")
    assert message in outcome.err


def test_no_missing_word_confuses_the_parser():
    """Without any one of these, the program is wrong."""
    text = "import tata.io as f { if not { } [ ( ) ] else oo.object inherits { } oo.endobject endif }"
    words = text.split()
    cut = [words[:end] for end in range(1, len(words)) if end != 4]
    cut += [
        words[:at] + words[at + 1 :] for at, word in enumerate(words) if word not in ("f", "not", "inherits")
    ]
    for rest in cut:
        diagnostics = Diagnostics()
        parse(Source("cut.tata", " ".join(rest)), diagnostics)
        with pytest.raises(CompileError):
            diagnostics.raise_any_errors()


def test_every_word_is_in_a_test_program():
    text = "".join(path.read_text() for path in FOLDER.glob("*.tata"))
    need_a_server = {*REQUESTS, "http.status", "http.body", "http.header", "http.dateheader"}
    assert {*ARGUMENT_COUNTS, *KEYWORDS, *SYNONYMS} - set(re.split(r"[\s(){}]+", text)) == need_a_server


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        (b"", ""),
        (b"# nothing", ""),
        (b'\xef\xbb\xbfprint "a"\r\nprint 1', "a1"),
        (b"print " + b"not " * 10001 + b"0", "true"),
        (b"print " + b"{" * 1000 + b"1" + b"}" * 1000, "1"),
    ],
    ids=["empty", "comment", "windows", "words", "brackets"],
)
def test_an_odd_source(workspace, source, printed):
    workspace.write("main.tata", source)
    assert workspace.jtcc("-O0", "--jit", "main.tata") == (0, printed.encode(), "")


def test_a_long_program_is_compiled_in_sections(workspace):
    workspace.write("main.tata", 'set "x" 1\n' + "true\n" * 2 * WORDS_PER_SECTION + 'oo.call print get "x"')
    assert workspace.jtcc("--emit=ir", "-O0", "main.tata").out.count("function section.") == 3
    place = f"main.tata:{2 * WORDS_PER_SECTION + 2}"
    message = f'{place}: error: expected a function for `oo.call`, found the string "1"\n'
    assert workspace.jtcc("--jit", "main.tata") == (1, b"1", f"{message}  in the main program at {place}\n")


def test_llvm_keeps_the_sections_apart(workspace):
    """As one function, they would take quadratic time to compile."""
    loop = 'foreach "x" (1 2) print get "x"\n'
    workspace.write("main.tata", loop + "true\n" * WORDS_PER_SECTION + loop)
    assert workspace.jtcc("--emit=llvm", "main.tata").out.count("define internal fastcc") == 3


def test_check_runs_and_writes_nothing(workspace):
    workspace.write("good.tata", 'io.create "made"')
    assert workspace.jtcc("--check", "good.tata") == (0, b"", "")
    assert [path.name for path in workspace.folder.iterdir()] == ["good.tata"]
    workspace.write("bad.tata", "io.create")
    assert workspace.jtcc("--check", "bad.tata").code == 2


def test_gdb_breaks_on_a_line(workspace):
    workspace.write("main.tata", 'set "f" oo.function\n    print 1\noo.call get "f"')
    assert workspace.jtcc("-g", "-O0", "main.tata").code == 0
    commands = [word for command in ("break main.tata:2", "run", "backtrace") for word in ("-ex", command)]
    shown = workspace.run("gdb", "-nx", "-batch", *commands, "./main").out
    assert re.search(r"#0 .* at main.tata:2\n(.*\n)*#\d .* at main.tata:3", shown), shown


@pytest.mark.parametrize(
    ("flag", "text"),
    [("--emit=ast", "num_range"), ("--emit=llvm", "define "), ("--explain", "main.tata:1: the main program")],
)
def test_showing_a_stage(workspace, flag, text):
    workspace.write("main.tata", SUM)
    assert text in workspace.jtcc(flag, "main.tata").out


def test_an_arithmetic_loop_has_no_box_and_no_scope(workspace):
    workspace.write("main.tata", SUM)
    blocks = re.split(r"^b\d+", workspace.jtcc("--emit=ir", "main.tata").out, flags=re.M)
    between_the_list_and_the_print = "".join(blocks[2:-1])
    assert "int.multiply" in between_the_list_and_the_print
    assert not re.search(r"dynamic|box|tata\.", between_the_list_and_the_print)


def test_a_message_is_a_direct_call_on_unboxed_properties(workspace):
    counter = 'oo.new oo.object set "n" 0 set "step" oo.function assign "n" add get "n" 1 oo.endobject'
    workspace.write("main.tata", f'set "c" {counter} foreach "i" num_range 1 9 oo.send get "c" "step"')
    shown = workspace.jtcc("--emit=ir", "main.tata").out
    assert re.search(r"int = slot.load\[n\]", shown.replace("'", ""))
    assert not re.search(r"= call |map\.find|tata\.", shown)


def test_an_overflow_names_the_call(workspace):
    workspace.write("main.tata", 'set "f" oo.function\n    add 1\n    oo.call get "f"\noo.call get "f"')
    for level in ("-O0", "-O2"):
        assert re.match("main.tata:3: error: stack overflow", workspace.jtcc(level, "--jit", "main.tata").err)


def test_static_and_a_depfile(workspace):
    workspace.write("main.tata", 'print xml.valueof "." "<a>1</a>"')
    assert workspace.jtcc("--static", "--depfile", "main.d", "main.tata").code == 0
    assert workspace.read("main.d") == "main: main.tata\nmain.tata:\n"
    assert "NEEDED" not in workspace.run("readelf", "-d", "main").out
    assert workspace.run("./main").out == "1"


def test_static_names_an_archive_that_is_missing(workspace):
    workspace.write("cc", "#!/bin/sh\necho 'ld: cannot find -lxslt: No such file' >&2; exit 1").chmod(0o700)
    workspace.write("main.tata", 'xml.xslt "<a/>"')
    outcome = workspace.jtcc("--static", "main.tata", env={"CC": "./cc"})
    assert "--static needs libxslt.a, which this system lacks" in outcome.err


@pytest.mark.parametrize(
    ("name", "source", "libraries"),
    [
        ("main.tata", SUM + 'io.copy "a" "b"', set()),
        ("main.tata", 'xml.doc "<a/>"', {"xml2"}),
        ("main.tata", 'xml.xslt "<a/>"', {"xml2", "xslt"}),
        ("main.tata", 'url "file:a"', {"curl"}),
        ("main.jtp", "println('hello');", set()),
        ("main.jtp", "println(Xml.select(args[1], '.'), Http.get(args[2]));", {"xml2", "curl"}),
    ],
)
def test_an_executable_holds_only_what_it_uses(workspace, name, source, libraries):
    workspace.write(name, source)
    for linker in ("", "cc"):
        assert workspace.jtcc(name, env={"CC": linker}).code == 0
        assert (
            set(re.findall(r"\[lib(xml2|xslt|curl)", workspace.run("readelf", "-d", "main").out)) == libraries
        )
    assert ("tata" in workspace.run("nm", "main").out) == name.endswith(".tata")
