"""The checks that govern a search, and sentences about them."""

import math
from collections.abc import Iterable

from quakewall.core.prose import say
from quakewall.stability.check import Check


def failing(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Return the checks that fail, the worst first."""
    failed = (check for check in checks if check.verdict == "fail")
    return tuple(sorted(failed, key=lambda check: -(check.utilisation or math.inf)))


def title_of(check: Check) -> str:
    """Return a check's name for use within a sentence."""
    if check.id == "displacement":
        return "the displacement limit"
    return check.id.replace("-overall", " overall stability").replace("-", " ")


def how_it_fails(check: Check) -> str:
    """Return the end of a sentence that gives a failed check's numbers and its reason."""
    if check.demand is None or check.capacity is None:
        return f"it fails. {check.reason}"
    numbers = f"its utilisation is {check.utilisation:.3f}"
    if check.kind != "number":
        numbers += f": {say(check.demand, check.kind)} against {say(check.capacity, check.kind)}"
    return f"{numbers}. {check.reason}".rstrip()
