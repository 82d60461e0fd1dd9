"""A checker's calculator. It reads a formula once, for its value and for its typesetting."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from quakewall.core.working import SYMBOL

_SIGNS = str.maketrans(
    {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "½": "half", "√": "sqrt"}
    | {"π": "pi", "[": "(", "]": ")"}
)
CONSTANTS = {"half": 0.5, "pi": math.pi}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "degrees": float,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "min": min,
    "max": max,
    "abs": abs,
}
_OPERATIONS: dict[Any, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


class Parsed(NamedTuple):
    """A formula's syntax tree. ``symbols`` gives the symbol that each of its names stands for."""

    tree: ast.expr
    symbols: dict[str, str]


@lru_cache(maxsize=2048)
def parsed(formula: str) -> Parsed:
    """Read a formula in the notation of ``Step``. An angle such as 45° becomes degrees(45)."""
    names = {symbol: f"_{i}" for i, symbol in enumerate(SYMBOL.findall(formula))}
    text = SYMBOL.sub(lambda match: names[match[1]], formula)
    text = re.sub(r"([\d.]+)°", r"degrees(\1)", text).translate(_SIGNS)
    return Parsed(ast.parse(text, mode="eval").body, {n: symbol for symbol, n in names.items()})


def evaluated(formula: str, numbers: Mapping[str, float]) -> float:
    """NaN where a calculator would show an error."""
    try:
        tree, symbols = parsed(formula)
        return _value(tree, CONSTANTS | {name: numbers[each] for name, each in symbols.items()})
    except (ArithmeticError, SyntaxError, ValueError, KeyError):
        return math.nan


def _value(node: ast.expr, names: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.Name(id=name):
            return names[name]
        case ast.BinOp():
            return _OPERATIONS[type(node.op)](_value(node.left, names), _value(node.right, names))
        case ast.UnaryOp():
            return _OPERATIONS[type(node.op)](_value(node.operand, names))
        case ast.Call(func=ast.Name(id=name)):
            return FUNCTIONS[name](*(_value(argument, names) for argument in node.args))
    raise ValueError(ast.dump(node))
