"""What a chart of sliding and rocking is drawn for: the soils, perhaps a wall, and the shaking."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from quakewall.analysis.displacement.rocking.model import cycles_in, pair_of, rigid_wall
from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.wall_geometry import geometry_of
from quakewall.case.model import Case
from quakewall.core.arrays import FloatArray, require
from quakewall.core.errors import InputError, NotApplicable
from quakewall.core.units import show
from quakewall.displacement.prakash_walls import PAIRS, SoilPair, paper_pair
from quakewall.displacement.rocking import cycles_of, stiff_base_warning
from quakewall.displacement.rocking_springs import RockingModel
from quakewall.schema.quantities import parse_quantity

DEFAULT_PAIR = "BF3-BS2"  # that of the figures of Prakash et al. (1995)
_DEFAULT_MAGNITUDE = 7.5

_RECONSTRUCTION = (
    "A reconstruction of Prakash, Wu and Rafnsson (1995), fitted to their Tables 7 and 8. It is "
    "usually far more conservative than a sliding block."
)
_PAPER_WALLS = (
    "Walls given by height have a vertical back, a 0.5 m crest and the least base that is "
    "statically safe against sliding, overturning and uplift of the heel."
)
_CASE_SOILS = "The case's backfill is taken as one level, dry, unloaded and cohesionless soil."


@dataclass(frozen=True)
class Subject:
    """``case`` is None for the preset soils, and ``own`` is the model of the case's own wall."""

    pairs: tuple[SoilPair, ...]
    cycles: int
    frequency: float
    case: Case | None = None
    own: RockingModel | None = None

    def notes(self, by_height: bool) -> Iterator[str]:
        yield _RECONSTRUCTION
        if by_height:
            yield _PAPER_WALLS
        if self.case is not None:
            yield _CASE_SOILS
        if self.pairs[0].backfill.gmax is None:
            yield "The backfill has no stiffness (backfill.vs), so the wall never swings back."
        bases = [self.own.base] if self.own else [pair.model(10.0).base for pair in self.pairs]
        if warning := max(map(stiff_base_warning, bases)):
            yield warning


def subject_of(
    names: Sequence[str] = (),
    case: Case | None = None,
    magnitude: float | None = None,
    frequency: float | None = None,
) -> Subject:
    """Return preset pairs by name ("all" for the 21), or a case's, with any options applied."""
    if case is not None and names:
        raise InputError("--pair and --case both choose the soils. Give one of them.")
    if magnitude is not None:
        require("--magnitude", magnitude, 4 <= magnitude <= 9.5, "be from 4 to 9.5")
    if frequency is not None:
        require("--frequency", frequency, 0.1 <= frequency <= 20, "be from 0.1 to 20 Hz")
    given = cycles_in(case) if case is not None and magnitude is None else None
    cycles = given or cycles_of(magnitude or _DEFAULT_MAGNITUDE)
    if case is None:
        chosen = PAIRS if "all" in map(str.lower, names) else names or (DEFAULT_PAIR,)
        pairs = {pair.name: pair for pair in map(paper_pair, chosen)}
        return Subject(tuple(pairs.values()), cycles, frequency or 1.0)
    ground = ground_of(case)
    try:
        pair = pair_of(case, ground)
        wall = None if case.wall.restrained else rigid_wall(geometry_of(case, ground))
    except NotApplicable as error:
        raise InputError(f"{case.path or 'The case'} cannot be charted. {error}") from None
    own = RockingModel.of(wall, pair.base, pair.backfill) if wall else None
    return Subject((pair,), cycles, frequency or case.displacement.frequency, case, own)


def quantities(
    option: str, typed: Sequence[str | float], kind: str, least: float, most: float
) -> FloatArray:
    """Return an option's values, which may carry units, in bare units and in rising order."""
    values = []
    for text in typed:
        try:
            values.append(parse_quantity(text, kind))
        except ValueError as error:
            raise InputError(f"{option} {text}: {error}.") from None
        if not least <= values[-1] <= most:
            bounds = " to ".join(show(bound, kind) for bound in (least, most))
            raise InputError(f"{option} {text}: must be from {bounds}.")
    return np.unique(values)
