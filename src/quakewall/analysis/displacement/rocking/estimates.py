"""Sliding and rocking after Prakash, Wu and Rafnsson (1995), for a case's own wall."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from quakewall.analysis.context import Context
from quakewall.analysis.displacement.regressions import peaks_of
from quakewall.analysis.displacement.results import Estimate
from quakewall.analysis.displacement.rocking.model import (
    cycles_in,
    lacking_soil,
    pair_of,
    rigid_wall,
)
from quakewall.analysis.displacement.rocking.working import equation_working, rocking_working
from quakewall.case.soil import Soil
from quakewall.core import literature
from quakewall.core.errors import NoSolution, NotApplicable
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.working import Axis, Graph, Series, Value
from quakewall.displacement.prakash_equations import prakash_equation
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS
from quakewall.displacement.rocking import MAGNITUDES, Rocking, rock, stiff_base_warning
from quakewall.displacement.rocking_springs import RockingModel
from quakewall.site.presets import PRESETS
from quakewall.stability.geometry import Geometry

_MODEL = "prakash", cite("Prakash et al. (1995), a reconstruction", literature.PRAKASH)
_EQUATION = "prakash-equation", "Prakash et al. (1995), eqs. 7 to 9"
_CONSERVATIVE = (
    "For comparison only. This model adds displacement in every cycle, even below ky, and "
    "is usually far more conservative than the sliding block."
)
_COMPARE = "Its result may be too high or too low: compare it with the sliding block."
_LARGEST_CHARTED = 0.10  # of the height, in the paper's Table 10


def rocking_of(context: Context) -> tuple[Estimate, Estimate]:
    """Return the reconstructed model and the paper's equations, for comparison."""
    model = design_estimate(context, context.geometry)
    if model.displacement is not None:
        model = replace(model, warnings=(_CONSERVATIVE, *model.warnings))
    return model, _attempt(_EQUATION, _equation_estimate, context)


def design_estimate(context: Context, geometry: Geometry) -> Estimate:
    """Return the reconstructed model's movement of the top of one section of the case's wall."""
    return _attempt(_MODEL, partial(_model_estimate, geometry=geometry), context)


def _attempt(
    name: tuple[str, str], run: Callable[[Context], Estimate], context: Context
) -> Estimate:
    try:
        return run(context)
    except NotApplicable as error:
        return Estimate(*name, None, status="not-applicable", reason=str(error))
    except NoSolution as error:
        return Estimate(*name, None, status="no-solution", reason=str(error))


def _shaking(context: Context, lacking: list[str]) -> tuple[float, int]:
    """The sine's amplitude and its number of cycles, if nothing is ``lacking``."""
    cycles = cycles_in(context.case)
    if cycles is None:
        lacking = [*lacking, "seismic.magnitude (or displacement.cycles)"]
    if lacking or cycles is None:
        raise NotApplicable(f"It needs {', '.join(lacking)}.")
    pga = context.shared(peaks_of).pga
    if pga == 0:
        raise NotApplicable("The case is static: give seismic.kh above 0.")
    return pga, cycles


def _model_estimate(context: Context, geometry: Geometry) -> Estimate:
    kh, cycles = _shaking(context, lacking_soil(context.case))
    pair, frequency = pair_of(context.case, context.ground), context.case.displacement.frequency
    model = RockingModel.of(rigid_wall(geometry), pair.base, pair.backfill)
    moved = rock(model, kh, cycles, frequency)
    estimate = Estimate(
        *_MODEL,
        float(moved.top[-1]),
        f"at the top, after {cycles} cycles of {kh:.3g} g at {frequency:g} Hz",
        warnings=(*_warnings(context, geometry, model, moved), *_beyond_the_paper(context, kh)),
    )
    if not context.explains:
        return estimate
    first, second = model.frequencies(moved.springs)
    values = {
        "sliding": Value(float(moved.sliding[-1]), "movement"),
        "rotation": Value(math.degrees(moved.rotation[-1]), "angle"),
        "share_of_height": Value(float(moved.top[-1]) / model.wall.height, "fraction"),
        "cycles": Value(cycles),
        "first_frequency": Value(float(first), "frequency"),
        "second_frequency": Value(float(second), "frequency"),
    }
    return replace(
        estimate,
        values=values,
        working=(rocking_working(model, pair.backfill, kh, frequency, moved),),
        histories=(_by_cycle(moved),),
    )


