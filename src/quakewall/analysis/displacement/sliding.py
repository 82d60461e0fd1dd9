"""How far a wall slides for a given yield acceleration, and which estimate the verdict uses."""

from dataclasses import replace

from quakewall.analysis.context import Context
from quakewall.analysis.displacement import block as sliding_block
from quakewall.analysis.displacement.regressions import peaks_of, regression_estimates
from quakewall.analysis.displacement.results import Estimate, Sliding
from quakewall.displacement.regressions import REGRESSIONS
from quakewall.stability.geometry import Geometry

_UNSTABLE = "The wall slides under static load, so its displacement has no bound."


def sliding_of(context: Context, ky: float, geometry: Geometry | None = None) -> Sliding:
    """Return the estimates of permanent displacement that a verdict can rest on.

    Parameters
    ----------
    context
        The case, with its motions.
    ky
        The section's yield acceleration in sliding, in g.
    geometry
        The section, for the sliding and rocking model. The default is the case's own.
    """
    sliding = _block_and_regressions(context, ky)
    if not (context.case.displacement.with_rocking and ky > 0):
        return sliding
    from quakewall.analysis.displacement.rocking.estimates import design_estimate

    return _with_rocking(sliding, design_estimate(context, geometry or context.geometry))


def _with_rocking(sliding: Sliding, rocking: Estimate) -> Sliding:
    """Let the verdict use the sliding and rocking model, but never less than the wall slides.

    The model's springs have no strength, so on stiff ground it misses a wall that slides away.
    """
    block, slid = sliding.used, sliding.displacement
    if rocking.displacement is None:
        reason = f"{rocking.title} gives no displacement. {rocking.reason}"
    elif block is not None and slid is not None and slid > rocking.displacement:
        reason = (
            f"The verdict uses {block.title}: {block.basis}. It gives more than the sliding and "
            "rocking model, which leaves out the soil's strength."
        )
        return replace(sliding.beside((rocking,)), reason=reason)
    else:
        rocking = replace(rocking, used=True)
        reason = f"The verdict uses {rocking.title}: sliding and rocking {rocking.basis}."
        if slid is None:
            reason += (
                " That model leaves out the soil's strength, so it replaces the seismic sliding "
                f"check only beside an estimate of sliding. {sliding.reason}"
            )
    others = tuple(replace(estimate, used=False) for estimate in sliding.estimates)
    return replace(sliding, estimates=(*others, rocking), reason=reason, unbounded=slid is None)


def _block_and_regressions(context: Context, ky: float) -> Sliding:
    """Return the sliding block and the regressions, for a sliding yield acceleration in g.

    The verdict uses the block when the case has records of its own, and otherwise the case's
    regression: a code's synthetic records match a spectrum, not a duration or a velocity pulse.
    """
    if not ky > 0:
        names: list[tuple[str, str]] = [(sliding_block.ID, sliding_block.TITLE)]
        names += [(fit.id, fit.title) for fit in REGRESSIONS.values()]
        failed = (Estimate(*name, None, status="no-solution", reason=_UNSTABLE) for name in names)
        return Sliding(ky, tuple(failed), _UNSTABLE)
    recorded = bool(context.case.seismic.records)
    wanted = sliding_block.ID if recorded else context.case.displacement.regression
    block = sliding_block.block_estimate(context, ky)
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
