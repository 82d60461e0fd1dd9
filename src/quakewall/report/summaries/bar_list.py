"""The bars and the quantities at a glance, for any face."""

from quakewall.analysis.checks.concrete.findings import Reinforcement
from quakewall.core.units import FOOT, System, show
from quakewall.core.working import Column, Table


def bar_list(design: Reinforcement, system: System) -> Table:
    """Return each mark with its shape, length and mass, for one metre or foot of wall."""
    per = FOOT if system == "us" else 1.0
    unit = "ft" if system == "us" else "m"
    columns = (
        *map(Column, ("Mark", "Where", "Bars", "Shape")),
        Column("Length", "length"),
        Column("Number"),
        Column("Mass", "steel_mass"),
    )
    rows = tuple(
        (
            str(mark.number),
            mark.use,
            mark.bars,
            mark.shape,
            mark.length,
            f"{mark.count * per:.3g} per {unit}" if mark.length else f"{mark.count:g}",
            mark.mass,
        )
        for mark in design.marks
    )
    return Table("Bar list", columns, rows)


def quantities_line(design: Reinforcement, system: System, cost: bool = True) -> str:
    """Return the concrete, the steel and any cost, as one sentence."""
    parts = [f"concrete {show(design.concrete_volume, 'volume', system, 3)}"]
    if design.marks:
        parts.append(f"steel {show(design.steel_mass, 'steel_mass', system, 3)}")
    if cost and design.cost is not None:
        parts.append(f"cost {show(design.cost, 'cost', system)}")
    return f"Quantities: {', '.join(parts)}."


def main_bars_line(design: Reinforcement) -> str:
    """Return the heaviest main bars of each face as one sentence; empty for plain concrete."""
    heaviest = sorted((x for x in design.layers if x.direction == "main"), key=lambda x: x.area)
    labels = {(x.part, x.face): x.label for x in heaviest}
    faces = dict.fromkeys((x.part, x.face) for x in design.layers)
    names = {(p, face): f"{face} face" if p == "wall" else f"{p} {face}" for p, face in faces}
    listed = "; ".join(f"{name} {labels[key]}" for key, name in names.items())
    return f"Main bars: {listed}." if listed else ""
