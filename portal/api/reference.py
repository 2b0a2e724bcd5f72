"""The page at /api/v1/docs, drawn on the server from the OpenAPI document."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

from portal.api.errors import CODES

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Row:
    name: str
    kind: str
    link: str  # the object that it holds, if any
    required: bool
    description: str


class Reference(DocsBase):
    """Swagger UI and Redoc need inline styles, which the content security policy forbids."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        spec = api.get_openapi_schema()
        objects = spec["components"]["schemas"]
        groups = defaultdict(list)
        for path, methods in spec["paths"].items():
            for method, operation in methods.items():
                groups[operation["tags"][0]].append(_route(method, path, operation, objects))
        context = {
            "info": spec["info"],
            "groups": dict(groups),
            "codes": CODES,
            "objects": [
                (name, schema.get("description", ""), _fields(schema, objects))
                for name, schema in sorted(objects.items())
                if "properties" in schema and not name.endswith(("Query", "Paging"))
            ],
        }
        return render(request, "api/reference.html", context)


def _route(method: str, path: str, operation: Json, objects: Json) -> Json:
    def name_of(message: Json) -> str:
        return _kind(message["content"]["application/json"]["schema"], objects)[1]

    status = min(operation["responses"])
    parameters = [
        Row(p["name"], *_kind(p["schema"], objects), p["required"], p.get("description", ""))
        for p in operation["parameters"]
        if p["in"] != "header"
    ]
    body = objects[name_of(operation["requestBody"])] if "requestBody" in operation else None
    return {
        **operation,
        "method": method.upper(),
        "path": path,
        "rows": parameters + (_fields(body, objects) if body else []),
        "status": status,
        "answer": name_of(operation["responses"][status]),
    }


def _fields(schema: Json, objects: Json) -> list[Row]:
    required = schema.get("required", ())
    return [
        Row(name, *_kind(field, objects), name in required, field.get("description", ""))
        for name, field in schema["properties"].items()
    ]


def _kind(schema: Json, objects: Json) -> tuple[str, str]:
    """A type in words, and the name of the object in it."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _kind(objects[name], objects) if "enum" in objects[name] else (name, name)
    if choices := schema.get("anyOf") or schema.get("allOf"):
        kinds = [_kind(choice, objects) for choice in choices]
        return " or ".join(words for words, _ in kinds), kinds[0][1]
    if "enum" in schema:
        return ", ".join(f'"{value}"' for value in schema["enum"]), ""
    if schema["type"] == "array":
        words, link = _kind(schema["items"], objects)
        return f"list of {words}", link
    return schema.get("format") or schema["type"], ""
