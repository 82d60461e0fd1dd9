"""One comparison, and the real records that some comparisons need."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from quakewall.motion.readers import read_record
from quakewall.motion.record import Record

Verdict = Literal["agrees", "matches (inferred)", "known difference", "DISAGREES", "skipped"]

_DRIFT = 0.01  # of a pinned value


@dataclass(frozen=True)
class Row:
    """A reference value beside ours.

    They agree within the larger of ``relative`` (a fraction) and ``absolute`` (in ``unit``).
    ``published`` is False for a cross-check: a separate calculation, or an unconfirmed value.
    ``known`` explains a disagreement that we expect, and ``pinned`` is then our own value: the row
    fails if ours moves from it by over 1 %. ``inferred`` says which input or constant was worked
    back from the reference, so that a match is no independent evidence. ``ours`` is None when
    ``skipped`` says why.
    """

    source: str
    quantity: str
    reference: float
    ours: float | None
    relative: float = 0.0
    absolute: float = 0.0
    unit: str = ""
    published: bool = True
    known: str = ""
    skipped: str = ""
    pinned: float | None = None
    inferred: str = ""

    @property
    def tolerance(self) -> float:
        return max(self.relative * abs(self.reference), self.absolute)

    @property
    def difference(self) -> float | None:
        return None if self.ours is None else self.ours - self.reference

    @property
    def verdict(self) -> Verdict:
        if self.ours is None and self.skipped:
            return "skipped"
        if self.difference is None or not math.isfinite(self.difference):
            return "DISAGREES"
        if abs(self.difference) <= self.tolerance:
            return "matches (inferred)" if self.inferred else "agrees"
        if not self.known or self.pinned is None or self.ours is None:
            return "DISAGREES"
        drift = max(_DRIFT * abs(self.pinned), _DRIFT * self.tolerance)
        return "known difference" if abs(self.ours - self.pinned) <= drift else "DISAGREES"

    @property
    def explanation(self) -> str:
        texts = {
            "known difference": self.known,
            "matches (inferred)": self.inferred,
            "skipped": self.skipped,
        }
        return texts.get(self.verdict, "")


@dataclass(frozen=True)
class RecordFolder:
    """Where the real records are, if the user has them. Files are found by name at any depth."""

    folder: Path | None = None

    def read(self, name: str) -> Record | None:
        found = sorted(self.folder.rglob(name)) if self.folder else []
        return read_record(found[0]) if found else None

    def lack(self, *names: str) -> str:
        """The ``skipped`` text for a row that needs these files."""
        return f"needs {', '.join(names)}: give their folder with --records"
