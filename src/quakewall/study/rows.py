"""One case of a study in, one flat row out. This is all that a worker runs."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from quakewall.analysis.loads.results import Loads
from quakewall.analysis.methods import METHODS
from quakewall.analysis.results import Results
from quakewall.analysis.run import analyze_briefly
from quakewall.case.loading import parse_case
from quakewall.case.problems import CaseError
from quakewall.core.errors import InputError, NoSolution
from quakewall.core.version import VERSION
from quakewall.study.keys import Key

Row = dict[str, object]

_LOADS = {
    "thrust": "force",
    "increment": "force",
    "increment_height": "length",
    "wall_shear": "force",
    "wall_moment": "moment",
    "total_shear": "force",
    "total_moment": "moment",
}
# Every study has these columns, even one in which no case has an answer.
_ALWAYS = (
    *("status", "reason", "verdict", "utilisation", "governing_check", "ky", "displacement"),
    *("action.kh", "action.kv", "action.pga", "design.method"),
    *(f"design.{name}" for name in _LOADS),
    "warnings",
)


@dataclass(frozen=True)
class Shared:
    """What every case needs, record files included, so that a worker needs no disk."""

    version: str
    base: dict[str, Any]
    methods: tuple[str, ...]
    files: dict[str, bytes]


@dataclass(frozen=True)
class Point:
    """What sets one case apart. A value of None keeps the base case's own."""

    number: int
    name: str | None
    record: str | None
    values: tuple[tuple[Key, object], ...]


@dataclass(frozen=True)
class Outcome:
    rows: list[Row]
    seconds: float


Batch = Sequence[Point]


def kind_of_result(column: str) -> str:
    """The kind of quantity in a column of results."""
    parts = column.split(".")
    if parts[0] == "displacement":
        return "movement"
    if parts[0] == "ky" or parts[-1] == "pga":
        return "acceleration"
    return (_LOADS | {"passive": "force", "shear": "force", "moment": "moment"}).get(
        parts[-1], "number"
    )


def case_data(shared: Shared, point: Point) -> dict[str, Any]:
    data = shared.base
    if point.record is not None:
        data = Key("seismic.records", ("seismic", "records"), None).put(
            data, [{"path": point.record}]
        )
    # The key with no path is pga, which scales what the others have set.
    for key, value in sorted(point.values, key=lambda pair: not pair[0].path):
        if value is not None:
            data = key.put(data, value)
    return data


def run_batch(shared: Shared, batch: Batch) -> Outcome:
    if shared.version != VERSION:
        raise InputError(
            f"A worker has quakewall {VERSION}, and the study {shared.version}. "
            "Install the same version everywhere."
        )
    start = time.perf_counter()
    # One thread each: the cores are taken, and the last digits then never depend on the machine.
    with _thread_pools().limit(limits=1):
        rows = [_row(shared, point) for point in batch]
    return Outcome(rows, time.perf_counter() - start)


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def _row(shared: Shared, point: Point) -> Row:
    labels = {"case": point.number, "name": point.name, "record": point.record}
    row: Row = {name: value for name, value in labels.items() if value is not None}
    row |= {k.name: k.get(shared.base) if value is None else value for k, value in point.values}
    row |= dict.fromkeys(_ALWAYS)
    try:
        case = parse_case(case_data(shared, point))
        results = analyze_briefly(case, shared.methods, shared.files)
        return row | dict(_cells(results, everything=len(shared.methods) == len(METHODS)))
    except CaseError as error:
        status, reason = "invalid", "; ".join(f"{p.key}: {p.message}" for p in error.problems)
    except InputError as error:
        status, reason = "invalid", str(error)
    except NoSolution as error:
        status, reason = "no-solution", str(error)
    except Exception as error:  # a fault of ours in one case must not cost the others
        status, reason = "error", f"quakewall failed on this case: {error!r}"
    return row | {"status": status, "reason": reason}


def _cells(results: Results, everything: bool) -> Iterator[tuple[str, object]]:
    design, action = results.design, results.action
    yield from (("action.kh", action.kh), ("action.kv", action.kv), ("action.pga", action.pga))
    yield "status", "ok" if design.loads else "no-solution"
    yield "reason", "" if design.loads else design.reason
    yield "warnings", " ".join((*results.warnings, *design.warnings))
    if any(motion.record.vertical for motion in results.motions):
        yield "vertical_record", "yes"
    yield "design.method", design.method
    yield from _loads("design", design.loads)
    yield from _stability(results, everything)
    for findings in results.findings.values():
        yield from findings.columns()
    for name, result in results.methods.items():
        answer = result.answer
        yield f"{name}.status", result.status
        yield from _loads(name, answer.loads if answer else None)
        if answer and answer.passive:
            yield f"{name}.passive", answer.passive.thrust
        left_out = f"Left out: {', '.join(answer.left_out)}." if answer and answer.left_out else ""
        yield f"{name}.reason", result.reason or left_out


def _loads(prefix: str, loads: Loads | None) -> Iterator[tuple[str, object]]:
    return ((f"{prefix}.{name}", getattr(loads, name, None)) for name in _LOADS)


def _stability(results: Results, everything: bool) -> Iterator[tuple[str, object]]:
    counted = [check for check in results.checks if check.verdict != "replaced"]
    if not counted:
        return
    worst = max(counted, key=lambda c: (c.verdict == "fail", c.utilisation is None, c.utilisation))
    yield from (("verdict", results.verdict), ("governing_check", worst.id))
    yield "utilisation", worst.utilisation
    for check in results.checks:
        yield f"check.{check.id}.utilisation", check.utilisation
        yield f"check.{check.id}.verdict", check.verdict
    if yielding := results.yielding:
        yield "ky", yielding.lowest
        yield from (("ky.sliding", yielding.sliding), ("ky.tilting", yielding.tilting))
    for section in results.sections:
        yield f"{section.part}.{section.situation}.shear", section.shear
        yield f"{section.part}.{section.situation}.moment", section.moment
    if sliding := results.displacements if everything else results.stability.sliding:
        yield "displacement", sliding.displacement
        yield from ((f"displacement.{e.id}", e.displacement) for e in sliding.estimates)
