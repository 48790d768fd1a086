import sys
from dataclasses import dataclass

from jinja2 import Template

from benchmarks.programs.templates.checksum import print_checksum

CLASSES: Template = Template(
    """\
{% for entity in entities %}
@Table(name = "{{ entity.table }}")
public class {{ entity.name }} {
    static final long serialVersionUID = {{ entity.version }};
{% for field in entity.fields %}
    private {{ field.type }} {{ field.name }};
{% endfor %}
{% for field in entity.fields %}
{% set name, type, property = field.name, field.type, field.name | capitalize %}

    public {{ type }} get{{ property }}() {
        return {{ name }};
    }

    public void set{{ property }}({{ type }} {{ name }}) {
{% if field.required %}
        Objects.requireNonNull({{ name }});
{% endif %}
        this.{{ name }} = {{ name }};
    }
{% endfor %}
}
{% endfor %}
""",
    trim_blocks=True,
)
NOUNS = ["customer", "order", "invoice", "product", "address", "payment", "shipment"]
TYPES = ["String", "Long", "BigDecimal", "LocalDate", "Boolean"]


# Objects rather than dictionaries: Jinja2 tries an attribute before a key.
@dataclass
class Field:
    name: str
    type: str
    required: bool


@dataclass
class Entity:
    name: str
    table: str
    version: int
    fields: list[Field]


def make_entity(i: int) -> Entity:
    fields = [
        Field(f"{NOUNS[(i + j) % 7]}{j}", TYPES[(i + 2 * j) % 5], (i + j) % 3 == 0) for j in range(3 + i % 8)
    ]
    noun = NOUNS[i % 7]
    return Entity(f"{noun.capitalize()}{i}", f"{noun}_{i}", 1, fields)


entities = [make_entity(i) for i in range(300)]


def render(round_: int) -> str:
    entities[round_ % 300].version = round_
    return CLASSES.render(entities=entities)


print_checksum(int(sys.argv[1]), render)
