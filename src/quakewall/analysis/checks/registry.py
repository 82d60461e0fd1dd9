"""The list of suites, and all of them together on one section."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module

from quakewall.analysis.checks.suite import CheckSuite, Findings, Section, SuiteRun
from quakewall.stability.check import Check

_FOLDERS = [
    "external",
    "overall",
    "concrete",
]

SUITES: list[CheckSuite[SuiteRun]] = [
    import_module(f"quakewall.analysis.checks.{name}.suite").SUITE for name in _FOLDERS
]

# What a design must consider. Whatever no suite covers is listed as not checked.
LIMIT_STATES = (
    "sliding",
    "overturning",
    "bearing",
    "permanent displacement",
    "overall slope stability",
    "liquefaction",
    "reinforcement and section strength",
)


@dataclass(frozen=True, eq=False)
class Verification:
    """Every suite that can run, on one section."""

    section: Section

    @cached_property
    def suites(self) -> list[CheckSuite[SuiteRun]]:
        return [suite for suite in SUITES if suite.runs_on(self.section.case)]

    @property
    def static_checks(self) -> tuple[Check, ...]:
        return tuple(c for suite in self.suites for c in self.section.run(suite).static_checks)

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for suite in self.suites for check in self.section.run(suite).checks)

    @property
    def regime(self) -> Hashable:
        return tuple(self.section.run(suite).regime for suite in self.suites)

    @cached_property
    def findings(self) -> dict[str, Findings]:
        return {suite.id: self.section.run(suite).findings() for suite in self.suites}

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings of the suites that ran, and the reasons of those that did not."""
        found, case = self.findings, self.section.case
        each = (found[s.id].warnings if s.id in found else s.not_run(case) for s in SUITES)
        return tuple(warning for warnings in each for warning in warnings)

    @property
    def not_checked(self) -> tuple[str, ...]:
        covered = {name for suite in self.suites for name in suite.covers}
        beyond = (name for suite in self.suites for name in suite.leaves_out)
        return tuple(name for name in (*LIMIT_STATES, *beyond) if name not in covered)
