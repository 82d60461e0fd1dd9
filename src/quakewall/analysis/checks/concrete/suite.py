"""The design of the concrete as a suite of checks."""

from typing import TYPE_CHECKING

from quakewall.analysis.checks.concrete.findings import ID
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.suite import CheckSuite, Section
from quakewall.case.model import Case

if TYPE_CHECKING:
    from quakewall.analysis.checks.concrete.run import ConcreteRun


def _run(section: Section) -> "ConcreteRun":
    """A case with no ``[concrete]`` table does not pay for the import."""
    from quakewall.analysis.checks.concrete.run import ConcreteRun

    return ConcreteRun(section)


def _missing(case: Case) -> list[str]:
    return [] if case.wall.restrained else EXTERNAL.missing(case)


def _not_run(case: Case) -> tuple[str, ...]:
    if case.concrete is None:
        return ()
    return (
        "The concrete is not designed, so its strength is not checked. Add "
        f"{' and '.join(_missing(case))}.",
    )


SUITE = CheckSuite(
    id=ID,
    covers=("reinforcement and section strength",),
    applies=lambda case: case.concrete is not None,
    missing=_missing,
    run=_run,
    not_run=_not_run,
    leaves_out=("joints between concrete members",),
)
