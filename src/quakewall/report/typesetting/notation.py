"""A formula as it is set on the page: a tree of fractions, roots, powers and brackets."""

import ast
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from quakewall.report.typesetting.calculator import parsed

# A symbol is a base, its primes, and a subscript. These bases have more than one letter.
_PARTS = re.compile(
    r"(Δ(?=[A-Za-z])|PG[AVD]|EI|OCR|FS|tan|demand|capacity|resistance|limit|inch|cm|[^\W\d_])"
    r"(?:(?<=Δ)(?=[A-Za-z])|(′*)((?:[^\W_]|(?<=\w),(?=\w))*)(\*?))|(\d+|.)",
    re.DOTALL,
)
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_TRIGONOMETRIC = ("sin", "cos", "tan")
TIMES, DOT, BESIDE = "×", "·", "\u2062"  # the last is a product with no sign


@dataclass(frozen=True)
class Number:
    """A number as printed, with any unit."""

    text: str
    unit: str = ""


@dataclass(frozen=True)
class Name:
    """A symbol or a function. ``marks`` are primes or a star."""

    base: str
    lowered: str = ""
    marks: str = ""


@dataclass(frozen=True)
class Sign:
    """An operator between two terms, or in front of one."""

    text: str
    prefix: bool = False


@dataclass(frozen=True)
class Fraction:
    """A ``small`` fraction, such as ½, keeps to the height of a line."""

    over: "Row"
    under: "Row"
    small: bool = False


@dataclass(frozen=True)
class Root:
    body: "Row"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Row"


@dataclass(frozen=True)
class Brackets:
    body: "Row"
    pair: Literal["()", "[]", "||"] = "()"


@dataclass(frozen=True)
class Call:
    """A function, with its arguments in brackets. ``head`` is its name, or that squared."""

    head: Name | Power
    arguments: Brackets


Node = Number | Name | Sign | Fraction | Root | Power | Brackets | Call
Row = tuple[Node, ...]


def symbol_row(symbol: str) -> Row:
    """Return a symbol as it is set: "ΔPe" is ΔP with a lowered e."""
    row: list[Node] = []
    for base, primes, lowered, star, other in _PARTS.findall(symbol):
        if base:
            row.append(Name(base, lowered, primes + star))
        elif not other.isspace():
            row.append(Number(other) if other.isdigit() else Sign(other))
    return tuple(row)


def number_row(text: str, unit: str = "") -> Row:
    """Return a number that Python wrote, such as "-1.2e-05", as it is set."""
    digits, _, power = text.removeprefix("-").partition("e")
    sign = (Sign("−", prefix=True),) if text.startswith("-") else ()
    if not power:
        return (*sign, Number(digits, unit))
    scale = Power(Number("10"), number_row(str(int(power))))
    return (*sign, Number(digits), Sign(TIMES), scale, *([Number("", unit)] if unit else []))


def formula_row(formula: str, fill: Callable[[str], Row] | None = None) -> Row:
    """Return a formula in symbols, or with each symbol replaced by the number that fills it."""
    tree, symbols = parsed(formula)
    rows = {name: (fill or symbol_row)(symbol) for name, symbol in symbols.items()}
    return _Setter(rows, numeric=fill is not None).row(tree, 0)


