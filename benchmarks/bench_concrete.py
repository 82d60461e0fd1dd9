"""Choosing all the bars of a wall, once its earth pressures are known."""

import tomllib
from collections.abc import Iterator

from harness import EXAMPLES, Row, best_time

import quakewall as qw
from quakewall.analysis.checks.concrete.run import ConcreteRun
from quakewall.analysis.checks.suite import Section
from quakewall.analysis.context import Context
from quakewall.concrete.codes.registry import CONCRETE_CODES


def rows(scale: int) -> Iterator[Row]:
    if scale != 1:
        return
    for name in ("cantilever-us", "two-storey-basement"):
        data = tomllib.loads((EXAMPLES / f"{name}.toml").read_text("utf-8"))
        for code in CONCRETE_CODES:
            context = Context.of(qw.parse_case(data | {"concrete": {"code": code}}))
            section = Section(context, context.case, brief=True)
            seconds = best_time(lambda section=section: ConcreteRun(section).findings(), 8)
            yield Row(f"All the bars of {name}, {code}", seconds, 0.05)
