"""The reader of plain documents must give just what libxml2 gives, or leave the document to it."""

import json
from random import Random

PIECES = [
    *(
        "<a>",
        "</a>",
        "<b x='1'>",
        "</b>",
        "<c/>",
        '<c  y = "2"\n/>',
        "<p:d xmlns:p='urn:p' p:k='v'>",
        "</p:d >",
    ),
    *("<e xmlns='urn:e' z='&lt;&#10;\t&#x20AC;'/>", "<f xml:space='preserve'> kept </f>", "<g a='1' a='2'/>"),
    *(
        "text",
        " \n  ",
        "é€",
        "&amp;",
        "&#65;",
        "&#0;",
        "&nbsp;",
        "]]>",
        ">",
        "\ufffe",
        "\x01",
        "\r\n",
        "<é/>",
    ),
    *(
        "<!-- note -->",
        "<!-- a -- b -->",
        "<![CDATA[<raw> & ]]>",
        "<?go now?>",
        "<?xml no?>",
        "<q:r/>",
        "<:s/>",
    ),
    *(
        "<h xmlns:p=''/>",
        "<i xmlns:p='u' xmlns:q='u' p:x='1' q:x='2'/>",
        "<j x='<'/>",
        "<k x='1'y='2'/>",
        "<1/>",
    ),
    "<a-very.long_name-of-over-16>and a text of over sixteen bytes</a-very.long_name-of-over-16>",
]
STARTS = [
    "",
    "",
    '<?xml version="1.0"?>\n',
    "<?xml version='1.0' encoding='utf-8' standalone='no' ?><!-- top -->",
    " ",
]
DESCRIBE = """
let describe = e => [e.name, e.attributes, e.text, Xml.text(e), Data.where(e), e.children.map(describe)];
foreach (text in Data.load('texts.json')) {
    try {
        let root = Data.parse(text, {format: 'xml'});
        let asides = Xml.select(root, '//comment() | //processing-instruction()');
        let united = Xml.select(root, 'c | b/c | .//e').length();
        println(Json.stringify([describe(root), asides, united, Xml.parse(text)]));
    } catch (error) {
        println('refused: ', error);
    }
}
"""


def document(random):
    def content(depth):
        parts = []
        for _ in range(random.randrange(4)):
            piece = random.choice(PIECES)
            if piece in PIECES[0:8:2] and piece != "<c/>":
                piece += (content(depth + 1) if depth < 3 else "") + PIECES[PIECES.index(piece) + 1]
            parts.append("" if piece.startswith("</") and random.random() < 0.9 else piece)
        return "".join(parts)

    text = (
        f"{random.choice(STARTS)}<root>{content(0)}</root>{random.choice(['', chr(10), '', '<!---->', 'x'])}"
    )
    cut = random.randrange(len(text))
    return random.choice([text] * 6 + [text[:cut], text[:cut] + text[cut + 1 :]])


def test_both_readers_agree(workspace):
    random = Random(1)
    workspace.write("texts.json", json.dumps([document(random) for _ in range(4000)]))
    program = workspace.build(DESCRIBE)
    expected = workspace.run(program, env={"JT_XML_PLAIN": "0"}).out.splitlines()
    assert 1000 < sum(line.startswith("refused") for line in expected) < 3000
    for vectors in ("0", "32"):
        assert workspace.run(program, env={"JT_VECTORS": vectors}).out.splitlines() == expected


def test_a_union_of_plain_paths_is_in_document_order(workspace):
    source = """let root = Xml.parse('<r><b>1</b><a>2<b>3</b></a><b k="x|y">4</b></r>');
        foreach (path in ['b | a', './/b|a | b', "a/b | b[@k='x|y']", 'none | b/@k'])
            println(Xml.select(root, path).map(found => typeof(found) == 'map' ? found.text : found),
                Xml.value(root, path));"""
    assert workspace.jit(source).out == "[1, 2, 4]1\n[1, 2, 3, 4]1\n[3, 4]3\n[x|y]x|y\n"
