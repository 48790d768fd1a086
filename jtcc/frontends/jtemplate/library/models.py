"""Reading and writing models."""

from jtcc.frontends.jtemplate.library.data_loading import MODEL
from jtcc.frontends.jtemplate.library.signature import LibraryFunction as Declare
from jtcc.ir.effects import THROWS, WRITES
from jtcc.ir.opcode import Gives
from jtcc.ir.types import DYNAMIC, MAP, STRING, Kind

# fmt: off
FUNCTIONS = [
    Declare("Data.load(path: text, options: map?)",
            "Reads a file in the format that its extension or the option `format` names.").warning(),
    Declare("Data.parse(text: text, options: map?)", "Reads text as `Data.load` reads a file.").warning(),
    Declare("Data.at(model: any, pointer: string, fallback: fallback?)",
            "Follows a JSON Pointer, or a `$ref` such as `#/a/b`. With no such place or fallback, it throws.")
        .in_source(),
    Declare("Data.where(container: any, key: key?)",
            "`file:line:column` of a loaded container, or of one member's value. Void for anything else.")
        .in_c("jt_finding_where", DYNAMIC, WRITES, yields=Kind.STRING | Kind.VOID),
    Declare("Json.parse(text: text)", "The value that JSON text holds.")
        .in_c("jt_json_parse", DYNAMIC, THROWS, yields=MODEL, holding=MODEL),
    Declare("Json.stringify(value: any, indentation: key?)",
            "JSON text: compact, or indented by that many spaces or by that string.")
        .in_c("jt_json_stringify", STRING, THROWS),
    Declare("Yaml.parse(text: text)", "The value of one YAML document.")
        .in_c("jt_yaml_parse", DYNAMIC, THROWS, yields=MODEL, holding=MODEL),
    Declare("Yaml.parseAll(text: text)", "An array with the value of each YAML document.")
        .in_c("jt_yaml_parse_all", DYNAMIC, THROWS, yields=Kind.ARRAY, holding=MODEL),
    Declare("Yaml.stringify(value: any, options: map?)",
            "YAML in block style, which 1.1 and 1.2 read alike. With `tags: true`, `{'!Ref': 'x'}` is a tag.")
        .in_c("jt_yaml_stringify", STRING, THROWS),
    Declare("Csv.parse(text: text, options: map?)",
            "An array of maps. The option `separator` sets it; with `header: false`, rows are arrays.")
        .in_c("jt_csv_parse", DYNAMIC, THROWS, yields=Kind.ARRAY, holding=Kind.CONTAINER | Kind.STRING),
    Declare("Csv.stringify(rows: array, options: map?)", "CSV text for maps, under a header, or for arrays.")
        .in_c("jt_csv_stringify", STRING, THROWS),
    Declare("Xml.parse(text: text)", "The root element, as `{name, attributes, children, text}`.")
        .in_c("jt_xml_parse", DYNAMIC, THROWS, yields=Kind.MAP, holding=Kind.CONTAINER | Kind.STRING),
    Declare("Xml.content(element: map)", "Its pieces of text and its child elements, in order, untrimmed.")
        .in_c("jt_xml_content", DYNAMIC, THROWS, yields=Kind.ARRAY, gives=Gives.PARTS_OF_FIRST),
    Declare("Xml.text(element: map)", "All the text below it, in order, untrimmed.")
        .in_c("jt_xml_text", DYNAMIC, THROWS, yields=Kind.STRING),
    Declare("Xml.select(source: xml, xpath: text)",
            "What XPath 1.0 finds from an element, or in text: elements as they are, the rest as strings.")
        .in_c("jt_xml_select", DYNAMIC, THROWS, yields=Kind.ARRAY, gives=Gives.PARTS_OF_FIRST),
    Declare("Xml.first(source: xml, xpath: text)", "The first that `Xml.select` would find, or Void.")
        .in_c("jt_xml_first", DYNAMIC, THROWS, yields=Kind.MAP | Kind.STRING | Kind.VOID,
              gives=Gives.PARTS_OF_FIRST),
    Declare("Xml.value(source: xml, xpath: text, fallback: fallback?)",
            "The trimmed text of the first match. With no match or fallback, it throws.")
        .in_c("jt_xml_value", DYNAMIC, THROWS, yields=Kind.ANY & ~Kind.ABSENT, gives=Gives.STRING_OR_LAST),
    Declare("Http.get(url: text)", "Gives `{status, headers, body}`, with header names in lower case.")
        .in_c("jt_http_get", MAP, THROWS, holding=Kind.MAP | Kind.STRING | Kind.INT),
]
# fmt: on
