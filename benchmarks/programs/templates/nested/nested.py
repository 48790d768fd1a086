import sys
from dataclasses import dataclass

from jinja2 import Template

from benchmarks.programs.templates.checksum import print_checksum

SCHEMA: Template = Template(
    """\
{% macro definition(column) %}
{{ column.name }} {{ sql_type(column) }}
{%- if column.required %}

    NOT NULL
{%- endif %}
{% endmacro %}
{% macro table(entity) %}
CREATE TABLE {{ entity.name }} (
{% for column in entity.columns %}
    {{ definition(column) | indent }}{{ "" if loop.last else "," }}
{% endfor %}
);
{%- for column in entity.columns if column.indexed %}

CREATE INDEX ix_{{ entity.name }}_{{ column.name }} ON {{ entity.name }}({{ column.name }});
{%- endfor %}
{% endmacro %}
CREATE SCHEMA shop_{{ version }}
{% for entity in entities %}
    {{ table(entity) | indent }}
{% endfor %}
""",
    trim_blocks=True,
    keep_trailing_newline=True,
)
KINDS = ("integer", "text", "date")


@dataclass
class Column:
    name: str
    kind: str
    width: int
    required: bool
    indexed: bool


@dataclass
class Entity:
    name: str
    columns: list[Column]


def sql_type(column: Column) -> str:
    if column.kind == "text":
        return f"VARCHAR({column.width})"
    return "DATE" if column.kind == "date" else "INTEGER"


entities = [
    Entity(
        f"table_{i}",
        [Column(f"column_{j}", KINDS[(i + j) % 3], 10 * j, j % 2 == 0, j % 4 == 0) for j in range(12)],
    )
    for i in range(100)
]


def render(round_: int) -> str:
    entities[round_ % 100].columns[round_ % 12].width = round_
    return SCHEMA.render(version=round_, entities=entities, sql_type=sql_type)


print_checksum(int(sys.argv[1]), render)
