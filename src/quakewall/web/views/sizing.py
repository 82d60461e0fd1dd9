"""What the web app shows of a search for the least section, or for the narrowest base.

Each view has ``wall``, the table to put in the case, which is None if no section passes.
"""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from quakewall.analysis.sizing.results import Optimum, Relief, Sizing
from quakewall.case.model import Case
from quakewall.case.rewrite import with_wall
from quakewall.core.units import System, show
from quakewall.report.summaries import sizing_summary
from quakewall.web.case_files import as_toml
from quakewall.web.views import blocks
from quakewall.web.views.results import check_tables


def optimum_view(optimum: Optimum, case: Case, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Return the view of an optimum. ``typed`` is the case as the form holds it."""
    system, shown = case.units, []
    for table in sizing_summary.optimum_tables(optimum, system):
        kept = [n for n, column in enumerate(table.columns) if column.label != "Key"]
        columns = tuple(table.columns[n] for n in kept)
        rows = tuple(tuple(row[n] for n in kept) for row in table.rows)
        shown += blocks.table(replace(table, columns=columns, rows=rows), system)
    if optimum.case is None:
        shown += check_tables(optimum.governing, system)
    return {
        "wall": _wall(typed, case, optimum.case),
        "lead": [
            *blocks.heading(sizing_summary.headline(optimum, system)),
            *blocks.text(optimum.reason),
        ],
        "reliefs": _reliefs(optimum.reliefs, system),
        "blocks": [*shown, *blocks.listed(optimum.notes, "note", "Limits of the search")],
    }


def sizing_view(sizing: Sizing, case: Case, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Return the view of a sizing. ``typed`` is the case as the form holds it."""
    system = case.units
    widths = {"Narrowest base": sizing.width, "For the static checks alone": sizing.static_width}
    shown = [(label, show(w, "length", system)) for label, w in widths.items() if w is not None]
    return {
        "wall": _wall(typed, case, sizing.case),
        "lead": [*blocks.figures(shown), *blocks.text(sizing.reason)],
        "reliefs": _reliefs(sizing.reliefs, system),
        "blocks": [
            *blocks.graphs(sizing.chart.graphs, system),
            *blocks.listed(sizing.warnings, "warning", "Warnings"),
        ],
    }


def _wall(typed: Mapping[str, Any], given: Case, found: Case | None) -> Any:
    """Return the wall's table with the dimensions found, in the units that the user types."""
    if found is None:
        return None
    text = with_wall(as_toml({"wall": typed["wall"]}), given.wall, found.wall, given.units == "us")
    return tomllib.loads(text)["wall"]


def _reliefs(reliefs: Iterable[Relief], system: System) -> list[dict[str, Any]]:
    return [
        {
            "assumption": relief.assumption,
            "action": relief.action,
            "gain": f"Base about {show(relief.width, 'length', system)}, with "
            f"{show(relief.concrete, 'volume', system, 3)} of concrete.",
            "keys": dict(relief.keys),
        }
        for relief in reliefs
    ]
