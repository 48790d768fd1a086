"""The job of job.jtp. It writes its files directly, neither atomically nor only when they change."""

import json
import os
import sys

from jinja2 import Environment

BEAN = """\
package com.example.{{ entity.module }};

// {{ entity.description }}
public class {{ entity.name }} {
{% for field in entity.fields %}
    // {{ field.description }}
{% if field.required %}
    @NotNull
{% endif %}
    private {{ types[field.type] }} {{ field.name | camel }};
{% endfor %}

    public {{ entity.name }}(
{% for field in entity.fields if field.required %}
        {{ types[field.type] }} {{ field.name | camel }}{{ "" if loop.last else "," }}
{% endfor %}
    ) {
{% for field in entity.fields if field.required %}
{% set name = field.name | camel %}
        this.{{ name }} = {{ name }};
{% endfor %}
    }
{% for field in entity.fields %}
{% set type, name, title = types[field.type], field.name | camel, field.name | pascal %}

    public {{ type }} get{{ title }}() {
        return {{ name }};
    }

    public void set{{ title }}({{ type }} value) {
        {{ name }} = value;
    }
{% endfor %}
}
"""
JAVA_TYPES = {"text": "String", "integer": "long", "decimal": "double", "flag": "boolean"}


def pascal(name: str) -> str:
    return name.title().replace("_", "")


def camel(name: str) -> str:
    return name[0] + pascal(name)[1:]


environment = Environment(trim_blocks=True, keep_trailing_newline=True)
environment.filters.update(pascal=pascal, camel=camel)
bean = environment.from_string(BEAN)
with open(sys.argv[1], encoding="utf-8") as source:
    model = json.load(source)
for entity in model["entities"]:
    with open(os.path.join(sys.argv[2], entity["name"] + ".java"), "w", encoding="utf-8") as output:
        output.write(bean.render(entity=entity, types=JAVA_TYPES))
