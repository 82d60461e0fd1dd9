"""The section with its bars as a DXF drawing, at full size."""

import io
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from quakewall.analysis.results import Results
from quakewall.case.model import Case
from quakewall.core.characters import printable
from quakewall.core.errors import InputError
from quakewall.core.files import write_whole
from quakewall.core.units import INCH
from quakewall.report.destinations import check_drawing_name, refuse_inputs
from quakewall.report.drawings.bar_layout import Layout, drawn_points, layout_of
from quakewall.report.summaries.bar_list import bar_list, quantities_line
from quakewall.report.typesetting.document import grid_of
from quakewall.stability.polygons import Point

# Each layer, with its AutoCAD colour and its line weight in 0.01 mm.
_LAYERS = {
    "CONCRETE": (7, 35),
    "OUTLINES": (8, 18),
    "BARS": (1, 50),
    "BARS-ALONG": (5, 25),
    "LABELS": (7, 18),
    "DIMENSIONS": (8, 13),
    "NOTES": (7, 18),
}
_TEXT, _TAG, _ROW = 7.5, 8.5, 16  # in the layout's pixels
_BEND = 3.5  # bar diameters, to the centre line
_STYLE = "QUAKEWALL"
# Signs that a CAD program would read as codes in a line of text.
_LITERAL = str.maketrans({"\\": "\N{SET MINUS}", "^": "^ ", "\n": " ", "\t": " "})


def check_dxf(path: Path, case: Case) -> None:
    """Raise ``InputError`` if a case's drawing cannot go to this path."""
    check_drawing_name(path)
    refuse_inputs([path], case)
    if case.concrete is None:
        raise InputError(f"{path}: there are no bars to draw. Add a [concrete] table to the case.")


def write_dxf(results: Results, path: str | Path) -> None:
    """Write the wall's section, its bars and their list as a DXF drawing.

    Parameters
    ----------
    results
        The results of a case with a ``[concrete]`` table, from ``analyze``.
    path
        The file to write. Its name must end in .dxf.

    Raises
    ------
    InputError
        For another ending, a file that cannot be written, or a wall with no concrete design.
    """
    check_dxf(Path(path), results.case)
    write_whole(Path(path), dxf_bytes(results))


def dxf_bytes(results: Results) -> bytes:
    """Return the drawing as an AutoCAD 2010 file, in mm or in inches as the case's units go.

    The origin is the front edge of the base's underside.
    """
    drawing = _Drawing(results, layout_of(results))
    drawing.section()
    drawing.annotate()
    return drawing.finished()


