"""XML: mixed content, paths from elements, places, and models split over files."""

import json
import os
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.harness import Workspace

# Takes a file, the options as JSON, an action, and the paths to do that with.
PROGRAM = """
let outline = function(element) {
    return [element.name, element.attributes, Xml.content(element).map(function(piece) {
        return typeof(piece) == 'string' ? piece : outline(piece);
    })];
};
let brief = function(found) { return typeof(found) == 'map' ? found.name + '@' + Data.where(found) : found; };
try {
    let root = Data.load(args[1], Json.parse(args[2]));
    let paths = args.slice(4);
    let actions = {
        model: function() { return root; },
        outline: function() { return [outline(root), Xml.text(root)]; },
        select: function() { return paths.map(function(p) { return Xml.select(root, p).map(brief); }); },
        first: function() { return paths.map(function(path) { return brief(Xml.first(root, path)); }); },
        value: function() { return paths.map(function(path) { return Xml.value(root, path); }); },
        fallback: function() { return [Xml.value(root, 'none', void), Xml.value(root, 'none', [1])]; },
        text: function() {
            return paths.map(function(path) { return Xml.select(File.readText(args[1]), path).length(); });
        },
        everywhere: function() {
            return paths.map(function(path) {
                return Xml.select(root, '//*').map(function(e) { return Xml.select(e, path).map(brief); });
            });
        },
        members: function() {
            return [Data.where(root, 'text'), Data.where(root, 'none'), Data.where(root.attributes),
                    Data.where(root.attributes, 'b'), Data.where(root.attributes, 'none'),
                    Data.where(root.children), Data.where(root.children, 1),
                    Data.where(root.children, 0), Data.where(root.children, 2)];
        },
        stranger: function() { return Xml.first({name: 'a', attributes: {}, children: [], text: ''}, '.'); }
    };
    println(Json.stringify(actions[args[3]]()));
} catch (e) {
    println(Json.stringify({fault: e}));
}
"""
XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


class Reader(Workspace):
    def start(self, name, action, *paths, options="{}", **more):
        return self.run(self.program, name, options, action, *paths, **more)

    def ask(self, text, action, *paths):
        self.write("a.xml", text)
        return json.loads(self.start("a.xml", action, *paths).out)

    def follow(self, files, action, *paths, **more):
        for name, content in files.items():
            self.write(name, content)
        self.outcome = self.start(next(iter(files)), action, *paths, options='{"includes": true}', **more)
        return json.loads(self.outcome.out)


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    reader = Reader(tmp_path_factory.mktemp("xml"))
    reader.program = reader.build(PROGRAM)
    return reader


@pytest.fixture
def xml(shared, tmp_path):
    reader = Reader(tmp_path)
    reader.program = shared.program
    return reader


def outline_of(element):
    pieces = [element.text, *(piece for child in element for piece in (outline_of(child), child.tail))]
    return [element.tag, element.attrib, [piece for piece in pieces if piece]]


def documents(names, attributes):
    words = st.text(" \nx<&é", max_size=3).map(escape)
    leaves = words | st.sampled_from(["<![CDATA[ <c> ]]>", "<!--note-->", "<?do it?>", "&#9;"])

    def elements(inside):
        return st.builds(
            lambda name, given, parts: f"<{name}{given}>{''.join(parts)}</{name}>",
            st.sampled_from(names),
            st.sampled_from(attributes),
            st.lists(inside, max_size=4),
        )

    return elements(st.recursive(leaves, elements, max_leaves=15))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(documents("abc", ["", ' n="1"', " n='&lt;' m=''"]))
def test_content_and_text_agree_with_element_tree(shared, text):
    root = ElementTree.fromstring(text)
    assert shared.ask(text, "outline") == [outline_of(root), "".join(root.itertext())]
    assert shared.ask(text, "select", "string(.)") == [["".join(root.itertext())]]


PLAIN = [
    *("a", "a/b", "*", "*/a", ".", "..", "../..", "../a", "./b", "/", "/r", "/r/*", "p:a/q:b"),
    *("//a", ".//b", "..//a", "//p:a", "//*", "//a/b", ".//*/a/@n", "//b/@n"),
    *("@n", "@p:n", "@xmlns", "../@n", "a/@n", "a[@n]", "*[@n='1']/b", '//a[@q:n="2"]'),
]
SPACED = ["", ' n="1"', ' p:n="2" n=""', ' xmlns=""', ' xmlns="urn:q"', ' xmlns:p="urn:q" p:n="2"']


