"""The job of examples/openapi, for models whose names are legal in TypeScript: openapi.py MODEL OUTPUT"""

import json
import re
import sys
import textwrap
from typing import Any

from jinja2 import Environment

CLIENT = """\
// Generated. Do not edit.
{% for name, schema in schemas.items() %}

{% if schema.description is defined %}
{{ schema.description | comment }}
{% endif %}
export type {{ name | type_name }} = {{ schema | type }};
{% endfor %}

type _Values = [string, unknown][];

const _pairs = (values: _Values) => values.flatMap(([name, value]) =>
  value === undefined ? [] : [value].flat().map((item): [string, string] => [name, String(item)]));

export class Client {
  constructor(private readonly _base: string, private readonly _fetch = fetch) {}
{% for o in operations %}

{% if o.summary %}
  {{ o.summary | comment | indent(2) }}
{% endif %}
  {{ o.name }}({{ o | signature | indent(2) }}) {
    return this._send<{{ o.result | type | indent(4) if o.result else "void" }}>("{{ o.verb | upper }}", \
{{ o | path }}, [{{ o | values_in("query") }}], [{{ o | values_in("header") }}], \
{{ "body" if o.body else "undefined" }});
  }
{% endfor %}

  private async _send<T>(method: string, path: string, query: _Values, headers: _Values, body: unknown) {
    const search = new URLSearchParams(_pairs(query)).toString();
    const send = this._fetch;
    const response = await send(this._base + path + (search && "?" + search), {
      method,
      headers: _pairs([...headers, ["Content-Type", body === undefined ? undefined : "application/json"]]),
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new globalThis.Error(`${method} ${path}: ${response.status}`);
    const text = await response.text();
    return (text ? JSON.parse(text) : undefined) as T;
  }
}
"""
OBJECT_TYPE = """\
{
{% for name, schema in properties.items() %}
{% if schema.description is defined %}
  {{ schema.description | comment | indent(2) }}
{% endif %}
  {{ name | key }}{{ "" if name in required else "?" }}: {{ schema | type | indent(2) }};
{% endfor %}
}"""
SIMPLE_TYPES = {"string": "string", "integer": "number", "number": "number", "boolean": "boolean"}
VERBS = ("get", "put", "post", "delete", "options", "head", "patch")
NAMED_SCHEMA, PLAIN_KEY = re.compile(r"#/components/schemas/([^/~]+)"), re.compile(r"[A-Za-z_]\w*")


def load(path: str) -> Any:
    with open(path, encoding="utf-8") as file:
        if path.endswith(".json"):
            return json.load(file)
        import yaml

        return yaml.load(file, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def resolved(node: Any) -> Any:
    while "$ref" in node:
        steps, node = node["$ref"][2:].split("/"), api
        for step in steps:
            node = node[step]
    return node


def type_name(name: str) -> str:
    return name[0].upper() + name[1:]


def type_of(schema: Any) -> str:
    if not isinstance(schema, dict):
        return "unknown"
    target = resolved(schema)
    if named := NAMED_SCHEMA.fullmatch(schema.get("$ref", "")):
        return type_name(named[1])
    return bare_type_of(target) + (" | null" if target.get("nullable") else "")


def bare_type_of(schema: Any) -> str:
    if "enum" in schema:
        return " | ".join(map(json.dumps, schema["enum"]))
    if "allOf" in schema:
        return " & ".join(tight(type_of(part)) for part in schema["allOf"])
    if choices := schema.get("oneOf") or schema.get("anyOf"):
        return " | ".join(map(type_of, choices))
    if "properties" in schema:
        return object_type.render(properties=schema["properties"], required=schema.get("required", ()))
    if schema.get("type") == "array":
        return tight(type_of(schema.get("items"))) + "[]"
    if schema.get("type") == "object":
        return f"{{ [key: string]: {type_of(schema.get('additionalProperties'))} }}"
    return SIMPLE_TYPES.get(schema.get("type"), "unknown")


def tight(type: str) -> str:
    return f"({type})" if " | " in type else type


def comment(text: str) -> str:
    text = text.strip().replace("*/", "* /")
    return "/** " + ("\n * ".join(textwrap.wrap(text, 100)) if len(text) > 100 else text) + " */"


def json_schema_of(message: Any) -> Any:
    return resolved(message).get("content", {}).get("application/json", {}).get("schema")


def camel_case(text: str) -> str:
    first, *others = re.findall(r"[A-Z]?[a-z\d]+", text)
    return str(first.lower() + "".join(word.capitalize() for word in others))


def operation_of(path: str, item: Any, verb: str) -> dict[str, Any]:
    own = item[verb]
    parameters = {p["name"]: p for p in map(resolved, item.get("parameters", []) + own.get("parameters", []))}
    responses = own.get("responses", {}).items()
    return {
        "name": camel_case(own.get("operationId") or f"{verb} {path}"),
        "summary": own.get("summary"),
        "verb": verb,
        "path": path,
        "parameters": list(parameters.values()),
        "body": own.get("requestBody"),
        "result": json_schema_of(next((each for code, each in responses if str(code)[0] == "2"), {})),
    }


def signature_of(operation: Any) -> str:
    required = [p["name"] for p in operation["parameters"] if p.get("required")]
    schemas = {p["name"]: p.get("schema", {}) for p in operation["parameters"]}
    parts = [f"body: {type_of(json_schema_of(operation['body']))}"] if operation["body"] else []
    if schemas:
        arguments = object_type.render(properties=schemas, required=required)
        parts.append(f"args: {arguments}{'' if required else ' = {}'}")
    return ", ".join(parts)


def path_of(operation: Any) -> str:
    def encoded(found: re.Match[str]) -> str:
        return f'" + encodeURIComponent(String(args[{json.dumps(found[1])}])) + "'

    return re.sub(r"\{(.+?)\}", encoded, json.dumps(operation["path"])).removesuffix(' + ""')


def values_in(operation: Any, place: str) -> str:
    names = [json.dumps(p["name"]) for p in operation["parameters"] if p["in"] == place]
    return ", ".join(f"[{name}, args[{name}]]" for name in names)


environment = Environment(trim_blocks=True, keep_trailing_newline=True)
environment.filters.update(type=type_of, type_name=type_name, comment=comment, signature=signature_of)
environment.filters.update(path=path_of, values_in=values_in)
environment.filters["key"] = lambda name: name if PLAIN_KEY.fullmatch(name) else json.dumps(name)
client, object_type = map(environment.from_string, (CLIENT, OBJECT_TYPE))
api = load(sys.argv[1])
items = {path: resolved(item) for path, item in api["paths"].items()}
operations = [operation_of(path, item, key) for path, item in items.items() for key in item if key in VERBS]
with open(sys.argv[2], "w", encoding="utf-8") as output:
    output.write(client.render(schemas=api["components"]["schemas"], operations=operations))
