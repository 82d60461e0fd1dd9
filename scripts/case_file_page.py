"""Write docs/case-keys.md from the case model: ``python scripts/case_file_page.py``."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from quakewall.case.loading import case_schema

PAGE = Path(__file__).parents[1] / "docs" / "case-keys.md"
PREAMBLE = """# Case keys

Every key of a [case file](case-file.md). This page is made from the case model by
`scripts/case_file_page.py`. A range is in [SI units](conventions.md#units).
Any quantity may also carry a unit.
"""
BOUNDS = {"exclusiveMinimum": ">", "minimum": "≥", "exclusiveMaximum": "<", "maximum": "≤"}


def options(schema: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield schema
    for option in schema.get("anyOf", ()):
        yield from options(option)


def merged(schema: dict[str, Any]) -> dict[str, Any]:
    """A key's schema with its alternatives folded in; the outermost and first entries win."""
    return {key: value for part in reversed(list(options(schema))) for key, value in part.items()}


def allowed(key: dict[str, Any]) -> str:
    words = key.get("enum") or key.get("x-words") or [key.get("const")] * ("const" in key)
    parts = [", ".join(f"`{word}`" for word in words)] if words else []
    bounds = ", ".join(f"{sign} {key[name]:g}" for name, sign in BOUNDS.items() if name in key)
    if bounds or "x-kind" in key:
        parts.append(f"{bounds} {key.get('x-unit', '')}".strip() or "number")
    plain = {"string": "text", "boolean": "`true`, `false`", "array": "list"}
    return " or ".join(parts) or plain.get(key.get("type", ""), key.get("type", ""))


def default(key: dict[str, Any], required: bool) -> str:
    value = key.get("default")
    if required or value in (None, "", []):
        return "required" * required
    if isinstance(value, bool | str):
        return f"`{str(value).lower() if isinstance(value, bool) else value}`"
    return f"{value:g}" if isinstance(value, float) else str(value)


def section(
    table: dict[str, Any], path: str, heading: str, tables: dict[str, Any], seen: dict[str, str]
) -> Iterator[str]:
    """A table and those inside it. Keys that an earlier table has in full are not repeated."""
    rows, inner = [], []
    for name, schema in table["properties"].items():
        key = merged(schema)
        if reference := key.get("$ref") or key.get("items", {}).get("$ref"):
            inner.append((f"{path}.{name}".strip("."), "items" in key, reference.split("/")[-1]))
            continue
        walls = f" ({', '.join(key['x-wall-types'])})" if "x-wall-types" in key else ""
        given = default(key, name in table.get("required", ()))
        rows.append(f"| `{name}` | {key['description']}{walls} | {allowed(key)} | {given} |")
    yield from (f"## {heading}", "", " ".join(table["description"].split()).replace("``", "`"), "")
    homes = [seen[row] for row in rows if row in seen]
    home = max(homes, key=homes.count, default="")
    if homes.count(home) > 5:
        shared = ", ".join(row.split(" | ")[0][2:] for row in rows if seen.get(row) == home)
        yield from (f"As in {home}: {shared}.", "")
        rows = [row for row in rows if seen.get(row) != home]
    seen.update({row: heading for row in rows if row not in seen})
    if rows:
        yield from ("| Key | Meaning | Values | Default |", "|---|---|---|---|", *rows, "")
    for key_path, listed, name in inner:
        title = f"`[[{key_path}]]`" if listed else f"`[{key_path}]`"
        yield from section(tables[name], key_path, title, tables, seen)


def page() -> str:
    schema = case_schema()
    return "\n".join([PREAMBLE, *section(schema, "", "Top of the file", schema["$defs"], {})])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
