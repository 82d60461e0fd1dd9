"""Seismic design of retaining and basement walls.

The names in ``__all__`` are the public interface; the modules behind them may change.
Each is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from quakewall.core.version import VERSION

if TYPE_CHECKING:
    from quakewall.analysis.action.site_response import free_field as free_field
    from quakewall.analysis.action.site_results import SiteResponse as SiteResponse
    from quakewall.analysis.results import Results as Results
    from quakewall.analysis.run import analyze as analyze
    from quakewall.analysis.sizing.optimizer import optimize as optimize
    from quakewall.analysis.sizing.results import Optimum as Optimum
    from quakewall.analysis.sizing.results import Relief as Relief
    from quakewall.analysis.sizing.results import Sizing as Sizing
    from quakewall.analysis.sizing.search import size as size
    from quakewall.case.loading import load_case as load_case
    from quakewall.case.loading import parse_case as parse_case
    from quakewall.case.model import Case as Case
    from quakewall.concrete.section import ConcreteSection as ConcreteSection
    from quakewall.concrete.section import concrete_section as concrete_section
    from quakewall.core.errors import InputError as InputError
    from quakewall.core.errors import NoSolution as NoSolution
    from quakewall.displacement.newmark import newmark as newmark
    from quakewall.motion.readers import read_record as read_record
    from quakewall.motion.record import Record as Record
    from quakewall.motion.spectrum import response_spectrum as response_spectrum
    from quakewall.pressure.elastic.wood import wood_plane_strain as wood_plane_strain
    from quakewall.pressure.limit_state.chen_liu import chen_liu as chen_liu
    from quakewall.pressure.limit_state.mononobe_okabe import mononobe_okabe as mononobe_okabe
    from quakewall.pressure.limit_state.mylonakis import mylonakis as mylonakis
    from quakewall.pressure.limit_state.rankine import rankine_pressure as rankine_pressure
    from quakewall.pressure.limit_state.rankine import rankine_thrust as rankine_thrust
    from quakewall.pressure.limit_state.slip_line import slip_line as slip_line
    from quakewall.pressure.limit_state.trial_wedge import trial_wedge as trial_wedge
    from quakewall.report.export import export_results as export_results
    from quakewall.report.write import write_report as write_report
    from quakewall.study.outcome import Study as Study
    from quakewall.study.run import run_study as run_study

__version__ = VERSION

_HOMES = {
    "concrete_section": "concrete.section",
    "ConcreteSection": "concrete.section",
    "SiteResponse": "analysis.action.site_results",
    "free_field": "analysis.action.site_response",
    "Case": "case.model",
    "InputError": "core.errors",
    "NoSolution": "core.errors",
    "Optimum": "analysis.sizing.results",
    "Record": "motion.record",
    "Relief": "analysis.sizing.results",
    "Results": "analysis.results",
    "Sizing": "analysis.sizing.results",
    "Study": "study.outcome",
    "analyze": "analysis.run",
    "chen_liu": "pressure.limit_state.chen_liu",
    "export_results": "report.export",
    "load_case": "case.loading",
    "mononobe_okabe": "pressure.limit_state.mononobe_okabe",
    "mylonakis": "pressure.limit_state.mylonakis",
    "newmark": "displacement.newmark",
    "optimize": "analysis.sizing.optimizer",
    "parse_case": "case.loading",
    "rankine_pressure": "pressure.limit_state.rankine",
    "rankine_thrust": "pressure.limit_state.rankine",
    "read_record": "motion.readers",
    "response_spectrum": "motion.spectrum",
    "run_study": "study.run",
    "size": "analysis.sizing.search",
    "slip_line": "pressure.limit_state.slip_line",
    "trial_wedge": "pressure.limit_state.trial_wedge",
    "wood_plane_strain": "pressure.elastic.wood",
    "write_report": "report.write",
}
__all__ = sorted(_HOMES)  # noqa: PLE0605


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'quakewall' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"quakewall.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
