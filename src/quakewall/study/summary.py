"""A study in a few numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from quakewall.core.errors import InputError
from quakewall.core.plain import plain
from quakewall.study.outcome import Study, low_is_bad
from quakewall.study.statistics import percentiles

PERCENTS = (5, 16, 50, 84, 95)
# Shown when no result is named, if any case has them. The first is the one drawn.
_USUAL = ("displacement", "utilisation", "ky", "design.total_moment", "design.thrust")


@dataclass(frozen=True)
class Summary:
    """``failed`` counts the cases that fail a check or have no answer; None with no checks."""

    path: str
    cases: int
    statuses: dict[str, int]
    failed: int | None
    percentiles: dict[str, dict[int, float | None]]
    missing: dict[str, int]
    first_reasons: tuple[str, ...]
    cautions: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {"format": 1, **plain(self)}


def summarise(study: Study, results: Sequence[str] | None = None) -> Summary:
    columns = {name: study.column(name) for name in results or _USUAL}
    for name in results or ():
        if np.isnan(columns[name]).all() and any(study.text(name)):
            raise InputError(f"{name} holds text. Name a column of numbers, such as utilisation.")
    if not results:
        filled = {name: values for name, values in columns.items() if not np.isnan(values).all()}
        columns = filled or {_USUAL[-1]: columns[_USUAL[-1]]}
    verdicts, statuses = study.counts("verdict"), study.counts()
    reasons: dict[str, str] = {}
    for row in study.rows() if statuses.keys() != {"ok"} else ():
        if row["status"] != "ok" and row["status"] not in reasons:
            reasons[row["status"]] = f"First {row['status']}, case {row['case']}: {row['reason']}"
    found = {
        name: percentiles(values, np.array(PERCENTS, dtype=float), low_is_bad(name))
        for name, values in columns.items()
    }
    return Summary(
        path=str(study.path),
        cases=study.count,
        statuses=statuses,
        failed=study.count - verdicts.get("pass", 0) if verdicts.keys() != {""} else None,
        percentiles={name: dict(zip(PERCENTS, plain(v), strict=True)) for name, v in found.items()},
        missing={name: int(np.isnan(values).sum()) for name, values in columns.items()},
        first_reasons=tuple(reasons.values()),
        cautions=tuple(cautions(study, list(columns))),
    )


def cautions(study: Study, results: Sequence[str]) -> Iterator[str]:
    """Cases that have an answer, but make the statistics of these results look too safe."""
    total = f"of {study.count:,} cases"
    if "vertical_record" in study.columns:
        yield (
            f"{study.counts('vertical_record')['yes']:,} {total} took a vertical component as "
            "the horizontal motion (column vertical_record). Leave those records out."
        )
    if "ky.tilting" in study.columns and any(r.startswith("displacement") for r in results):
        tilting = study.column("ky.tilting")
        first = (tilting < study.column("action.pga")) & ~(study.column("ky.sliding") <= tilting)
        if first.any():
            yield (
                f"In {first.sum():,} {total} the wall fails in bearing or overturns before it "
                "slides, below the PGA. Their displacement is sliding alone, and so too small."
            )
