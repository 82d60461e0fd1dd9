"""A checker's calculator. It only decides in which units, and to how many digits, to print."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

from quakewall.core.working import SYMBOL

_SIGNS = str.maketrans(
    {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "½": "0.5", "√": "sqrt"}
    | {"π": repr(math.pi), "[": "(", "]": ")"}
)
_OPERATIONS: dict[Any, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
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


def evaluated(formula: str, numbers: Mapping[str, float]) -> float:
    """NaN where a calculator would show an error."""
    text = SYMBOL.sub(lambda match: f"({numbers[match[1]]!r})", formula)
    try:
        return _value(ast.parse(re.sub(r"(?<=\d)°", "", text).translate(_SIGNS), mode="eval").body)
    except (ArithmeticError, SyntaxError, ValueError, KeyError):
        return math.nan


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.BinOp():
            return _OPERATIONS[type(node.op)](_value(node.left), _value(node.right))
        case ast.UnaryOp():
            return _OPERATIONS[type(node.op)](_value(node.operand))
        case ast.Call(func=ast.Name(id=name)):
            return _OPERATIONS[name](*map(_value, node.args))
    raise ValueError(ast.dump(node))
