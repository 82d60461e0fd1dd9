"""All the comparisons."""

import pkgutil
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, get_args

from quakewall.core.errors import InputError
from quakewall.core.plain import plain
from quakewall.core.version import VERSION
from quakewall.validation import sources
from quakewall.validation.rows import RecordFolder, Row, Verdict

SOURCES = tuple(module.name for module in pkgutil.iter_modules(sources.__path__))


@dataclass(frozen=True)
class Validation:
    """Every comparison, and the misprints in the papers that we correct."""

    rows: tuple[Row, ...]
    misprints: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return all(row.verdict != "DISAGREES" for row in self.rows)

    @property
    def counts(self) -> dict[str, int]:
        return {name: sum(row.verdict == name for row in self.rows) for name in get_args(Verdict)}

    def to_dict(self) -> dict[str, Any]:
        rows = [
            {
                "source": row.source,
                "quantity": row.quantity,
                "unit": row.unit,
                "kind": "published" if row.published else "cross-check",
                "reference": row.reference,
                "ours": row.ours,
                "difference": row.difference,
                "tolerance": row.tolerance,
                "pinned": row.pinned,
                "inferred": bool(row.inferred),
                "verdict": row.verdict,
                "explanation": row.explanation,
            }
            for row in self.rows
        ]
        head = {"format": 1, "version": VERSION, "passed": self.passed, "counts": self.counts}
        return dict(plain(head | {"rows": rows, "misprints": self.misprints}))


def rows_of(source: str, records: str | Path | None = None) -> list[Row]:
    if records is not None and not Path(records).is_dir():
        raise InputError(f"{records}: no such folder. Name the one that holds the real records.")
    folder = RecordFolder(None if records is None else Path(records))
    return list(import_module(f"{sources.__name__}.{source}").rows(folder))


def validate(records: str | Path | None = None) -> Validation:
    """Recompute every comparison. ``records`` is the folder of real records, if you have them."""
    modules = [import_module(f"{sources.__name__}.{source}") for source in SOURCES]
    return Validation(
        rows=tuple(row for source in SOURCES for row in rows_of(source, records)),
        misprints=tuple(text for module in modules for text in getattr(module, "MISPRINTS", ())),
    )
