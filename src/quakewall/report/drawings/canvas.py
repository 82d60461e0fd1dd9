"""A drawing to scale, written straight as SVG so that it takes a few milliseconds.

The SVG has no ids, styles or scripts, so any number of them can stand in one page.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape

from quakewall.core.characters import printable
from quakewall.stability.polygons import Point

FONT_SIZE = 11
LINE = 14  # pixels from one line of text to the next
INK, FAINT, WATER, LOAD = "#1a1a1a", "#666", "#0060a0", "#b03a00"
CONCRETE, FOUNDATION = "#c4c7cc", "#ddd6c9"
SOILS = ("#f3e9d2", "#e6d7b4")
_CHARACTER = 0.6 * FONT_SIZE  # a generous mean width


def text_width(text: str) -> float:
    return _CHARACTER * len(text)


def spread(wanted: Sequence[float], gaps: Sequence[float], last: float) -> list[float]:
    """Positions near the ascending ``wanted`` ones, each with its gap after it, up to ``last``."""
    placed = list(wanted)
    for i in range(1, len(placed)):
        placed[i] = max(placed[i], placed[i - 1] + gaps[i - 1])
    for i in reversed(range(len(placed))):
        last = placed[i] = min(placed[i], last - gaps[i])
    return placed


@dataclass
class Canvas:
    """``at`` turns (x, depth) in metres into pixels, which all the other methods take."""

    scale: float
    origin: Point
    _parts: list[str] = field(default_factory=list)

    def at(self, x: float, depth: float) -> Point:
        return self.origin[0] + self.scale * x, self.origin[1] + self.scale * depth

    def placed(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(*point) for point in points]

    @contextmanager
    def group(self, key: str) -> Iterator[None]:
        """Mark what is drawn with the case key that it shows, which the web app highlights."""
        self._parts.append(f'<g data-key="{escape(key)}">' if key else "<g>")
        yield
        self._parts.append("</g>")

    def area(
        self, points: Sequence[Point], fill: str, stroke: str = "none", opacity: float = 1
    ) -> None:
        if points:
            self._parts.append(
                f'<polygon points="{_listed(points)}" fill="{fill}" fill-opacity="{opacity}" '
                f'stroke="{stroke}" stroke-linejoin="round"/>'
            )

    def line(
        self, points: Sequence[Point], colour: str = INK, width: float = 1, dashes: str = "none"
    ) -> None:
        self._parts.append(
            f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}" '
            f'stroke-width="{width}" stroke-dasharray="{dashes}" stroke-linejoin="round"/>'
        )

    def disc(self, centre: Point, radius: float, fill: str, stroke: str = "none") -> None:
        self._parts.append(
            f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius}" fill="{fill}" '
            f'stroke="{stroke}"/>'
        )

    def text(
        self, place: Point, text: str, anchor: str = "start", colour: str = INK, turn: float = 0
    ) -> None:
        """``place`` is at the middle of the letters' height."""
        self._parts.append(
            f'<text transform="translate({place[0]:.1f} {place[1]:.1f}) rotate({turn:.0f})" y="4" '
            f'text-anchor="{anchor}" fill="{colour}">{escape(printable(text))}</text>'
        )

    def label(self, place: Point, text: str, anchor: str = "start", colour: str = INK) -> None:
        """Text on a pale patch, for where lines may cross it."""
        width = 0.9 * text_width(text) + 4
        left = place[0] - (width - 2 if anchor == "end" else 2)
        top, right, bottom = place[1] - LINE / 2, left + width, place[1] + LINE / 2
        self.area(((left, top), (right, top), (right, bottom), (left, bottom)), "#fff", opacity=0.7)
        self.text(place, text, anchor, colour)

    def arrow(self, tail: Point, tip: Point, colour: str = LOAD, width: float = 1) -> None:
        length, head = math.dist(tail, tip), 3.5 + 2.5 * width
        dx, dy = ((b - a) * head / length for a, b in zip(tail, tip, strict=True))
        x, y = tip[0] - dx, tip[1] - dy
        self.line((tail, (x, y)), colour, width)
        self.area((tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)), colour)

    def dimension(self, start: Point, end: Point, label: str = "") -> None:
        """A level dimension has its label below it, and an upright one to its left."""
        self.line((start, end), FAINT, 0.7)
        for x, y in (start, end):
            self.line(((x - 3, y + 3), (x + 3, y - 3)), INK)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if not label:
            return
        if start[0] == end[0]:
            self.text((x - 9, y), label, "middle", turn=-90)
        else:
            self.text((x, y + 10), label, "middle")

    def svg(self, width: float, height: float, description: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
            f'role="img" aria-label="{escape(printable(description))}" font-size="{FONT_SIZE}" '
            'font-family="DejaVu Sans, Verdana, sans-serif">'
            f'<rect width="{width:.0f}" height="{height:.0f}" fill="#fff"/>'
            f"{''.join(self._parts)}</svg>"
        )


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