class _Drawing:
    def __init__(self, results: Results, layout: Layout) -> None:
        from ezdxf import units
        from ezdxf.filemanagement import new

        self.results, self.layout, self.metric = results, layout, results.case.units == "si"
        self.scale = 1000 if self.metric else 1 / INCH
        self.pixel = layout.pixel * self.scale
        self.document = new("R2010", units=units.MM if self.metric else units.IN)
        self.space = self.document.modelspace()
        for name, (colour, weight) in _LAYERS.items():
            self.document.layers.add(name, color=colour, lineweight=weight)
        self.document.styles.add(_STYLE, font="arial.ttf")
        sizes = {"dimtxt": _TEXT, "dimtsz": 3, "dimasz": 5, "dimexe": 4, "dimgap": 2, "dimfxl": 8}
        style: dict[str, Any] = {key: size * self.pixel for key, size in sizes.items()}
        style |= {"dimtxsty": _STYLE, "dimtad": 1, "dimdec": 0, "dimlfac": 1, "dimfxlon": 1}
        self.document.dimstyles.new(_STYLE, dxfattribs=style | {"dimtih": 0, "dimtoh": 0})

    def at(self, point: Point) -> Point:
        x, depth = self.results.geometry.toe
        return (point[0] - x) * self.scale, (depth - point[1]) * self.scale

    def section(self) -> None:
        layout, space = self.layout, self.space
        outline = map(self.at, layout.outline)
        space.add_lwpolyline(outline, close=True, dxfattribs={"layer": "CONCRETE"})
        for line in (*layout.floors, *layout.ground):
            space.add_lwpolyline(map(self.at, line), dxfattribs={"layer": "OUTLINES"})
        for mark in layout.design.marks:
            points = [self.at(point) for point in drawn_points(mark, 3 * layout.pixel)]
            diameter = mark.diameter * self.scale
            if mark.length:
                bent = _rounded(points, _BEND * diameter)
                space.add_lwpolyline(bent, "xyb", dxfattribs={"layer": "BARS"})
            for centre in () if mark.length else points:
                space.add_circle(centre, diameter / 2, {"layer": "BARS-ALONG"})

    def annotate(self) -> None:
        layout, space, pixel = self.layout, self.space, self.pixel
        for label in layout.labels:
            tip, (x, y), side = self.at(label.tip), self.at(label.tag), label.side
            share = _TAG * pixel / math.dist(tip, (x, y))
            rim = (x + share * (tip[0] - x), y + share * (tip[1] - y))
            space.add_leader([tip, rim], _STYLE, dxfattribs={"layer": "LABELS"})
            space.add_circle((x, y), _TAG * pixel, {"layer": "LABELS"})
            self.text((x, y), str(label.mark.number), "LABELS", 0)
            x += side * (_TAG + 4) * pixel
            self.text((x, y + 6 * pixel), label.mark.bars, "LABELS", side)
            self.text((x, y - 6 * pixel), label.mark.role, "LABELS", side)
        for each in layout.dimensions:
            base = (each.line, each.start[1]) if each.upright else (each.start[0], each.line)
            ends = (each.end, each.start) if each.upright else (each.start, each.end)
            space.add_linear_dim(
                self.at(base),
                self.at(ends[0]),
                self.at(ends[1]),
                text="<>" if each.text.isdigit() else each.text,
                angle=90 if each.upright else 0,
                dimstyle=_STYLE,
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()
        self._table()

    def _table(self) -> None:
        """The title, the bar list and the notes stand to the right of the section."""
        layout, case, pixel = self.layout, self.results.case, self.pixel
        right = max(each.line for each in layout.dimensions if each.upright)
        left, y = self.at((right + 50 * layout.pixel, self.results.geometry.top))
        self.text((left, y), case.title or "Untitled wall", "NOTES", size=1.5)
        y -= 2 * _ROW * pixel
        grid = grid_of(bar_list(layout.design, case.units), case.units)
        rows = (grid.headings, *grid.rows) if grid.rows else ()
        widths = [(max(map(len, cells)) * 0.8 + 2) * _TEXT for cells in zip(*rows, strict=True)]
        for row in rows:
            for column, cell in enumerate(row):
                self.text((left + sum(widths[:column]) * pixel, y), cell, "NOTES")
            rule = y - _ROW * pixel / 2
            ends = (left, rule), (left + sum(widths) * pixel, rule)
            self.space.add_line(*ends, {"layer": "OUTLINES"})
            y -= _ROW * pixel
        for note in (quantities_line(layout.design, case.units, cost=False), *layout.notes):
            y -= _ROW * pixel
            self.text((left, y), note, "NOTES")

    def text(self, place: Point, text: str, layer: str, side: int = 1, size: float = 1) -> None:
        from ezdxf.enums import TextEntityAlignment as Align

        literal = printable(text)[:240].translate(_LITERAL)
        literal = literal.replace("%", "%%%") if "%%" in literal else literal
        attributes = {"layer": layer, "style": _STYLE}
        entity = self.space.add_text(
            literal, height=size * _TEXT * self.pixel, dxfattribs=attributes
        )
        align = (Align.MIDDLE_CENTER, Align.MIDDLE_LEFT, Align.MIDDLE_RIGHT)[side]
        entity.set_placement(place, align=align)

    def finished(self) -> bytes:
        geometry = self.results.geometry
        centre = self.at((geometry.heel[0] + 200 * self.layout.pixel, geometry.height / 2))
        self.document.set_modelspace_vport(900 * self.pixel, centre)
        stream = io.StringIO()
        self.document.write(stream)
        return self.document.encode(stream.getvalue())


def _rounded(points: Sequence[Point], radius: float) -> Iterator[tuple[float, float, float]]:
    """Yield a polyline's vertices with their bulges, with an arc in place of each corner."""
    yield *points[0], 0.0
    for before, (x, y), after in zip(points, points[1:], points[2:], strict=False):
        first, second = math.dist(before, (x, y)), math.dist((x, y), after)
        into, out = math.atan2(y - before[1], x - before[0]), math.atan2(after[1] - y, after[0] - x)
        turn = math.remainder(out - into, math.tau)
        back = min(radius * math.tan(abs(turn) / 2), first / 2, second / 2)
        if back > 1e-9:
            yield x - back * math.cos(into), y - back * math.sin(into), math.tan(turn / 4)
        yield x + back * math.cos(out), y + back * math.sin(out), 0.0
    yield *points[-1], 0.0
