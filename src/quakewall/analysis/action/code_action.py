"""A case's code block, turned into coefficients and a spectrum."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from quakewall.analysis.loads.forces import headline
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.codes import gutenberg_richter as gutenberg_richter_1956
from quakewall.codes import terzaghi as terzaghi_1950
from quakewall.codes.aashto import action as aashto_lrfd_9
from quakewall.codes.action import SeismicAction, WallFacts
from quakewall.codes.asce7 import action as asce7
from quakewall.codes.eurocode import action as en1998_5_2004
from quakewall.codes.spectrum import Spectrum
from quakewall.schema.fields import Problem

if TYPE_CHECKING:
    from quakewall.analysis.action.motions import Motion

_DEPTHS = 21


def spectrum_of(case: Case) -> Spectrum | None:
    """The code's spectrum at the surface, where it has one."""
    if block := case.seismic.eurocode:
        return block.hazard.spectrum
    shaking = shaking_of(case, ())
    return shaking.spectrum if shaking else None


def shaking_of(case: Case, motions: Sequence["Motion"]) -> SeismicAction | None:
    """None for a case with no code block."""
    seismic = case.seismic
    if eurocode := seismic.eurocode:
        field = _free_field_peaks(case, motions) if eurocode.height_average else None
        return en1998_5_2004.shaking(eurocode.hazard, _facts(case), eurocode.r, field)
    if aashto := seismic.aashto:
        options = (aashto.height_reduction, aashto.movement_rule, aashto.pgv_factor)
        return aashto_lrfd_9.shaking(aashto.hazard, _facts(case), *options)
    if asce := seismic.asce7:
        return asce7.shaking(asce.sds, asce.sd1, asce.pga_m, asce.level)
    if seismic.terzaghi:
        return terzaghi_1950.shaking(seismic.terzaghi.ah, seismic.terzaghi.av)
    if seismic.gutenberg_richter:
        return gutenberg_richter_1956.shaking(seismic.gutenberg_richter.magnitude)
    return None


def _facts(case: Case) -> WallFacts:
    wall, table = case.wall, case.water.depth
    sand, top = False, 0.0
    for _, bottom, soil in case.backfill.soils():
        wet = table is not None and max(top, table) < min(bottom, wall.height)
        sand, top = sand or (wet and not soil.cohesion), bottom
    movement = case.seismic.tolerable_movement
    return WallFacts(wall.height, wall.type == "gravity", wall.restrained, movement, sand)


def _free_field_peaks(case: Case, motions: Sequence["Motion"]) -> tuple[float, float]:
    """The peak at the surface, and the mean of the peaks over the wall's height."""
    fields = [motion.free_field for motion in motions if motion.free_field]
    if not fields or len(fields) < len(motions):
        fix = next((m.failure for m in motions if m.failure), "Give backfill.vs and a motion")
        problem = Problem("seismic.eurocode.height_average", f"needs a free field. {fix}")
        raise CaseError([problem], str(case.path or "the case"))
    depth = np.linspace(0, case.wall.height, _DEPTHS)
    peaks = [np.abs(field.acceleration(depth)).max(axis=1) for field in fields]
    means = [float(np.trapezoid(profile, depth)) / case.wall.height for profile in peaks]
    return headline([float(profile[0]) for profile in peaks]), headline(means)
