"""Large models for the OpenAPI and SVD examples, shaped like those that vendors publish."""

import json
from pathlib import Path

NOUNS = ("Order", "Customer", "Invoice", "Shipment", "Account", "Product", "Payment")
ATTRIBUTES = ("id", "name", "code", "created_at", "total", "status", "note", "unit-price", "is_active")
TYPES = ("string", "integer", "number", "boolean")
BYTES_PER_RESOURCE, BYTES_PER_PERIPHERAL = 5030, 57_000


def write_openapi(path: Path, size: int) -> None:
    """About `size` bytes of indented JSON."""
    names = [f"{NOUNS[n % len(NOUNS)]}{n}" for n in range(max(2, size // BYTES_PER_RESOURCE))]
    model = {
        "openapi": "3.0.3",
        "paths": {path: item for name in names for path, item in _paths(name).items()},
        "components": {
            "parameters": {"PageSize": {"name": "page-size", "in": "query", "schema": {"type": "integer"}}},
            "schemas": {name: _schema(n, name, names[n - 1]) for n, name in enumerate(names)},
        },
    }
    path.write_text(json.dumps(model, indent=2), encoding="utf-8")


def _reference(name: str) -> dict[str, str]:
    return {"$ref": f"#/components/schemas/{name}"}


def _schema(number: int, name: str, neighbour: str) -> object:
    properties: dict[str, object] = {
        attribute: {
            "type": TYPES[(number + place) % len(TYPES)],
            "description": f"The {attribute} of this {name}, as the ledger shows it.",
            **({"nullable": True} if place % 4 == 3 else {}),
        }
        for place, attribute in enumerate(ATTRIBUTES[: 5 + number % 5])
    }
    properties["state"] = {"type": "string", "enum": ["open", "held", "closed"]}
    properties["related"] = {"type": "array", "items": _reference(neighbour)}
    properties["labels"] = {"type": "object", "additionalProperties": {"type": "string"}}
    return {"description": f"One {name}.", "type": "object", "required": ["id"], "properties": properties}


def _paths(name: str) -> dict[str, object]:
    def message(schema: object) -> object:
        return {
            "description": f"A message about {name}.",
            "content": {"application/json": {"schema": schema}},
        }

    def operation(action: str, result: object, **more: object) -> object:
        responses = {"200": message(result), "404": {"description": "There is no such thing."}}
        summary = f"Lets a client {action} records of {name}."
        return {"operationId": f"{action}-{name}", "summary": summary, **more, "responses": responses}

    one, folder = _reference(name), f"/{name.lower()}"
    page = {"$ref": "#/components/parameters/PageSize"}
    search = {"name": "search", "in": "query", "schema": {"type": "string"}}
    key = {"name": "id", "in": "path", "required": True, "schema": {"type": "string"}}
    return {
        folder: {
            "get": operation("list", {"type": "array", "items": one}, parameters=[page, search]),
            "post": operation("add", one, requestBody=message(one)),
        },
        f"{folder}/{{id}}": {
            "parameters": [key],
            "get": operation("read", one),
            "put": operation("replace", one, requestBody=message(one)),
        },
    }


def write_svd(path: Path, size: int) -> None:
    """About `size` bytes."""
    lines = ['<?xml version="1.0" encoding="utf-8"?>', "<device>", "  <size>32</size>", "  <peripherals>"]
    for number in range(max(1, size // BYTES_PER_PERIPHERAL)):
        registers = [line for place in range(32) for line in _register(place)]
        body = [*_texts(name=f"UNIT{number}", description=f"Unit {number}", baseAddress=hex(number << 16))]
        twin = _texts(name=f"TWIN{number}", baseAddress=hex(number << 16 | 0x8000))
        both = _element("peripheral", [*body, *_element("registers", registers)])
        both += _element("peripheral", twin, f' derivedFrom="UNIT{number}"')
        lines += [f"    {line}" for line in both]
    path.write_text("\n".join([*lines, "  </peripherals>", "</device>\n"]), encoding="utf-8")


def _register(place: int) -> list[str]:
    fields = []
    for bit in range(3 + place % 6):
        about = f"Sets part {bit} of what register {place} controls"
        texts = _texts(
            name=f"PART{bit}", description=about, bitOffset=str(4 * bit), bitWidth=str(1 + bit % 4)
        )
        fields += _element("field", [*texts, *_texts(access="read-write")])
    texts = _texts(
        name=f"CONTROL{place}",
        description=f"Control register {place}",
        addressOffset=hex(4 * (place + place // 8)),
        access="read-only" if place % 5 == 0 else "read-write",
        resetValue="0x00000000",
    )
    return _element("register", [*texts, *_element("fields", fields)])


def _texts(**texts: str) -> list[str]:
    return [f"<{name}>{text}</{name}>" for name, text in texts.items()]


def _element(name: str, lines: list[str], attributes: str = "") -> list[str]:
    return [f"<{name}{attributes}>", *(f"  {line}" for line in lines), f"</{name}>"]
