"""A case's code block, turned into coefficients and a spectrum."""

from collections.abc import Sequence

import numpy as np

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.loads.forces import headline
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.codes.action import FreeFieldPeaks, SeismicAction
from quakewall.codes.registry import CODES
from quakewall.schema.fields import Problem

_DEPTHS = 21


def code_action_of(case: Case, motions: Sequence[Motion]) -> SeismicAction | None:
    """Return the action by the case's code, or None if the case names no code."""
    table = case.seismic.table
    if table is None:
        return None
    key = table.free_field_key
    return table.action(case.wall_facts, _free_field_peaks(case, motions, key) if key else None)


def _free_field_peaks(case: Case, motions: Sequence[Motion], key: str) -> FreeFieldPeaks:
    """The peak at the surface, and the mean of the peaks over the wall's height."""
    fields = [motion.free_field for motion in motions if motion.free_field]
    if not fields or len(fields) < len(motions):
        fix = next((m.failure for m in motions if m.failure), "Give backfill.vs and a motion")
        problem = Problem(
            f"seismic.{CODES[case.seismic.code].key}.{key}", f"needs a free field. {fix}"
        )
        raise CaseError([problem], str(case.path or "the case"))
    depth = np.linspace(0, case.wall.height, _DEPTHS)
    peaks = [np.abs(field.acceleration(depth)).max(axis=1) for field in fields]
    means = [float(np.trapezoid(profile, depth)) / case.wall.height for profile in peaks]
    return FreeFieldPeaks(headline([float(profile[0]) for profile in peaks]), headline(means))
