"""The methods side by side: one table for the terminal, the report and the web app."""

from collections.abc import Mapping

from quakewall.analysis.loads.results import MethodResult
from quakewall.analysis.model.fluids import SEISMIC_FLUID, STATIC_FLUID
from quakewall.core.working import Column, Table

LOAD_COLUMNS = {
    "total_moment": Column("Total moment", "moment"),
    "total_shear": Column("Total shear", "force"),
    "thrust": Column("Total thrust", "force"),
    "increment": Column("Thrust increment", "force"),
    "increment_height": Column("Increment height", "length"),
    "wall_moment": Column("Moment increment", "moment"),
    "wall_shear": Column("Shear increment", "force"),
}
FLUID_COLUMNS = {
    STATIC_FLUID: Column("Fluid, static", "unit_weight"),
    SEISMIC_FLUID: Column("Fluid, increment", "unit_weight"),
}


def comparison_table(methods: Mapping[str, MethodResult], design: str | None) -> Table:
    """Return each method's loads on the wall's own back. ``design`` is the design method's id.

    A total is static plus seismic, and an increment is the seismic part alone.
    """
    rows: list[tuple[str | float | None, ...]] = []
    for result in methods.values():
        if result.answer is None:
            status = result.status.replace("-", " ")
            rows.append((result.title, status, *[None] * (len(LOAD_COLUMNS) + len(FLUID_COLUMNS))))
            continue
        use = "DESIGN" if result.id == design else "comparison" * result.for_comparison
        loads = (getattr(result.answer.loads, key) for key in LOAD_COLUMNS)
        fluids = (result.answer.values[key].value for key in FLUID_COLUMNS)
        rows.append((result.title, use, *loads, *fluids))
    columns = (Column("Method"), Column("Use"), *LOAD_COLUMNS.values(), *FLUID_COLUMNS.values())
    return Table("Loads by method", columns, tuple(rows))
