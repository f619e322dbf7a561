"""The JSON Schema of a problem file, generated from the models."""

from collections.abc import Mapping
from typing import Any

import msgspec

from graphstat.problems.base import Problem

_QUANTITY = {"type": "string", "pattern": "^\\s*[-+−]? ?[.,]?[0-9]", "description": "A number with its unit."}
_CSV = {
    "type": "string",
    "pattern": "\\.([cCtT][sS][vV]|[tT][xX][tT]|[xX][lL][sS][xXmM](#.+)?)$",
    "description": "A CSV or a workbook beside the problem.",
}
_ABOUT = ("default", "description", "title")


def schema_of(models: Mapping[str, type[Problem]]) -> dict[str, Any]:
    """One schema for all kinds. It picks a kind's keys by `kind`, so that an editor offers only those."""
    references, definitions = msgspec.json.schema_components(list(models.values()))
    for model in models.values():
        definitions[model.__name__]["properties"]["$schema"] = {"type": "string"}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A graphstat problem",
        "type": "object",
        "properties": {"kind": {"enum": list(models)}},
        "required": ["kind"],
        "allOf": [
            {"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]}, "then": reference}
            for kind, reference in zip(models, references, strict=True)
        ],
        "$defs": {name: _widened(definition) for name, definition in definitions.items()},
    }


def _widened(schema: Any) -> Any:
    """Allow the text that the reader takes for a number with a unit, or for a list."""
    if isinstance(schema, list):
        return [_widened(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    # TOML has no null, and editors would offer it as the default.
    parts = {key: _widened(part) for key, part in schema.items() if (key, part) != ("default", None)}
    if parts.get("items") is False:
        del parts["items"]  # maxItems says the same, and Taplo takes this to forbid every entry.
    is_list = parts.get("type") == "array" and "prefixItems" not in parts
    is_named = parts.get("type") == "object" and isinstance(parts.get("additionalProperties"), dict)
    if not (parts.pop("x-dimension", None) or is_list or is_named):
        return parts
    about = {key: parts.pop(key) for key in _ABOUT if key in parts}
    return {**about, "anyOf": [parts, _CSV if is_list or is_named else _QUANTITY]}
