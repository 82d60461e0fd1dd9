"""From a case to its results."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from quakewall.analysis.action.motions import record_warnings
from quakewall.analysis.action.records import Files
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.external.warnings import assumed_thickness
from quakewall.analysis.checks.registry import Verification
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.analysis.design.idle_keys import idle_keys
from quakewall.analysis.design.load import design_of
from quakewall.analysis.design.warnings import sort_notes
from quakewall.analysis.methods import METHODS, method_named
from quakewall.analysis.model.unused_keys import unused_keys
from quakewall.analysis.results import Results
from quakewall.case.model import Case
from quakewall.case.usual import unusual_values
from quakewall.core.notes import Note
from quakewall.core.prose import written_in


def analyze(
    case: Case, methods: Iterable[str] | None = None, files: Files | None = None
) -> Results:
    """Run the pressure methods on a case, choose the design load, and check the wall.

    Parameters
    ----------
    case
        The case, from ``load_case`` or ``parse_case``.
    methods
        The ids of the methods to run; all of them if None. The design method always runs.
    files
        Maps the paths of the case's records to their content as bytes, or to a ``Record``. With it,
        nothing is read from disk.

    Returns
    -------
    ``Results``. A method with no solution is there with its reason, and raises nothing.

    Raises
    ------
    InputError
        For an unknown method, or a record that cannot be read.
    """
    return _analyze(case, methods, files, explains=True)


def analyze_briefly(case: Case, methods: Iterable[str], files: Files) -> Results:
    """Return the loads, checks and warnings of ``analyze``, without the methods' working."""
    return _analyze(case, methods, files, explains=False)


def _analyze(
    case: Case, methods: Iterable[str] | None, files: Files | None, explains: bool
) -> Results:
    names = [methods] if isinstance(methods, str) else methods or METHODS
    wanted = {method_named(name).id for name in names}
    with written_in(case.units):
        context = Context.of(case, files, explains)
        design, verification = design_of(context), Verification(Section(context, case))
        results = {key: context.result(each) for key, each in METHODS.items() if key in wanted}
        external = verification.findings.get(EXTERNAL.id)
        idle = idle_keys(context, results, checked=bool(external and external.checks))
        found = (
            *case.reading_warnings,
            *unusual_values(case),
            *context.action.warnings,
            *_input_notes(context),
            *verification.warnings,
            *unused_keys(case, also=idle),
        )
        notes = sort_notes(design.warnings, found, _within_tolerance(case, verification))
        return Results(
            case=case,
            ground=context.ground,
            action=context.action,
            motions=context.motions,
            methods=results,
            design=replace(design, warnings=notes.design),
            design_answer=context.result(METHODS[design.method]).answer if design.method else None,
            geometry=context.geometry,
            findings=verification.findings,
            not_checked=verification.not_checked,
            warnings=notes.case,
            assumptions=notes.assumptions,
        )


def _within_tolerance(case: Case, verification: Verification) -> bool:
    """Return whether a check shows that the wall slides no further than the case tolerates."""
    moved = next((c.demand for c in verification.checks if c.id == "displacement"), None)
    return moved is not None and moved <= (case.seismic.tolerable_movement or 0)


def _input_notes(context: Context) -> Iterator[str]:
    """Yield the notes on the wall's thickness and on the records, whichever method is used."""
    wall = context.case.wall
    if wall.thickness is None and wall.foot_thickness is None:
        yield assumed_thickness(context.case)
    for motion in context.motions:
        yield from record_warnings(motion)
    if context.motions and not context.case.seismic.records:
        yield Note(
            "matched-records",
            "The ground motions are synthetic, matched to the code's spectrum. They are not "
            "recorded earthquakes.",
        )
    elif any(motion.record.synthetic for motion in context.motions):
        yield Note(
            "synthetic-record",
            "The ground motion is synthetic, not a recorded earthquake, and may not represent "
            "the site. For a design, use motions that were selected for the site.",
        )
