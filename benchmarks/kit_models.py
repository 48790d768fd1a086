"""JSON models of a business application, in any size, for the generator kit's benchmarks."""

import json
from pathlib import Path
from typing import NamedTuple

NOUNS = ("order", "customer", "invoice", "shipment", "account", "product", "payment")
ATTRIBUTES = ("id", "name", "code", "created_at", "total", "status", "note", "unit_price", "is_active")
TYPES = ("text", "integer", "decimal", "flag")
REMARKS = ("as shown to the user", 'or "none" if unknown', "copied from the café's till", "set on import")
PATTERNS = 200
SERIAL = "@@@@@@@"  # Stands for an entity's number, so that its names and descriptions are its own.


class Pattern(NamedTuple):
    """An entity's JSON, and its share of the totals that the parse programs print."""

    text: bytes
    characters: int
    widths: int


def write_model(path: Path, entities: int) -> str:
    """Write about 2.6 kB for each entity. Returns the totals that the parse programs must print."""
    patterns = [_pattern(number) for number in range(min(entities, PATTERNS))]
    characters = widths = 0
    with path.open("wb") as file:
        file.write(b'{"version": 3, "entities": [')
        for number in range(entities):
            pattern = patterns[number % PATTERNS]
            file.write(b",\n" if number else b"\n")
            file.write(pattern.text.replace(SERIAL.encode(), b"%0*d" % (len(SERIAL), number)))
            characters += pattern.characters
            widths += pattern.widths
        file.write(b"\n]}\n")
    return f"{entities} {characters} {widths}"


def _pattern(number: int) -> Pattern:
    noun = NOUNS[number % len(NOUNS)]
    name = noun.title() + SERIAL
    characters, widths = len(name), 0
    fields = []
    for place in range(8 + number % 15):
        mix = number + place
        attribute = f"{NOUNS[mix % len(NOUNS)]}_{ATTRIBUTES[place % len(ATTRIBUTES)]}"
        description = f"The {attribute.replace('_', ' ')} of {name}, {REMARKS[mix % len(REMARKS)]}."
        required, width = place % 3 == 0, 8 + mix * 7 % 248
        field: dict[str, object] = {
            "name": attribute,
            "type": TYPES[mix % len(TYPES)],
            "required": required,
            "width": width,
            "description": description,
        }
        if mix % 4 == 2:
            field["range"] = {"min": -0.5 * place, "max": round(mix * 19.99, 2)}
        if mix % 5 == 0:
            field["default"] = None
        fields.append(field)
        characters += len(description)
        widths += width if required else 0
    entity = {
        "name": name,
        "module": f"{noun}s",
        "description": f"One {noun} in ledger {SERIAL}.",
        "tags": NOUNS[: number % 4],
        "fields": fields,
    }
    return Pattern(json.dumps(entity, ensure_ascii=False).encode(), characters, widths)
