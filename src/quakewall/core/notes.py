"""Sentences that carry their meaning as data, so that no logic has to read their words."""

from collections.abc import Hashable, Iterable


class Note(str):
    """A warning, a reason or a citation. It is a string wherever it is printed or stored.

    Parameters
    ----------
    kind
        A stable name for what was found, such as ``"large-strain"``. Logic tests this name.
    text
        The sentence for the reader. It can be reworded without changing any behaviour.
    numbers
        The values behind the sentence. The first is the one that grows as the finding gets worse.
    cites
        The full references of the publications that the text names.
    """

    kind: str
    numbers: tuple[float, ...]
    cites: tuple[str, ...]

    def __new__(cls, kind: str, text: str, *numbers: float, cites: Iterable[str] = ()) -> "Note":
        note = super().__new__(cls, text)
        note.kind, note.numbers, note.cites = kind, tuple(map(float, numbers)), tuple(cites)
        return note

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.kind, str(self)


def kind_of(text: str) -> Hashable:
    """Return a note's kind. A plain string is of the same kind as an identical string only."""
    return text.kind if isinstance(text, Note) else text


def numbers_of(text: str) -> tuple[float, ...]:
    """Return a note's numbers; a plain string has none."""
    return text.numbers if isinstance(text, Note) else ()


def reworded(note: str, text: str) -> str:
    """Return ``text`` with the kind, the numbers and the citations of ``note``."""
    return (
        Note(note.kind, text, *note.numbers, cites=note.cites) if isinstance(note, Note) else text
    )


def cite(text: str, *references: str) -> Note:
    """Return ``text`` marked with the publications that it names, for the report's references."""
    return Note("citation", text, cites=references)


def citations_of(text: str) -> tuple[str, ...]:
    """Return the references that a note cites; a plain string cites none."""
    return text.cites if isinstance(text, Note) else ()
