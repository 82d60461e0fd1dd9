"""The part of an analysis that is quick enough to follow each keystroke."""

from typing import Any

from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.overall.suite import SUITE as OVERALL
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.analysis.run import analyze_briefly
from quakewall.case.model import Case
from quakewall.case.seismic import Synthetic
from quakewall.core.errors import InputError, NoSolution
from quakewall.web.views.results import first_view, pending_view

# The design method always runs. An analysis needs one more by name, and this one costs least.
_METHODS = ("seed-whitman",)


def first_look(case: Case, files: Files) -> dict[str, Any]:
    """Return the view of a case without its overall stability, its records and the other methods.

    The verdict is pending if either of the first two was left out. Where the seismic action itself
    comes from the records, the view has no numbers.
    """
    quick, seismic, pending = case, case.seismic, []
    if OVERALL.runs_on(case):
        quick = quick.model_copy(update={"overall": None})
        pending.append("overall stability")
    synthetic = (seismic.synthetic or Synthetic()).count and seismic.table and has_stiffness(case)
    if seismic.records or synthetic:
        pending.append("the analysis through records")
        if seismic.kh is None and seismic.table is None:
            return pending_view(pending)
        still = seismic.model_copy(update={"records": (), "synthetic": Synthetic(count=0)})
        quick = quick.model_copy(update={"seismic": still})
    try:
        return first_view(analyze_briefly(quick, _METHODS, files), pending)
    except (InputError, NoSolution):
        if not pending:
            raise
        return pending_view(pending)  # the whole analysis may succeed, and else it says why not
