"""Long formulas, cut into pieces that each fit on a line. Widths are generous, and in ems."""

from collections.abc import Iterator

from quakewall.report.typesetting.notation import (
    BESIDE,
    Brackets,
    Call,
    Fraction,
    Name,
    Node,
    Number,
    Power,
    Root,
    Row,
    Sign,
    bracketed,
    number_row,
)

_SCRIPT = 0.75  # the size of an exponent or a subscript
_SIGNS = {BESIDE: 0.17, "·": 0.72, ",": 0.45, "/": 0.5, "=": 1.35}


def width_of(row: Row) -> float:
    """Return the width of a row on one line."""
    return sum(map(_width, row))


def _width(node: Node) -> float:
    match node:
        case Number(text, unit):
            return 0.5 * len(text) + (0.2 + 0.5 * len(unit) if unit else 0.0)
        case Name(base, lowered, marks):
            letters = sum(0.85 if letter.isupper() or letter == "m" else 0.58 for letter in base)
            return letters + 0.6 * _SCRIPT * max(len(lowered), len(marks))
        case Sign(text):
            return _SIGNS.get(text, 1.25)
        case Fraction(over, under):
            return max(width_of(over), width_of(under)) + 0.3
        case Root(body):
            return width_of(body) + 1.1
        case Power(base, exponent):
            return _width(base) + _SCRIPT * width_of(exponent)
        case Brackets(body):
            return width_of(body) + 1.2
        case Call(head, arguments):
            return _width(head) + _width(arguments)


def is_tall(row: Row) -> bool:
    """Return whether a row holds a full fraction, so that its brackets must grow."""
    for node in row:
        match node:
            case Fraction(small=False):
                return True
            case Root(body) | Brackets(body) | Call(_, Brackets(body)) | Power(Brackets(body)):
                if is_tall(body):
                    return True
    return False


def pieces(row: Row, widest: float) -> list[Row]:
    """Return a row whole, or in pieces no wider than ``widest`` that a line may break between.

    A piece starts at a plus or a minus where that is enough, and otherwise at any sign.
    """
    if width_of(row) <= widest:
        return [row]
    found = []
    for term in _split(tuple(_opened(row, widest - 3)), ("+", "−")):
        fits = width_of(term) <= widest
        found += [term] if fits else _split(term, (BESIDE, "·", "×", "/", ","))
    return found


def _split(row: Row, signs: tuple[str, ...]) -> list[Row]:
    starts = [
        i
        for i, node in enumerate(row)
        if i and isinstance(node, Sign) and node.text in signs and not node.prefix
    ]
    return [row[a:b] for a, b in zip([0, *starts], [*starts, len(row)], strict=True)]


def _opened(row: Row, widest: float) -> Iterator[Node]:
    """Write each node that is too wide with plain brackets, between which a line can break."""
    for node in row:
        if _width(node) <= widest:
            yield node
            continue
        match node:
            case Brackets(body, pair):
                yield Sign(pair[0], prefix=True)
                yield from _opened(body, widest - 1)
                yield Sign(pair[1], prefix=True)
            case Fraction(over, under):
                yield from _opened((bracketed(over), Sign("/"), bracketed(under)), widest)
            case Root(body):
                yield from _opened((Power(bracketed(body), number_row("0.5")),), widest)
            case Call(head, arguments):
                yield head
                yield from _opened((arguments,), min(widest, _width(arguments) - 1))
            case Power(Brackets(body, pair), exponent):
                yield Sign(pair[0], prefix=True)
                yield from _opened(body, widest - 1)
                yield Power(Sign(pair[1], prefix=True), exponent)
            case Power(base, exponent):
                yield from _opened((base, Sign("^", prefix=True), bracketed(exponent)), widest)
            case _:
                yield node
