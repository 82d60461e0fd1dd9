"""External stability as a suite of checks."""

from collections.abc import Hashable

from quakewall.analysis.checks.external.assessment import Assessment
from quakewall.analysis.checks.external.basis import CheckBasis, missing_keys
from quakewall.analysis.checks.external.findings import Stability
from quakewall.analysis.checks.external.thrust import checked_thrust
from quakewall.analysis.checks.external.warnings import (
    check_warnings,
    inertia_left_out,
    restrained_warnings,
)
from quakewall.analysis.checks.external.working import stability_working
from quakewall.analysis.checks.overall.suite import yield_of
from quakewall.analysis.checks.suite import CheckSuite, Section
from quakewall.analysis.displacement.results import Estimate
from quakewall.case.model import Case
from quakewall.core.prose import written_in


class ExternalRun(Assessment):
    """The assessment of one section, in the form that every suite has."""

    def __init__(self, section: Section) -> None:
        super().__init__(section.context.shared(CheckBasis), section.geometry, section.brief)
        self.case, self._section = section.case, section

    def overall_ky(self, below: float) -> float | None:
        return yield_of(self._section, below)

    @property
    def regime(self) -> Hashable:
        return self.replaced, self.body.regime

    def findings(self) -> Stability:
        in_units = written_in(self.case.units)
        return Stability(
            warnings=check_warnings(self.case, self),
            basis=self.basis.name,
            basis_title=self.basis.rules.title,
            from_code=self.basis.rules.from_code,
            checks=self.checks,
            thrust=checked_thrust(self),
            yielding=self.all_yielding if self.yielding_body else None,
            slab_forces=self.slab_forces,
            inertia_left_out=inertia_left_out(self),
            sections=tuple(self.sections),
            sliding=self.sliding,
            explain=in_units(lambda: stability_working(self)),
            compare=in_units(self._rocking),
        )

    def _rocking(self) -> tuple[Estimate, ...]:
        from quakewall.analysis.displacement.rocking.estimates import rocking_of

        return rocking_of(self.basis.context)


def _missing(case: Case) -> list[str]:
    width = ["wall.base_width"] if case.wall.base_width is None else []
    return [*width, *missing_keys(case)]


def _not_run(case: Case) -> tuple[str, ...]:
    if case.wall.restrained:
        return tuple(restrained_warnings(case))
    hint = " `quakewall size` finds a width." if case.wall.base_width is None else ""
    keys = " and ".join(_missing(case))
    return (f"Stability and displacement are not checked. Add {keys}.{hint}",)


SUITE = CheckSuite(
    id="external",
    covers=("sliding", "overturning", "bearing", "permanent displacement"),
    applies=lambda case: not case.wall.restrained,
    missing=_missing,
    run=ExternalRun,
    not_run=_not_run,
    leaves_out=("settlement",),
)
