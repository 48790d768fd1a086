"""Models, through Python's readers. YAML is read only where it is also JSON."""

import csv
import json
from xml.etree import ElementTree

from generated.evaluator.values import INTEGERS, VOID, NoAnswer, bounded, require


def _from_json(value):
    match value:
        case list():
            return list(map(_from_json, value))
        case dict():
            return {key: _from_json(item) for key, item in value.items()}
        case int():
            require(value in INTEGERS)
    return VOID if value is None else value


def _to_json(value):
    match value:
        case list():
            return list(map(_to_json, value))
        case dict():
            return {key: _to_json(item) for key, item in value.items()}
        case float():
            require(repr(value) == "0.0" or 1e-4 <= abs(value) < 1e15)  # Python spells the rest otherwise.
        case _:
            require(value is VOID or type(value) in (bool, int, str))
    return None if value is VOID else value


def parse_json(text):
    try:
        return _from_json(json.loads(text, parse_constant=lambda _: require(False)))
    except ValueError:
        raise NoAnswer("it is not JSON") from None


def stringify(value):
    return bounded(json.dumps(_to_json(value), ensure_ascii=False, separators=(",", ":")))


def parse_csv(text):
    rows = list(csv.reader(text.splitlines()))
    require(len(rows) > 1 and all(len(row) == len(rows[0]) > 1 and all(row) for row in rows))
    require(not set(text) & set(';\t"'))
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def _element(node):
    own_text = "".join(part or "" for part in [node.text, *(child.tail for child in node)]).strip()
    children = list(map(_element, node))
    return {"name": node.tag, "attributes": dict(node.attrib), "children": children, "text": own_text}


def parse_xml(text):
    try:
        return _element(ElementTree.fromstring(text))
    except ElementTree.ParseError:
        raise NoAnswer("it is not XML") from None


def load(path, text):
    extension = path.rpartition(".")[2].lower()
    require(extension in ("json", "yaml", "yml", "csv"))
    return parse_csv(text) if extension == "csv" else parse_json(text)


FUNCTIONS = {
    "Json.parse(text: text)": parse_json,
    "Json.stringify(value: any)": stringify,
    "Yaml.parse(text: text)": parse_json,
    "Csv.parse(text: text)": parse_csv,
    "Xml.parse(text: text)": parse_xml,
}
