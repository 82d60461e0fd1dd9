"""Symbols and formulas as runs of plain, lowered and raised text."""

import re
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from quakewall.core.working import SYMBOL

# A symbol is a base, its primes, and a subscript. These bases have more than one letter.
_PARTS = re.compile(
    r"(Δ?(?:PG[AVD]|EI|OCR|FS|tan|demand|capacity|inch|cm|[^\W\d_]))(′*)((?:[^\W_]|(?<=\w),(?=\w))*)|(.)",
    re.DOTALL,
)
_POWER = re.compile(r"\^(\d+(?:\.\d+)?)")


class Span(NamedTuple):
    text: str
    shift: Literal["", "sub", "sup"] = ""


def symbol_spans(symbol: str) -> tuple[Span, ...]:
    """ "ΔPe" is ΔP with a lowered e."""
    spans = []
    for base, primes, lowered, other in _PARTS.findall(symbol):
        spans += [Span(base + primes + other), Span(lowered, "sub")]
    return tuple(span for span in spans if span.text)


def formula_spans(
    formula: str, fill: Callable[[str, str, str], tuple[Span, ...]]
) -> tuple[Span, ...]:
    """``fill`` takes each symbol with the text before and after it, and says what to print."""
    pieces = SYMBOL.split(formula)
    spans = list(_literal(pieces[0]))
    for i in range(1, len(pieces), 2):
        spans += [*fill(pieces[i], pieces[i - 1], pieces[i + 1]), *_literal(pieces[i + 1])]
    return tuple(span for span in spans if span.text)


def _literal(text: str) -> Iterator[Span]:
    for i, piece in enumerate(_POWER.split(text)):
        yield Span(piece, "sup" if i % 2 else "")
