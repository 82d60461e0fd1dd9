"""A geotechnical report's pressures, held against the load that φ and the earthquake give."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.design.result import Design
from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods import METHODS
from quakewall.analysis.model.fluids import equivalent_fluid
from quakewall.core.notes import Note
from quakewall.core.prose import say
from quakewall.core.working import Column, Table, Working

_NOTABLE = 1.1  # a computed thrust this many times the report's gets a warning


def compared(context: Context, design: Design, computed: Design) -> Design:
    """Return the report's ``design``, saying how it compares with the ``computed`` one."""
    assert design.loads is not None
    if computed.loads is None or computed.method is None:
        warning = Note(
            "report-not-confirmed",
            f"With backfill.phi, no computed thrust confirms the report's. {computed.lack} "
            "The report's pressures may be unsafe here: ask its author to confirm them.",
        )
        return replace(design, warnings=(*design.warnings, warning))
    ours, theirs, title = computed.loads, design.loads, METHODS[computed.method].title
    height, reason = context.ground.height, design.reason
    if context.action.kh and theirs.increment > 0 and ours.increment > 0:
        reason += (
            f" Its seismic increment, {say(theirs.increment, 'force')}, is "
            f"{100 * theirs.increment / ours.increment:.0f} % of the "
            f"{say(ours.increment, 'force')} that is computed from φ ({title}, "
            f"kh = {context.action.kh:.3g})."
        )
    warnings = list(design.warnings)
    pairs = [("static", ours.static_thrust, theirs.static_thrust)]
    if context.action.kh:
        pairs.append(("static plus seismic", ours.thrust, theirs.thrust))
    warnings += [
        _shortfall(context, title, what, force, given)
        for what, force, given in pairs
        if 0 < _NOTABLE * given < force
    ]

    def row(name: str, loads: Loads) -> tuple[str | float, ...]:
        fluid = equivalent_fluid(loads.increment, height)
        return name, loads.static_thrust, loads.increment, loads.increment_height, fluid

    columns = (
        *(Column("Load"), Column("Static thrust", "force"), Column("Seismic increment", "force")),
        *(Column("at height", "length"), Column("Increment as a fluid", "unit_weight")),
    )
    table = Table("On the wall's own back", columns, (row("Report", theirs), row(title, ours)))
    working = Working("The report against the computed load", (computed.reason,), tables=(table,))
    return replace(design, reason=reason, warnings=tuple(warnings), working=(working,))


def _shortfall(context: Context, title: str, what: str, computed: float, given: float) -> Note:
    consequence = "The report's value may be unsafe: ask its author to confirm it."
    if what != "static" and not context.case.wall.restrained:
        consequence = (
            "A wall designed for the report's value may slide in this earthquake. Check that the "
            "estimated permanent displacement is tolerable."
        )
    return Note(
        f"report-below-computed-{what.split()[-1]}",
        f"The {what} thrust computed from φ ({title}) is {say(computed, 'force')}, which is "
        f"{computed / given:.2f} times the report's. {consequence}",
        computed / given,
    )
