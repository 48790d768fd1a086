import sys

from jinja2 import Template

from benchmarks.programs.templates.checksum import print_checksum

TABLE: Template = Template(
    """\
<table>
{% for values in rows %}
  <tr>
{% for value in values %}
    <td>{{ value }}</td>
{% endfor %}
  </tr>
{% endfor %}
</table>
""",
    trim_blocks=True,
    keep_trailing_newline=True,
)

rows = [[x * y for x in range(100)] for y in range(100)]


def render(round_: int) -> str:
    rows[round_ % 100][round_ % 97] = round_
    return TABLE.render(rows=rows)


print_checksum(int(sys.argv[1]), render)