@settings(max_examples=60, deadline=None, derandomize=True)
@given(documents(["a", "b", "p:a", "q:b"], SPACED), st.sampled_from(["", 'xmlns="urn:p"']))
def test_plain_paths_agree_with_xpath(shared, inside, default):
    text = f'<r xmlns:p="urn:p" xmlns:q="urn:q" {default}>{inside}</r>'
    assert shared.ask(text, "everywhere", *PLAIN) == shared.ask(
        text, "everywhere", *(f"({p})" for p in PLAIN)
    )


def test_space_is_preserved_below_the_attribute(xml):
    root = xml.ask('<a xml:space="preserve"> 1 <b> 2 </b><c xml:space="default"> 3 </c> </a>', "model")
    assert list(root) == ["name", "attributes", "children", "text"]
    assert [each["text"] for each in (root, *root["children"])] == [" 1  ", " 2 ", "3"]


def test_first_and_value(xml):
    text = '<a n=" 1 "><b> x <i>y</i> </b><b>z</b><c/></a>'
    assert xml.ask(text, "first", "b", "b[2]", "@n", "d", "d[1]") == [
        "b@a.xml:1:12",
        "b@a.xml:1:31",
        " 1 ",
        None,
        None,
    ]
    assert xml.ask(text, "value", "b", "b[2]", "@n", "c", "count(b)") == ["x y", "z", "1", "", "2"]
    assert xml.ask(text, "fallback") == [None, [1]]
    assert "Xml.value: a.xml:1:1: nothing matches 'd/e'" in xml.ask(text, "value", "d/e")["fault"]
    assert "Xml.first: XPath 'b['" in xml.ask(text, "first", "b[")["fault"]
    assert "Xml.first: this map is not an element" in xml.ask(text, "stranger")["fault"]


def test_names_need_no_prefix_in_the_default_namespace(xml):
    text = """<r xmlns="urn:a" xmlns:a="urn:a" xmlns:o="urn:o">
        <div or="1"><and>4</and></div><a:div><mod>2</mod></a:div><o:div/></r>"""
    twice = ["//div", "//a:div", "//div[and or mod]", "//div/a:*", "//and | //mod"]
    once = ["//o:div", "//div[@or]", "/r/child::div[2]/mod", "//*[and div 2 = 2]", "//*[mod * mod = 4]"]
    once += ["//div[attribute::or and and]", "//*[name() = 'div']", "//and/text()"]
    counts = dict.fromkeys([*twice, "//div[namespace-uri() = 'urn:a']"], 2) | dict.fromkeys(once, 1)
    assert xml.ask(text, "text", *counts) == list(counts.values())
    assert [len(found) for found in xml.ask(text, "select", *counts)] == list(counts.values())


