"""An estimate of the height of blocks in the PDF, which is far quicker than setting them.

Heights are in points. They are fitted to ``templates/report.typ``, and change with it.
"""

import math
import re
from collections.abc import Sequence

from quakewall.report.typesetting.breaking import is_tall, width_of
from quakewall.report.typesetting.document import (
    Block,
    Brief,
    Bullets,
    Entries,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Steps,
)
from quakewall.report.typesetting.steps import BESIDE_LABEL, WHOLE_LINE, Line

PAGE_HEIGHTS = {"a4": 728, "us-letter": 679}  # between the title block and the footer
_WIDTH = 510
_TEXT_LINE, _PER_LINE, _PER_LABEL = 10.0, 135, 40  # a line's height; characters to a line
_TABLE_ROW = 10.6
_HEADINGS = {1: 22, 2: 18, 3: 16}
_FLAT, _TALL = 12.5, 23.5  # a line of mathematics without a fraction, and with one
_GENEROUS = 1.1  # how much ``width_of`` overestimates


def height_of(blocks: Sequence[Block]) -> float:
    """Return the height of blocks on one endless page."""
    return sum(map(_height, blocks))


def _height(block: Block) -> float:
    match block:
        case Heading(level):
            return _HEADINGS[level] + 3 * bool(block.outcome)
        case Paragraph(text):
            return 3 + _text(text)
        case Bullets(items):
            return 3 + sum(map(_text, items))
        case Grid(title, headings, _, rows):
            return 8 + _TABLE_ROW * (len(rows) + 1 + bool(title) + (len(headings) > 6))
        case Steps(rows):
            return 4 + sum(_step(row[0]) for row in rows)
        case Brief(lead, lines):
            ems = sum(2 + width_of(line.symbol.row + line.result.row) for line in lines)
            return 3 + _FLAT * math.ceil(len(lead) / _PER_LINE + ems / _GENEROUS / WHOLE_LINE)
        case Picture(svg):
            size = re.search(r'viewBox="0 0 (\d+) (\d+)', svg)
            return 18 + (_WIDTH * int(size[2]) / int(size[1]) if size else 0)
        case Entries(columns):
            counts = (sum(1.5 + len(group.entries) for group in column) for column in columns)
            return (_TABLE_ROW + 0.6) * max(counts)


def _text(text: str) -> float:
    return _TEXT_LINE * math.ceil(len(text) / _PER_LINE)


def _step(line: Line) -> float:
    if not line.formula:
        return _FLAT
    room = _GENEROUS * (WHOLE_LINE if line.wide else BESIDE_LABEL)
    heights, used = [_FLAT], width_of(line.symbol.row)
    for piece in (*line.formula, *line.numbers, *line.coherent, line.result):
        used += (width := width_of(piece.row))
        if used > room:
            heights.append(_FLAT)
            used = width
        heights[-1] = max(heights[-1], _TALL if is_tall(piece.row) else _FLAT)
    if line.wide:
        return _FLAT + sum(heights)
    label = 2 + _TEXT_LINE * math.ceil(len(line.label + line.source) / _PER_LABEL)
    return max(label, sum(heights))
