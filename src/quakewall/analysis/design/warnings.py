"""Sort the notes of a case into warnings and standing assumptions, by their kinds.

A warning is a finding about this case. A standing assumption holds for every wall that is analysed
in the same way, and no input is at fault.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from quakewall.core.notes import Note, citations_of, kind_of

STANDING = frozenset(
    {
        "backfill-before-floors",
        "best-estimate",
        "code-rigid-wall",
        "matched-records",
        "saturated-sand",
    }
)
# These ask for a check of the displacement. Where the wall meets it, they are assumptions.
_ANSWERED_BY_A_LIMIT = frozenset({"borrowed-reduction"})


@dataclass(frozen=True)
class Cause:
    """A cause that gives several warnings, which read better as one.

    Attributes
    ----------
    kind
        The kind of the warning that states the cause. Without it, nothing is joined.
    effects
        The kinds of the warnings that follow from it, in the order of their sentences.
    advice
        The last sentence, if the others do not say what to do.
    """

    kind: str
    effects: tuple[str, ...]
    advice: str = ""


_OF_A_RIGID_WALL = (
    "plane-strain-larger",
    "not-rigid",
    "support-moves",
    "length-left-out",
    "contact-limit",
)
_CAUSES = (
    Cause("near-resonance", _OF_A_RIGID_WALL),
    Cause("design-curves", ("softening-unknown", *_OF_A_RIGID_WALL)),
    Cause(
        "not-rigid",
        ("length-left-out", "contact-limit"),
        "For a closer estimate, use the continuum.",
    ),
    Cause("slope-unstable", ("slope-alone",)),
    Cause("indicative", ("synthetic-record",)),
)


@dataclass(frozen=True)
class SortedNotes:
    """The warnings of the design load, those of the rest of the case, and the assumptions."""

    design: tuple[str, ...]
    case: tuple[str, ...]
    assumptions: tuple[str, ...]


def sort_notes(
    of_design: Iterable[str], of_case: Iterable[str], displacement_checked: bool = False
) -> SortedNotes:
    """Set the standing assumptions apart, and join the warnings that have one cause.

    Parameters
    ----------
    of_design
        The notes on the design load.
    of_case
        All the other notes. One that repeats a note of the design load is dropped.
    displacement_checked
        Whether a check shows that the permanent displacement is tolerable.
    """
    standing = STANDING | _ANSWERED_BY_A_LIMIT if displacement_checked else STANDING
    design = list(dict.fromkeys(of_design))
    case = [note for note in dict.fromkeys(of_case) if note not in design]
    for cause in _CAUSES:
        first = next((note for note in design if kind_of(note) == cause.kind), None)
        if first is None:
            continue
        effects = [n for kind in cause.effects for n in (*design, *case) if kind_of(n) == kind]
        text = " ".join(filter(None, (first, *effects, cause.advice)))
        cites = (cited for note in (first, *effects) for cited in citations_of(note))
        design[design.index(first)] = Note(cause.kind, text, cites=cites)
        design = [note for note in design if note not in effects]
        case = [note for note in case if note not in effects]
    return SortedNotes(
        design=tuple(note for note in design if kind_of(note) not in standing),
        case=tuple(note for note in case if kind_of(note) not in standing),
        assumptions=tuple(note for note in (*design, *case) if kind_of(note) in standing),
    )