def test_xpath_sees_comments_instructions_and_ids(xml):
    text = "<!DOCTYPE a [<!--no--><!ATTLIST b k ID #IMPLIED>]>"
    text += '<!--0--><a>1<!--2-->3<b k="x" xml:lang="en">4<?p 5?></b>6</a><!--7-->'
    paths = "//text() | //comment() | //processing-instruction('p')", "id('x')/@k", "*[lang('en')]/@xml:lang"
    assert xml.ask(text, "select", *paths) == [list("01234567"), ["x"], ["en"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-2"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_places(xml, encoding, line_end):
    text = (
        f'<?xml version="1.0" encoding="{encoding}"?>\n<a ab="b=\'>"\n b = "2">{"ł" * 9000}<x/>\n ł<y\n/></a>'
    )
    found = xml.ask(text.replace("\n", line_end).encode(encoding), "members")
    places = ["2:1", None, "2:1", "3:6", None, "2:1", "4:3", "3:9010", None]
    assert found == [place and f"a.xml:{place}" for place in places]


def test_an_element_from_an_internal_entity_stands_at_the_reference(xml):
    text = '<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a>&e; &e;&amp;<c/></a>'
    assert xml.ask(text, "select", "*") == [["b@a.xml:2:4", "b@a.xml:2:8", "c@a.xml:2:16"]]


SPLIT = {
    "my model/a.xml": f'<!DOCTYPE a SYSTEM "dtd/a.dtd">\n<a {XI}>&part;'
    '<xi:include href="sub/b%20c.xml"/>&part;</a>',
    "my model/dtd/a.dtd": '<!ENTITY % more SYSTEM "more.ent">%more;<!ATTLIST a unit CDATA "mm">',
    "my model/dtd/more.ent": '<!ENTITY part SYSTEM "../a part.xml"><!ENTITY word "ß">',
    "my model/a part.xml": '<?xml encoding="ISO-8859-1"?><p>é&word;</p>\n'
    ' <xi:include href="t.txt" parse="text"/>'.encode("latin-1"),
    "my model/sub/b c.xml": f'\n<b {XI}><xi:include href="../t.txt" parse="text"/><c/></b>'.encode("utf-16"),
    "my model/t.txt": "<t>",
}


def test_includes_entities_and_the_dtd_are_followed(xml):
    assert xml.follow(SPLIT, "select", "@unit", "string(.)", "p", "b", "b/c/../..") == [
        ["mm"],
        ["éß\n <t><t>éß\n <t>"],
        ["p@my model/dtd/../a part.xml:1:30"] * 2,
        ["b@my model/sub/b c.xml:2:1"],
        ["a@my model/a.xml:2:1"],
    ]
    assert xml.outcome.err == ""


def test_included_files_count_as_read(xml):
    xml.follow(SPLIT, "model", env={"JT_DEPFILE": "a.d", "JT_STAMP": "stamp"})
    for name in ("a.xml", "a.dtd", "more.ent", "a\\ part.xml", "b\\ c.xml", "t.txt"):
        assert name in xml.read("a.d")


def test_without_the_option_nothing_is_followed(xml):
    xml.write("b.xml", "<b/>")
    xml.write("a.xml", f'<a {XI}>\n <xi:include href="b.xml"/><xi:include href="b.xml"/><include/></a>')
    outcome = xml.start("a.xml", "select", "count(xi:include)")
    assert json.loads(outcome.out) == [["2"]]
    [warning] = outcome.err.splitlines()
    assert warning.startswith("a.xml:2:2: warning:") and "`includes" in warning and "[xml-include]" in warning
    text = '<!DOCTYPE a [<!ENTITY e SYSTEM "b.xml">]><a>&e;</a>'
    assert "the option `includes`" in xml.ask(text, "model")["fault"]


def test_a_fallback_serves_only_for_a_missing_file(xml):
    def include(name, inside):
        return f'<xi:include href="{name}">no<no/><xi:fallback>{inside}</xi:fallback></xi:include>'

    inside = include("b.xml", "<no/>") + include("none.xml", "1<c/>" + include("sub/none.xml", "2"))
    [[_, _, pieces], _] = xml.follow({"a.xml": f"<a {XI}>0{inside}3</a>", "b.xml": "<b/>"}, "outline")
    assert pieces == ["0", ["b", {}, []], "1", ["c", {}, []], "23"]


@pytest.mark.parametrize(
    "form",
    [
        f'<a {XI}><xi:include href="NAME"><xi:fallback/></xi:include></a>',
        '<!DOCTYPE a [<!ENTITY e SYSTEM "NAME">]><a>&e;</a>',
        '<!DOCTYPE a [<!ENTITY % e SYSTEM "NAME">%e;]><a/>',
        '<!DOCTYPE a SYSTEM "NAME"><a/>',
    ],
)
def test_only_the_models_folder_is_read(xml, form):
    outside = xml.write("model2/b.xml", "<b/>")
    (xml.folder / "model").mkdir()
    (xml.folder / "model/link.xml").symlink_to(outside)
    (xml.folder / "model/door").symlink_to(outside.parent)
    for name in (
        "../model2/b.xml",
        "%2e%2e/none.xml",
        outside,
        f"file://{outside}",
        "link.xml",
        "door/b.xml",
    ):
        fault = xml.follow({"model/a.xml": form.replace("NAME", str(name))}, "model")["fault"]
        assert "model/a.xml:1:" in fault and "outside the model's folder" in fault


def test_a_remote_dtd_is_left_out(xml):
    assert xml.follow({"a.xml": '<!DOCTYPE a SYSTEM "urn:example:a.dtd"><a/>'}, "model")["name"] == "a"
    assert "a.xml:1:1: warning: the DTD 'urn:example:a.dtd' is left out" in xml.outcome.err


@pytest.mark.parametrize(
    ("attributes", "included", "fault"),
    [
        ('href="none.xml"', "", "a.xml:2:1: cannot include 'none.xml': No such file"),
        ('href="urn:example:b"', "", "never the network"),
        ('href="pipe"', "", "not a regular file"),
        ('href="b.xml" xpointer="x"', "<b/>", "`xpointer` matches nothing"),
        ('href="b.xml" xpointer="other(x)"', "<b/>", "`xpointer` must be a name"),
        ('href="b.xml" xpointer="xpointer(a[)"', "<b/>", "not valid XPath"),
        ('href="b.xml" xpointer="x"', "<b><c>", "b.xml:1:"),
        ('href="b.xml" parse="json"', "<b/>", "`parse` must be"),
        ("", "", "`href` must name a file"),
        ('href="b.xml"', "<b>\n\n</c>", "b.xml:3:5: Opening and ending tag mismatch"),
        ('href="b.xml"', "", "b.xml:1:1: the document is empty"),
        (
            'href="b.xml"',
            f'<xi:include {XI} href="a.xml"/>',
            "b.xml:1:1: cannot include 'a.xml': it includes itself",
        ),
    ],
)
def test_faults_of_includes(xml, attributes, included, fault):
    os.mkfifo(xml.folder / "pipe")
    files = {"a.xml": f"<a {XI}>\n<xi:include {attributes}/></a>", "b.xml": included}
    assert fault in xml.follow(files, "model")["fault"]


@pytest.mark.parametrize(("entity", "fault"), [("\n<b></c>", "b.xml:2:"), ("<b>&e;</b>", "b.xml:1:")])
def test_a_fault_in_an_entity_names_its_file(xml, entity, fault):
    files = {"a.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "b.xml">]><a>&e;</a>', "b.xml": entity}
    assert fault in xml.follow(files, "model")["fault"]


def test_includes_cannot_multiply_without_bound(xml):
    files = {f"{i}.xml": f"<a {XI}>" + f'<xi:include href="{i + 1}.xml"/>' * 10 + "</a>" for i in range(12)}
    assert "far larger" in xml.follow(files | {"12.xml": "<a/>"}, "model")["fault"]


def test_paths_reach_the_deepest_element(xml):
    text = "<a xmlns='u'>" + "<a>" * 9999 + "x" + "</a>" * 10_000
    assert xml.ask(text, "value", "count(//a)", "(//a)[last()]", ".") == ["10000", "x", "x"]


def test_dead_models_are_released(workspace):
    workspace.build("""
        let text = '<r>' + '<a n="1">text</a>'.repeat(2000) + '</r>';
        let count = 0;
        for (let i = 0; i < 400; i++) count += Xml.select(Xml.parse(text), 'a[position() < 3]').length();
        let peak = File.readText('/proc/self/status').split('VmHWM:')[1].trim().split(' ')[0];
        println(count, ' ', peak);
    """)
    count, kilobytes = map(int, workspace.run("./main").out.split())
    assert count == 800 and kilobytes < 200_000  # All of them together take three times that.


def test_the_usual_prefix_of_an_include_needs_no_binding(xml):
    files = {"a.xml": '<a><xi:include href="b.xml"/></a>', "b.xml": "<b/>"}
    assert xml.follow(files, "select", "*") == [["b@b.xml:1:1"]]
    assert "[xml-include]" in xml.start("a.xml", "model").err


def test_a_pointer_includes_parts_of_a_file(xml):
    parts = f'<r xmlns:p="urn:p" {XI}>\n<b id="x">1<p:c p:n="2"><d/></p:c>3</b><e xml:id="y"/>'
    parts += '<xi:include href="c.xml" xpointer="element(/1/1)"/></r>'
    pointers = ["x", "element(x/1/1)", "y", "xpointer(/r/*[position() > 1])", "xpointer(//b/text())"]
    text = "".join(f'<xi:include href="b.xml" xpointer="{pointer}"/>' for pointer in pointers)
    files = {"a.xml": f'<a xmlns:q="urn:p" {XI}>{text}</a>', "b.xml": parts, "c.xml": "<f><g/></f>"}
    b = ["b", {"id": "x"}, ["1", ["p:c", {"p:n": "2"}, [["d", {}, []]]], "3"]]
    e = ["e", {"xml:id": "y"}, []]
    assert xml.follow(files, "outline")[0][2] == [b, ["d", {}, []], e, e, ["g", {}, []], "13"]
    found = xml.follow(files, "select", "b/q:c", "b[1]/q:c/@q:n", "g")
    assert found == [["p:c@b.xml:2:12"], ["2"], ["g@c.xml:1:4"]]
