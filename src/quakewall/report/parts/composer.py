"""Gathers the report's blocks, numbers its headings, and prints each piece of working once."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from quakewall.core.notes import citations_of
from quakewall.core.units import System
from quakewall.core.working import Graph, Step, Table, Working
from quakewall.report.plots.sheet import graphs_svg
from quakewall.report.typesetting.document import (
    Block,
    Bullets,
    Heading,
    Paragraph,
    Picture,
    Steps,
    Verdict,
    grid_of,
)
from quakewall.report.typesetting.steps import DIGITS, Line, line_of


class Composer:
    def __init__(self, system: System) -> None:
        self.system = system
        self.blocks: list[Block] = []
        self.cited: set[str] = set()
        self._small = False
        self._worked: set[object] = set()
        self._numbers = [0, 0]
        self._figures = 0
        self._printed: list[tuple[object, str, str]] = []

    @property
    def place(self) -> str:
        """The number of the present section."""
        return ".".join(str(number) for number in self._numbers if number)

    def heading(self, level: int, text: str) -> None:
        if level == 1:
            self._numbers = [self._numbers[0] + 1, 0]
        elif level == 2:
            self._numbers[1] += 1
        self.blocks.append(Heading(level, self.place if level < 3 else "", text))

    def say(self, *sentences: str) -> None:
        self.cite(*sentences)
        if text := " ".join(filter(None, sentences)):
            self.blocks.append(Paragraph(text))

    def cite(self, *texts: str) -> None:
        """Add the publications that these texts cite to the report's references."""
        self.cited.update(reference for text in texts for reference in citations_of(text))

    def verdict(self, text: str, reason: str, failed: bool) -> None:
        self.blocks.append(Verdict(text, reason, failed))

    def bullets(self, items: Iterable[str], warning: bool = False) -> None:
        if listed := tuple(dict.fromkeys(filter(None, items))):
            self.blocks.append(Bullets(listed, "warning" if warning else "plain"))

    def table(self, table: Table, significant: int = 3, strong: Collection[int] = ()) -> None:
        if table.rows:
            self.blocks.append(grid_of(table, self.system, significant, strong))

    def steps(self, steps: Sequence[Step]) -> None:
        """In small print, a step that repeats an earlier one is left out, unless it is the last."""
        lines: list[Line] = []
        source = ""
        for step in steps:
            key = (step.symbol, step.formula, *step.inputs.values(), step.value)
            if self._small and step.formula and key in self._worked and step is not steps[-1]:
                continue
            self._worked.add(key)
            self.cite(step.source)
            line = line_of(step, self.system)
            repeats = self._small and source and step.source == source
            lines.append(replace(line, source="ibid.") if repeats else line)
            source = step.source
        if lines:
            self.blocks.append(Steps(tuple(lines), self._small))

    @contextmanager
    def small_print(self, wanted: bool) -> Iterator[None]:
        if wanted:
            self.say("In the small print, a step that repeats an earlier one is left out.")
        self._small = wanted
        yield
        self._small = False

    def picture(self, svg: str, caption: str) -> None:
        self._figures += 1
        self.blocks.append(Picture(svg, f"Figure {self._figures}. {caption}"))

    def graphs(self, graphs: Sequence[Graph], caption: str) -> None:
        if graphs:
            self.picture(graphs_svg(graphs, self.system), caption)

    def working(self, parts: Iterable[Working], drawn: bool = True, level: int = 3) -> None:
        """A part that has been printed before is only pointed to."""
        pointers: list[str] = []
        for part in parts:
            content = (part.notes, part.steps, part.tables)
            earlier = next((entry for seen, *entry in self._printed if seen == content), None)
            if earlier and (part.steps or part.tables):
                title, place = earlier
                name = "" if title == part.title else f"“{title}” "
                pointers.append(f"{part.title}: as {name}in {place}.")
                continue
            self.say(*pointers)
            pointers.clear()
            if any(content) or (drawn and part.graphs):
                self.heading(level, part.title)
                self._printed.append((content, part.title, self.place))
                self.contents(part, drawn)
        self.say(*pointers)

    def contents(self, part: Working, drawn: bool = True) -> None:
        """Tables that steps add up take as many digits as the steps."""
        self.say(*part.notes)
        self.steps(part.steps)
        for table in part.tables:
            title = "" if table.title == part.title else table.title
            summed = any(column.kind == "force" for column in table.columns)
            self.table(Table(title, table.columns, table.rows), DIGITS if summed else 3)
        if drawn:
            self.graphs(part.graphs, f"{part.title}.")
