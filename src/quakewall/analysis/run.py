"""The main job."""

from collections.abc import Iterable, Iterator

from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.external.findings import stability_of
from quakewall.analysis.checks.external.warnings import assumed_thickness
from quakewall.analysis.context import Context
from quakewall.analysis.design.load import design_of
from quakewall.analysis.methods import METHODS, method_named
from quakewall.analysis.model.soil_assumptions import unused_soil_keys
from quakewall.analysis.results import Results
from quakewall.case.model import Case
from quakewall.core.prose import written_in


def analyze(
    case: Case, methods: Iterable[str] | None = None, files: Files | None = None
) -> Results:
    """Run every method on a case, or only the ``methods`` named, and choose the design load.

    ``files`` maps the paths of the case's records to their content or to a ``Record``;
    with it, nothing is read from disk.
    """
    names = [methods] if isinstance(methods, str) else methods or METHODS
    wanted = {method_named(name).id for name in names}
    with written_in(case.units):
        context = Context.of(case, files)
        design, stability = design_of(context), stability_of(context)
        found = (*context.action.warnings, *_assumptions(context), *stability.warnings)
        return Results(
            case=case,
            ground=context.ground,
            action=context.action,
            motions=context.motions,
            methods={
                key: context.result(method) for key, method in METHODS.items() if key in wanted
            },
            design=design,
            design_answer=context.result(METHODS[design.method]).answer if design.method else None,
            geometry=context.geometry,
            stability=stability,
            warnings=tuple(line for line in dict.fromkeys(found) if line not in design.warnings),
        )


def _assumptions(context: Context) -> Iterator[str]:
    wall = context.case.wall
    if wall.thickness is None and wall.foot_thickness is None:
        yield assumed_thickness(context.case)
    yield from unused_soil_keys(context.case)
    if any(motion.record.synthetic for motion in context.motions):
        yield "The ground motion is synthetic, not a recorded earthquake."
