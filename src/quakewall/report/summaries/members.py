"""The tables that a structural engineer takes from a restrained wall."""

from quakewall.analysis.design.members import segments_table
from quakewall.analysis.design.result import Design
from quakewall.core.working import Column, Table

_SIGNS = (
    "Forces are unfactored, static plus seismic. “Reversed” is the moment with tension on the "
    "other face. A positive reaction compresses the floor. “Reversed” and “Least” let the soil "
    "pull on the wall, so they err on the safe side. The design pressure is one load case, with "
    "the wall's inertia. The moments envelop several, and can be much larger: design for them."
)
_SUPPORT_ACTIONS = (
    "In a frame program, also apply the seismic actions at the supports, which the report lists."
)


def moments_table(design: Design) -> Table:
    """Return each span's and each support's moment, with its depth and its tension face."""
    columns = (
        *(Column("At"), Column("Depth", "length"), Column("Moment", "moment"), Column("Tension")),
        *(Column("Static", "moment"), Column("Reversed", "moment"), Column("Shear", "force")),
    )
    rows = tuple(
        (
            *(m.name.capitalize(), m.depth, m.moment),
            f"{m.tension_face} face" if m.tension_face else None,
            *(m.static, m.reversed, m.shear),
        )
        for m in design.moments
    )
    return Table("Span and support moments", columns, rows)


def reactions_table(design: Design) -> Table:
    """Return the reaction of each floor: static, and the greatest and least with the earthquake."""
    forces = (Column(name, "force") for name in ("Static", "Greatest", "Least"))
    rows = tuple(
        (
            *(r.name.capitalize(), r.depth, r.static, r.total),
            r.static + (r.seismic_range[0] if r.seismic_range else -r.seismic),
        )
        for r in (design.loads.reactions if design.loads and design.moments else ())
    )
    return Table("Floor reactions", (Column("Support"), Column("Depth", "length"), *forces), rows)


def wall_forces_table(design: Design) -> Table:
    """Return the moments and the floor reactions as one short table, static plus seismic."""
    reactions = {name: forces for name, _, _, *forces in reactions_table(design).rows}
    columns = (
        *(Column("At"), Column("Depth", "length"), Column("Moment", "moment"), Column("Tension")),
        *(Column("Reversed", "moment"), Column("Shear", "force")),
        *(Column("Reaction, max", "force"), Column("Reaction, min", "force")),
    )
    moments = moments_table(design).rows
    supports = {depth for _, depth, *_, shear in moments if shear is not None}
    rows = tuple(
        (name, depth, moment, face, back, shear, *reactions.get(name, (None, None)))
        for name, depth, moment, face, _, back, shear in moments
        # A span's moment that peaks at a support is in that support's row already.
        if shear is not None or depth not in supports
    )
    return Table("Forces in the wall", columns, rows)


def member_tables(design: Design) -> tuple[Table, ...]:
    """Return the moments, the reactions and the straight-segment diagram; none for a free wall."""
    tables = (moments_table(design), reactions_table(design), segments_table(design.segments))
    return tuple(table for table in tables if table.rows)


def member_note(design: Design) -> str:
    """Return the sentences that explain ``member_tables``."""
    if not design.moments:
        return ""
    return f"{_SIGNS} {_SUPPORT_ACTIONS}" if design.segments_need_support_actions else _SIGNS
