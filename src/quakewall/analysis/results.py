"""Everything that was found for one case."""

from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from quakewall.analysis.action.motions import Motion
from quakewall.analysis.action.seismic_action import Action
from quakewall.analysis.checks.external.findings import Stability
from quakewall.analysis.checks.external.suite import SUITE as EXTERNAL
from quakewall.analysis.checks.registry import SUITES
from quakewall.analysis.checks.suite import Findings
from quakewall.analysis.comparison import comparison_table
from quakewall.analysis.design.result import Design
from quakewall.analysis.displacement.results import Sliding
from quakewall.analysis.loads.results import Answer, MethodResult
from quakewall.case.model import Case
from quakewall.core.notebook import table_html
from quakewall.core.plain import plain
from quakewall.core.version import VERSION
from quakewall.core.working import Column, Table
from quakewall.pressure.ground import Ground
from quakewall.stability.check import Check, SectionForce, Yield
from quakewall.stability.geometry import Geometry

FORMAT = 1


@dataclass(frozen=True, eq=False)
class Results:
    """Everything that ``analyze`` found, in m, kN, kPa, s, degrees and g.

    ``warnings`` concern the whole case; the design load and each method carry their own.
    ``assumptions`` are the standing assumptions, which hold for every wall analysed in this way.
    ``findings`` holds the results of each suite of checks that ran, by its id.
    ``design_answer`` is that of the design method, even where ``methods`` leaves it out.
    """

    case: Case
    ground: Ground
    action: Action
    motions: tuple[Motion, ...]
    methods: dict[str, MethodResult]
    design: Design
    design_answer: Answer | None
    geometry: Geometry
    findings: dict[str, Findings]
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...] = ()

    @property
    def stability(self) -> Stability:
        """The findings of the external stability checks; empty if they did not run."""
        found = self.findings.get(EXTERNAL.id)
        return found if isinstance(found, Stability) else Stability()

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for found in self.findings.values() for check in found.checks)

    @property
    def yielding(self) -> Yield | None:
        return self.stability.yielding

    @property
    def sections(self) -> tuple[SectionForce, ...]:
        return self.stability.sections

    @property
    def displacements(self) -> Sliding | None:
        return self.stability.displacements

    @property
    def verdict(self) -> Literal["pass", "fail", "not-checked"]:
        """A wall fails when a check does, or when it has no design load.

        It passes only if every suite of checks that applies to it had the keys to run.
        """
        if self.design.loads is None or any(check.verdict == "fail" for check in self.checks):
            return "fail"
        complete = all(suite.id in self.findings for suite in SUITES if suite.applies(self.case))
        return "pass" if self.checks and complete else "not-checked"

    def _repr_html_(self) -> str:
        """Return the HTML that a notebook shows."""
        tables = [comparison_table(self.methods, self.design.method)]
        if self.checks:
            rows = tuple((c.name, c.situation, c.utilisation, c.verdict) for c in self.checks)
            names = (Column("Check"), Column("Situation"), Column("Utilisation", "number"))
            tables.append(Table("Checks", (*names, Column("Verdict")), rows))
        notes = (self.design.reason, *self.design.warnings, *self.warnings, *self.assumptions)
        return (
            f"<p><b>{escape(self.case.title or 'Untitled wall')}</b></p>"
            + "".join(table_html(table, self.case.units) for table in tables)
            + f"<ul>{''.join(f'<li>{escape(note)}</li>' for note in notes)}</ul>"
        )

    def to_dict(self, histories: bool = True) -> dict[str, Any]:
        """Return plain data for JSON, with no NaN.

        ``histories=False`` leaves out the time histories.
        """
        return {
            "format": FORMAT,
            "version": VERSION,
            "case": self.case.to_dict(),
            "action": plain(self.action),
            "records": [motion.to_dict(histories) for motion in self.motions],
            "methods": {key: result.to_dict(histories) for key, result in self.methods.items()},
            "design": self.design.to_dict(),
            "geometry": plain(self.geometry),
            "checks": [check.to_dict() for check in self.checks],
            "stability": {
                "basis": self.stability.basis,
                "thrust": plain(self.stability.thrust),
                "yield": plain(self.yielding),
                "sections": plain(self.sections),
                "working": plain(self.stability.working),
            },
            "displacements": self.displacements.to_dict(histories) if self.displacements else {},
            **{k: v for f in self.findings.values() for k, v in f.to_dict(histories).items()},
            "not_checked": list(self.not_checked),
            "verdict": self.verdict,
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
        }
