"""A typeset formula as MathML for a browser, and as typst's mathematics for a PDF."""

import json
from html import escape

from quakewall.report.typesetting.breaking import is_tall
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
)

_TYPST_SIGNS = {
    BESIDE: "thin",
    "·": "dot.op",
    "−": "-",
    "+": "+",
    "×": "times",
    "=": "=",
    "∑": "sum",
}


def mathml(row: Row) -> str:
    """Return one ``<math>`` element."""
    return f'<math displaystyle="true">{_mrow(row)}</math>'


def _mrow(row: Row) -> str:
    return f"<mrow>{''.join(map(_element, row))}</mrow>"


def _element(node: Node) -> str:
    match node:
        case Number(text, "°"):
            return f"<mn>{escape(text)}°</mn>"
        case Number(text, unit):
            number = f"<mn>{escape(text)}</mn>" if text else ""
            return (
                f'<mrow>{number}<mtext class="unit">{escape(unit)}</mtext></mrow>'
                if unit
                else number
            )
        case Name(base, lowered, marks):
            upright = ' mathvariant="normal"' if base in "Δ∑" else ""
            name, below = f"<mi{upright}>{escape(base)}</mi>", f"<mtext>{escape(lowered)}</mtext>"
            if marks:
                name = f"<mrow>{name}<mtext>{marks}</mtext></mrow>"
            return f"<msub>{name}{below}</msub>" if lowered else name
        case Sign(text, prefix):
            tight = prefix or text == "/"
            before = 0 if tight or text in (",", BESIDE) else 0.22
            after = 0 if tight else 0.17 if text == BESIDE else 0.22
            spaces = f'lspace="{before}em" rspace="{after}em"'
            return f'<mo stretchy="false" {spaces}>{escape(text)}</mo>'
        case Fraction(over, under, True):
            return f'<mfrac displaystyle="false">{_mrow(over)}{_mrow(under)}</mfrac>'
        case Fraction(over, under):
            return f'<mfrac class="tall">{_mrow(over)}{_mrow(under)}</mfrac>'
        case Root(body):
            return f"<msqrt>{_mrow(body)}</msqrt>"
        case Power(base, exponent):
            return f"<msup>{_element(base)}{_mrow(exponent)}</msup>"
        case Brackets(body, pair):
            fence = f'<mo stretchy="{str(is_tall(body)).lower()}" lspace="0" rspace="0">'
            return f"<mrow>{fence}{pair[0]}</mo>{_mrow(body)}{fence}{pair[1]}</mo></mrow>"
        case Call(head, arguments):
            return f"<mrow>{_element(head)}{_element(arguments)}</mrow>"


def typst_math(row: Row) -> str:
    """Return the source of an equation. Everything but a single letter is quoted."""
    return " ".join(map(_source, row))


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _source(node: Node) -> str:
    match node:
        case Number(text, "" | "°" as unit):
            return f"{text}{unit}"
        case Number(text, unit):
            return f"{text} unit({_quoted(unit)})"
        case Name(base, lowered, marks):
            name = _TYPST_SIGNS.get(base, base) if len(base) == 1 else f"word({_quoted(base)})"
            above = {"": "", "*": "^*"}.get(marks, "'" * len(marks))
            below = f"_word({_quoted(lowered)})" if lowered else ""
            return ("inline(sum)" if base == "∑" else name) + above + below
        case Sign(","):
            return "\\,"
        case Sign(text, prefix):
            sign = _TYPST_SIGNS.get(text) or f"\\u{{{ord(text):x}}}"
            return f'class("normal", {sign})' if prefix or text == "/" else sign
        case Fraction(over, under, True):
            return f"inline(frac({typst_math(over)}, {typst_math(under)}))"
        case Fraction(over, under):
            return f"display(frac({typst_math(over)}, {typst_math(under)}))"
        case Root(body):
            return f"sqrt({typst_math(body)})"
        case Power(Name(marks="") as name, exponent):
            return f"{_source(name)}^({typst_math(exponent)})"
        case Power(base, exponent):
            return f"attach({_source(base)}, tr: {typst_math(exponent)})"
        case Brackets(body, "||"):
            return f"abs({typst_math(body)})"
        case Brackets(body, pair):
            size = "" if is_tall(body) else ", size: #1em"
            return f"lr({pair[0]} {typst_math(body)} {pair[1]}{size})"
        case Call(head, arguments):
            return f'class("normal", {_source(head)}){_source(arguments)}'
