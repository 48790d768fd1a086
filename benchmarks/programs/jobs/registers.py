"""The job of examples/registers, for models whose names are legal in C: registers.py MODEL OUTPUT"""

import re
import sys
from typing import Any
from xml.etree.ElementTree import Element, parse

from jinja2 import Environment

HEADER = """\
// Generated. Do not edit.
#pragma once
#include <stddef.h>
#include <stdint.h>
{% for l in layouts %}

typedef struct { {{- l.summary | note }}
{% for s in l.registers | slots %}
{% if s.gap %}
    uint8_t _reserved_{{ (s.offset - s.gap) | hex }}[{{ s.gap }}];
{% endif %}
{% if s.registers | length > 1 %}
    union {
{% for r in s.registers %}
{% if r.offset == s.offset %}
        {{ r | declaration }}{{ r.summary | note }}
{% else %}
        struct { uint8_t _before_{{ r.name }}[{{ r.offset - s.offset }}]; {{ r | declaration }} };\
{{ r.summary | note }}
{% endif %}
{% endfor %}
    };
{% else %}
    {{ s.registers[0] | declaration }}{{ s.registers[0].summary | note }}
{% endif %}
{% endfor %}
} {{ l.name }}_Type;
{% for r in l.registers %}
_Static_assert(offsetof({{ l.name }}_Type, {{ r.name }}) == {{ r.offset | hex }}, \
"a register is out of place");
{% for f in r.fields if f.name.lower() != "reserved" %}
#define {{ l.name }}_{{ r.name }}_{{ f.name }}_Pos {{ f.shift }}
#define {{ l.name }}_{{ r.name }}_{{ f.name }}_Msk {{ f.mask | hex }}u
{% endfor %}
{% endfor %}
{% endfor %}

{% for p in instances %}
#define {{ p.name }}_REGS (({{ p.layout }}_Type *){{ p.address | hex }}u)
{% endfor %}
"""
Record = dict[str, Any]


def base_of(element: Element) -> Element | None:
    name = element.get("derivedFrom")
    return next(other for other in parents[element] if other.findtext("name") == name) if name else None


def inherited(element: Element | None, *paths: str) -> list[Element]:
    if element is None:
        return []
    own = [found for path in paths for found in element.findall(path)]
    return own or inherited(base_of(element), *paths)


def text_of(element: Element, name: str) -> Any:
    found = inherited(element, name)
    return found[0].text if found else None


def number_of(element: Element, name: str, fallback: Any = None) -> Any:
    text = text_of(element, name)
    return fallback if text is None else int(text[1:], 2) if text[0] == "#" else int(text, 0)


def summary_of(element: Element) -> str:
    return " ".join((text_of(element, "description") or "").split())


def copies_of(element: Element) -> list[tuple[str, int]]:
    name, count = text_of(element, "name"), number_of(element, "dim")
    if count is None:
        return [(name, 0)]
    listed, step = text_of(element, "dimIndex") or f"0-{count - 1}", number_of(element, "dimIncrement")
    ends = re.fullmatch(r"(\d+)-(\d+)", listed)
    indexes = [str(int(ends[1]) + i) for i in range(count)] if ends else listed.split(",")
    return [(re.sub(r"\[%s\]|%s", index, name), i * step) for i, index in enumerate(indexes)]


def fields_of(register: Element) -> list[Record]:
    fields = []
    for field in inherited(register, "fields/field"):
        if bits := text_of(field, "bitRange"):
            high, low = map(int, re.findall(r"\d+", bits))
        elif (low := number_of(field, "lsb")) is not None:
            high = number_of(field, "msb")
        else:
            low = number_of(field, "bitOffset")
            high = low + number_of(field, "bitWidth", 1) - 1
        ones = ~(-1 << high - low + 1)
        fields += [
            {"name": name, "shift": low + at, "mask": ones << low + at} for name, at in copies_of(field)
        ]
    return fields


def registers_of(element: Element, around: Record) -> list[Record]:
    bits, access = number_of(element, "size", around["bits"]), text_of(element, "access") or around["access"]
    name, group = text_of(element, "name"), text_of(element, "alternateGroup")
    is_register = element.tag == "register"
    is_array = is_register and name.endswith("[%s]") and number_of(element, "dimIncrement") == bits // 8
    found = []
    for copy, distance in [(name.removesuffix("[%s]"), 0)] if is_array else copies_of(element):
        offset = around["offset"] + number_of(element, "addressOffset", 0) + distance
        whole_name = around["name"] + copy + (f"_{group}" if group else "")
        own = {"name": whole_name, "offset": offset, "bits": bits, "access": access}
        if is_register:
            count = number_of(element, "dim") if is_array else None
            own.update(count=count, end=offset + bits // 8 * (count or 1))
            found.append(own | {"summary": summary_of(element), "fields": fields_of(element)})
        else:
            own["name"] = f"{whole_name}_" if element.tag == "cluster" else ""
            for part in inherited(element, "registers/*", "register", "cluster"):
                found += registers_of(part, own)
    return found


def layout_of(peripheral: Element) -> Element:
    base = base_of(peripheral) if peripheral.find("registers") is None else None
    return peripheral if base is None else layout_of(base)


def slots_of(registers: list[Record]) -> list[Record]:
    slots: list[Record] = []
    end = 0
    for r in registers:
        if r["offset"] >= end:
            slots.append({"offset": r["offset"], "gap": r["offset"] - end, "registers": []})
        slots[-1]["registers"].append(r)
        end = max(end, r["end"])
    return slots


def declaration(r: Record) -> str:
    qualifier = "const volatile" if r["access"] == "read-only" else "volatile"
    return f"{qualifier} uint{r['bits']}_t {r['name']}" + (f"[{r['count']}];" if r["count"] else ";")


def note(summary: str) -> str:
    return summary and f" /* {summary.replace('*/', '* /')} */"


environment = Environment(trim_blocks=True, keep_trailing_newline=True)
environment.filters.update(slots=slots_of, declaration=declaration, note=note, hex="0x{:02X}".format)
device = parse(sys.argv[1]).getroot()
parents = {child: parent for parent in device.iter() for child in parent if "derivedFrom" in child.attrib}
defaults = {"name": "", "offset": 0, "bits": number_of(device, "size", 32), "access": None}
peripherals = [p for p in device.findall("peripherals/peripheral") if inherited(p, "registers/*")]
layouts = [
    {
        "name": text_of(p, "name"),
        "summary": summary_of(p),
        "registers": sorted(registers_of(p, defaults), key=lambda r: (r["offset"], -r["end"])),
    }
    for p in peripherals
    if layout_of(p) is p
]
instances = [
    {
        "name": text_of(p, "name"),
        "layout": text_of(layout_of(p), "name"),
        "address": number_of(p, "baseAddress"),
    }
    for p in peripherals
]
with open(sys.argv[2], "w", encoding="utf-8") as output:
    output.write(environment.from_string(HEADER).render(layouts=layouts, instances=instances))
