"""Our moments against those measured in the centrifuge: Table 2 of Brandenberg et al. (2020).

No constant here is fitted to the measured moments. The gauge's depth, the slabs' masses and the
set-up of the limit methods are inferred from the paper's own predictions.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.context import Context
from quakewall.analysis.methods import METHODS
from quakewall.analysis.methods.elastic.continuum.wall import ContinuumWall
from quakewall.analysis.methods.elastic.winkler.harmonic import single_frequency
from quakewall.analysis.methods.elastic.winkler.motions import motions_for
from quakewall.analysis.methods.elastic.winkler.wall import SprungWall
from quakewall.case.loading import parse_case
from quakewall.charts.wall_inertia import without_inertia
from quakewall.core.arrays import FloatArray
from quakewall.core.errors import NoSolution
from quakewall.motion.record import Record
from quakewall.validation.centrifuge_motions import stand_in
from quakewall.validation.centrifuge_tests import SHAKES, Shake, case_of, limit_case_of

STAND_IN, SINGLE = "Winkler, stand-in records", "Winkler, single frequency"
# These two take the free field that a case has by default: damped, and softened layer by layer.
DEFAULT, CONTINUUM = "Winkler, default free field", "Continuum, default free field"
LIMIT_METHODS = {"Mononobe-Okabe": "mononobe-okabe", "Seed-Whitman": "seed-whitman"}
INFERRED = (
    "The set-up is inferred from the predictions of Brandenberg et al. (2020): the gauge's depth, "
    "the slabs' masses, an undamped free field, and a fixed base for the limit methods."
)

Diagrams = dict[str, FloatArray]
# A value for each of ``SHAKES``, by method and by whether the wall has inertia.
ByMethod = dict[tuple[str, bool], FloatArray]
Progress = Callable[[Sequence[Shake]], Iterable[Shake]]


def context_of(shake: Shake, record: Record) -> Context:
    """The paper's softening stands in for the free field, so none is run."""
    return replace(Context.of(case_of(shake)), motions=(Motion(record, "surface"),))


def default_context_of(shake: Shake, record: Record) -> Context:
    """Return a test as an ordinary case, whose free field is found layer by layer."""
    data = case_of(shake).to_dict()
    data["seismic"]["records"] = [{"path": "stand-in"}]
    data["winkler"]["softening"] = "free-field"
    return Context.of(parse_case(data), {"stand-in": record})


def predictions(records: Sequence[Record], progress: Progress = iter) -> ByMethod:
    """Return the seismic moments at the gauge in kN·m/m; NaN where a method has no solution.

    With no records, the methods that need a stand-in are left out.
    """
    found: dict[tuple[str, bool], list[float]] = {}
    for shake in progress(SHAKES):
        each = _under_record(shake, stand_in(shake, records)) if records else {}
        for key, moment in (each | _without_record(shake)).items():
            found.setdefault(key, []).append(moment)
    return {key: np.array(values) for key, values in found.items()}


def residuals(predicted: ByMethod) -> ByMethod:
    """Return ln(measured/predicted). Above 0, a method gives too little."""
    measured = np.array([shake.measured for shake in SHAKES])
    return {key: np.log(measured / moments) for key, moments in predicted.items()}


def scatter(values: FloatArray) -> tuple[float, float, int]:
    """The mean, the standard deviation and the count of the residuals that exist."""
    solved = values[np.isfinite(values)]
    if solved.size < 2:
        return math.nan, math.nan, solved.size
    return float(solved.mean()), float(solved.std()), solved.size


def limit_diagrams(shake: Shake, method: str, inertia: bool) -> Diagrams | None:
    """Return a limit method's seismic pressure and moment, set up as in the paper.

    The paper puts the whole of Mononobe-Okabe's increment on the wall, and not its horizontal part.
    """
    context = Context.of(limit_case_of(shake, rough=method == "mononobe-okabe"))
    light = without_inertia(context).result(METHODS[method]).answer
    own = context.result(METHODS[method]).answer if inertia else light
    if light is None or own is None:
        return None
    earth, whole = light.loads.profile, own.loads.profile
    more = 1 / math.cos(math.radians(context.case.wall.friction)) - 1
    diagrams = {name: whole[name] + more * earth[name] for name in ("pressure", "shear", "moment")}
    return diagrams | {"depth": whole["depth"], "moment_envelope": np.abs(diagrams["moment"])}


def _at_gauge(shake: Shake, diagrams: Diagrams | None) -> float:
    if diagrams is None:
        return math.nan
    return float(np.interp(shake.gauge, diagrams["depth"], diagrams["moment_envelope"]))


def _under_record(shake: Shake, record: Record) -> dict[tuple[str, bool], float]:
    published, default = context_of(shake, record), default_context_of(shake, record)
    models: dict[str, tuple[Context, type[SprungWall | ContinuumWall]]] = {
        STAND_IN: (published, SprungWall),
        DEFAULT: (default, SprungWall),
        CONTINUUM: (default, ContinuumWall),
    }
    moments = {}
    for name, (context, model) in models.items():
        field = motions_for(context)[0].free_field
        for inertia, each in ((True, context), (False, without_inertia(context))):
            loads = model.of(each, field.column).under_record(field)[0] if field else None
            moments[name, inertia] = _at_gauge(shake, loads.profile if loads else None)
    return moments


def _without_record(shake: Shake) -> dict[tuple[str, bool], float]:
    context, moments = Context.of(case_of(shake)), {}
    for inertia, each in ((True, context), (False, without_inertia(context))):
        try:
            sine = single_frequency(each, shake.pgv, shake.mean_period).loads.profile
        except NoSolution:
            sine = None
        moments[SINGLE, inertia] = _at_gauge(shake, sine)
        for name, method in LIMIT_METHODS.items():
            moments[name, inertia] = _at_gauge(shake, limit_diagrams(shake, method, inertia))
    return moments