@dataclass(frozen=True)
class _Setter:
    """Sets a syntax tree. ``depth`` counts the fractions around a node; an exponent counts two."""

    symbols: dict[str, Row]
    numeric: bool

    def row(self, node: ast.expr, depth: int) -> Row:
        match node:
            case ast.Constant(value=int() | float() as number):
                return number_row(f"{number:.10g}")
            case ast.Name(id="half"):
                return (Fraction((Number("1"),), (Number("2"),), small=True),)
            case ast.Name(id="pi"):
                return (Name("π"),)
            case ast.Name(id=name):
                return self.symbols[name]
            case ast.UnaryOp(op=op, operand=operand):
                sign = Sign("−" if isinstance(op, ast.USub) else "+", prefix=True)
                return (sign, *_factor(self.row(operand, depth)))
            case ast.BinOp(op=ast.Add() | ast.Sub() as op):
                adds, right = isinstance(op, ast.Add), self.row(node.right, depth)
                right = right if adds and not isinstance(right[0], Sign) else _factor(right)
                return (*self.row(node.left, depth), Sign("+" if adds else "−"), *right)
            case ast.BinOp(op=ast.Mult()):
                return self._product(self.row(node.left, depth), self.row(node.right, depth))
            case ast.BinOp(op=ast.Div()):
                return self._quotient(node.left, node.right, depth)
            case ast.BinOp(op=ast.Pow()):
                return (self._power(self.row(node.left, depth), self.row(node.right, 2)),)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return (self._call(name, [self.row(each, depth) for each in arguments]),)
        raise ValueError(f"A formula cannot hold {ast.unparse(node)}.")

    def _product(self, left: Row, right: Row) -> Row:
        left = (bracketed(left),) if _is_sum(left) else left
        right = _factor(right)
        if any(node == Sign("/") for node in left):
            left = (bracketed(left),)
        if self.numeric:
            return (*left, Sign(TIMES), *right)
        unclear = _is_word(left[-1]) or _is_word(right[0]) or _starts_with_digit(right[0])
        return (*left, Sign(DOT if unclear else BESIDE), *right)

    def _quotient(self, over: ast.expr, under: ast.expr, depth: int) -> Row:
        """A fraction among the numerator's factors stays in front, so that bars do not pile up."""
        factors = list(_factors(over))
        last = max((i for i, each in enumerate(factors[:-1]) if _is_fraction(each)), default=-1)
        if last >= 0:
            before = self.row(_multiplied(factors[: last + 1]), depth)
            rest = self._quotient(_multiplied(factors[last + 1 :]), under, depth)
            return self._product(before, rest)
        top, bottom = self.row(over, depth + 1), self.row(under, depth + 1)
        if depth > 1 or (depth == 1 and _is_bare(bottom)):
            is_open = _is_sum(top) or _has_unit(top[-1]) or Sign("/") in top
            return (*([bracketed(top)] if is_open else top), Sign("/"), *_tight(bottom))
        small = isinstance(over, ast.Constant) and isinstance(under, ast.Constant)
        return (Fraction(top, bottom, small),)

    def _power(self, base: Row, exponent: Row) -> Node:
        match base, exponent:
            case (Call(head=Name() as name) as call,), (Number(text="2" | "3"),) if (
                name.base in _TRIGONOMETRIC
            ):
                return Call(Power(name, exponent), call.arguments)
        alone = _is_bare(base) and not (isinstance(base[0], Name) and base[0].marks)
        return Power(base[0] if alone else bracketed(base), exponent)

    def _call(self, name: str, arguments: list[Row]) -> Node:
        first, *rest = arguments
        if name == "degrees" and isinstance(first[0], Number):
            return Number(first[0].text, "°")
        if name == "sqrt":
            return Root(first)
        if name == "abs":
            return Brackets(first, "||")
        listed = (*first, *(node for each in rest for node in (Sign(","), *each)))
        head = {"log10": Name("log", "10"), "sum": Name("∑")}.get(name)
        return Call(head or Name(_NAMES.get(name, name)), bracketed(listed))


def bracketed(row: Row) -> Brackets:
    """Return a row in brackets, which are square around round ones."""
    inner = (node.base if isinstance(node, Power) else node for node in row)
    pairs = {node.pair for node in inner if isinstance(node, Brackets)}
    return Brackets(row, "[]" if "()" in pairs and "[]" not in pairs else "()")


def _factors(node: ast.expr) -> Iterator[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        yield from _factors(node.left)
        yield node.right
    else:
        yield node


def _multiplied(factors: list[ast.expr]) -> ast.expr:
    *before, last = factors
    return ast.BinOp(_multiplied(before), ast.Mult(), last) if before else last


def _is_fraction(node: ast.expr) -> bool:
    if isinstance(node, ast.Name):
        return node.id == "half"
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)


def _is_sum(row: Row) -> bool:
    return any(node in (Sign("+"), Sign("−")) for node in row)


def _factor(row: Row) -> Row:
    """Return a row that may follow a sign: a sum or a negative number gets brackets."""
    return (bracketed(row),) if _is_sum(row) or isinstance(row[0], Sign) else row


def _is_bare(row: Row) -> bool:
    """Return whether a row is one symbol, or one number without a unit."""
    first = row[0]
    plain = isinstance(first, Name) or (isinstance(first, Number) and not first.unit)
    return len(row) == 1 and plain


def _tight(row: Row) -> Row:
    """Return a row that may follow a slash."""
    return row if len(row) == 1 and not _has_unit(row[0]) else (bracketed(row),)


def _has_unit(node: Node) -> bool:
    return isinstance(node, Number) and node.unit not in ("", "°")


def _is_word(node: Node) -> bool:
    return isinstance(node, Name) and len(node.base) > 1


def _starts_with_digit(node: Node) -> bool:
    if isinstance(node, Power):
        return _starts_with_digit(node.base)
    return isinstance(node, Number | Fraction)