def _by_cycle(moved: Rocking) -> Graph:
    count = np.arange(moved.top.size, dtype=np.float64)
    series = (
        Series("At the top", count, moved.top),
        Series("By sliding", count, moved.sliding),
        Series("By rotation", count, moved.top - moved.sliding),
    )
    moved_axis = Axis("Permanent displacement", "movement")
    return Graph("Displacement cycle by cycle", Axis("Cycle"), moved_axis, series)


def _left_out(context: Context, geometry: Geometry) -> list[str]:
    ground, soil = context.ground, context.case.foundation
    features = {
        "the backfill's slope": bool(ground.slope or ground.surface),
        "the batter's effect on the thrust": bool(ground.batter),
        "surcharge": bool(ground.surcharges),
        "water": ground.wet or ground.front_water_depth < ground.height,
        "the backfill's cohesion": any(stratum.cohesion for stratum in ground.strata),
        "layering": len(ground.strata) > 1,
        "the key": geometry.key_depth > 0,
        "the loads on the wall": bool(context.case.wall.loads or context.case.wall.wind_pressure),
        "the layers under the base": bool(soil and len(soil.layers) > 1),
        "the slope in front": bool(soil and soil.slope),
        "rock under the base soil": bool(soil and soil.depth_to_rock),
    }
    return [name for name, present in features.items() if present]


def _warnings(
    context: Context, geometry: Geometry, model: RockingModel, moved: Rocking
) -> Iterator[str]:
    if left_out := _left_out(context, geometry):
        yield Note(
            "rocking-left-out",
            f"The sliding and rocking model leaves out {', '.join(left_out)}. {_COMPARE}",
        )
    if model.backfill is None:
        yield (
            "The backfill has no stiffness, so the wall never swings back. That is on the safe "
            "side. Give backfill.vs for a closer estimate."
        )
    if warning := stiff_base_warning(model.base):
        yield warning
    if moved.pushed_back:
        yield (
            "In some cycles the wall swings back as far as it swung out, and gains nothing. "
            f"The model was not fitted to such a motion. {_COMPARE}"
        )
    if moved.top[-1] > _LARGEST_CHARTED * model.wall.height:
        yield "The top moves by over a tenth of the height: read that as failure. Widen the base."


def _beyond_the_paper(context: Context, kh: float) -> Iterator[str]:
    case = context.case
    magnitude = None if case.displacement.cycles else case.seismic.magnitude
    ranges = (
        ("height", case.wall.height, HEIGHTS, "length"),
        ("acceleration", kh, ACCELERATIONS, "acceleration"),
        ("magnitude", magnitude, MAGNITUDES, "number"),
    )
    for name, value, (low, *_, high), kind in ranges:
        if value is not None and not low <= value <= high:
            span = f"{say(low, kind)} to {say(high, kind)}"
            yield (
                f"The {name}, {say(value, kind)}, lies outside the {span} that Prakash et al. "
                f"(1995) studied. {_COMPARE}"
            )
    if case.displacement.frequency != 1 or case.wall.type != "gravity":
        yield f"The sliding and rocking model was fitted to gravity walls at 1 Hz. {_COMPARE}"


def _equation_estimate(context: Context) -> Estimate:
    case, geometry = context.case, context.geometry
    fill, base = _preset(case.backfill, "BF"), _preset(case.foundation, "BS")
    if not (fill and base):
        raise NotApplicable(
            "They hold only for the soils of Prakash et al. (1995), unchanged: backfill.preset "
            "BF1 to BF3 and foundation.preset BS1 to BS7."
        )
    if (
        case.wall.type != "gravity"
        or case.displacement.frequency != 1
        or _left_out(context, geometry)
    ):
        raise NotApplicable(
            "They hold only for a gravity wall with a vertical back and a level, dry, unloaded "
            "backfill, at 1 Hz."
        )
    kh, cycles = _shaking(context, [])
    try:
        fitted = prakash_equation(f"{fill}-{base}", geometry.height, geometry.width, kh, cycles)
    except NoSolution as error:
        raise NotApplicable(str(error)) from None
    return Estimate(
        *_EQUATION,
        fitted.displacement,
        f"at the top, by eq. {fitted.equation.number}",
        warnings=("For comparison only. It can be several times off the authors' own tables.",),
        working=(equation_working(_EQUATION[1], fitted),),
    )


def _preset(soil: Soil | None, family: str) -> str | None:
    """The soil's preset, if it is of this family and the case has not changed it."""
    if soil is None or soil.preset is None or not soil.preset.startswith(family):
        return None
    keys = ("unit_weight", "phi", "cohesion", "void_ratio", "curves")
    same = all(getattr(soil, key) == getattr(PRESETS[soil.preset], key) for key in keys)
    return soil.preset if same and soil.vs is None and soil.gmax is None else None
