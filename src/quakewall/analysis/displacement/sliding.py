"""How far a wall slides for a given yield acceleration, and which estimate the verdict uses."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.displacement import block as movement_block
from quakewall.analysis.displacement.regressions import peaks_of, regression_estimates
from quakewall.analysis.displacement.results import Estimate, Sliding
from quakewall.displacement.regressions import REGRESSIONS

_UNSTABLE = "The wall slides with no shaking, so its displacement has no bound."


def sliding_of(context: Context, ky: float) -> Sliding:
    """The sliding block and the regressions, for a sliding yield acceleration in g.

    The verdict uses the block when the case has records of its own, and otherwise the case's
    regression: a code's synthetic records match a spectrum, not a duration or a velocity pulse.
    """
    if not ky > 0:
        names: list[tuple[str, str]] = [(movement_block.ID, movement_block.TITLE)]
        names += [(fit.id, fit.title) for fit in REGRESSIONS.values()]
        failed = (Estimate(*name, None, status="no-solution", reason=_UNSTABLE) for name in names)
        return Sliding(ky, tuple(failed), _UNSTABLE)
    recorded = bool(context.case.seismic.records)
    wanted = movement_block.ID if recorded else context.case.displacement.regression
    block = movement_block.block_estimate(context, ky)
    if recorded and block.status == "ok":
        block = replace(block, used=True)
    regressions, working = regression_estimates(ky, peaks_of(context), wanted)
    estimates = (block, *regressions)
    return Sliding(ky, estimates, _choice(next(e for e in estimates if e.id == wanted)), working)


def _choice(estimate: Estimate) -> str:
    if not estimate.used:
        return f"{estimate.title} gives no displacement. {estimate.reason}"
    if estimate.records:
        return f"The verdict uses the sliding block: {estimate.basis}."
    return f"The case has no record, so the verdict uses {estimate.title}: {estimate.basis}."
