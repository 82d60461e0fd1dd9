"""Wood's (1973) plane-strain problem."""

from collections.abc import Iterator

from quakewall.pressure.elastic.wood import wood_plane_strain
from quakewall.pressure.elastic.wu_finn.peaks import CurveParameters
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS: tuple[str, ...] = ()

_SOURCE = "Wood (1973)"
# Distance between the walls over H, ν; thrust and moment factors from a separate calculation.
_COMPUTED = (
    (10, 0.3, 0.961, 0.552),
    (10, 0.4, 1.051, 0.591),
    (3, 0.3, 0.848, 0.484),
    (3, 0.4, 0.897, 0.498),
)


def rows(records: RecordFolder) -> Iterator[Row]:
    wide = wood_plane_strain(0.4, 10)
    quoted = "Wood (1973), in Wu and Finn (1999), eq. 1"
    yield Row(quoted, "Rule of thumb's thrust factor, ν 0.4", 1.0, wide.thrust, relative=0.06)
    yield Row(
        quoted,
        "Rule of thumb's height over H, ν 0.4",
        0.63,
        wide.moment / wide.thrust,
        absolute=0.005,
        pinned=0.5623,
        known="The rule places the thrust higher than plane strain does, which is on the safe side "
        "for the moment at the base. The rule is used as published.",
    )
    for length, poisson, thrust, moment in _COMPUTED:
        exact, where = wood_plane_strain(poisson, length), f"walls {length} H apart, ν {poisson}"
        for name, reference, ours in (
            ("Thrust", thrust, exact.thrust),
            ("Moment", moment, exact.moment),
        ):
            quantity = f"{name} factor, {where}"
            yield Row(_SOURCE, quantity, reference, ours, absolute=0.001, published=False)
        beam = float(CurveParameters("uniform", length / 2, poisson).modes.resultants.static[0])
        quantity = f"Wu-Finn's static thrust against plane strain, {where}"
        yield Row(_SOURCE, quantity, exact.thrust, beam, relative=0.06, published=False)
