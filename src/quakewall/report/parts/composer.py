"""Gathers the report's blocks, numbers its headings, and prints each piece of working once."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from enum import IntEnum

from quakewall.core.notes import citations_of
from quakewall.core.units import System
from quakewall.core.working import Graph, Step, Table, Working
from quakewall.report.plots.sheet import graphs_svg
from quakewall.report.summaries.check_rows import check_row
from quakewall.report.typesetting.breaking import width_of
from quakewall.report.typesetting.document import (
    Block,
    Brief,
    Bullets,
    Heading,
    Paragraph,
    Picture,
    Steps,
    grid_of,
)
from quakewall.report.typesetting.input_names import without_keys
from quakewall.report.typesetting.steps import DIGITS, Line, line_of
from quakewall.stability.check import Check

_NARROW, _SHORT_VALUE = 39, 11  # characters of a label with its source, and ems of a value
_VERDICTS = {"pass": "Passes", "fail": "FAILS", "replaced": "Replaced"}


class Scope(IntEnum):
    """How much is worked. A report takes the first scope that keeps it within its pages.

    Every scope gives the result of every check, and works the governing check in full.
    """

    EVERY_CHECK = 0
    EACH_KIND = 1  # of sliding, overturning and so on, the worst; the rest show their values
    NO_GRAPHS = 2
    GOVERNING = 3  # of each suite of checks, the worst
    LEAST = 4


class Composer:
    """Text passes through ``without_keys``, so that a message names inputs and not file keys."""

    def __init__(self, system: System, scope: Scope = Scope.EVERY_CHECK) -> None:
        self.system, self.scope = system, scope
        self.blocks: list[Block] = []
        self.cited: set[str] = set()
        self.worked_checks: set[str] = set()
        self._formulas: set[tuple[str, str]] = set()
        self._values: set[object] = set()
        self._said: set[str] = set()
        self._numbers = [0, 0]
        self._lettered = False
        self._figures = 0
        self._printed: list[tuple[object, str, str]] = []

    @property
    def place(self) -> str:
        """The number of the present section."""
        chapter, section = self._numbers
        name = chr(ord("A") + chapter - 1) if self._lettered else str(chapter)
        return f"{name}.{section}" if section else name

    def start_appendix(self) -> None:
        """From here the chapters have letters."""
        self._numbers, self._lettered = [0, 0], True

    def heading(self, level: int, text: str) -> None:
        opens = self._lettered and not self._numbers[0]
        if level == 1:
            self._numbers = [self._numbers[0] + 1, 0]
        elif level == 2:
            self._numbers[1] += 1
        number = self.place if level < 3 else ""
        if level == 1 and self._lettered:
            text = f"Appendix: {text[:1].lower()}{text[1:]}"
        self.blocks.append(Heading(level, number, text, new_page=opens))

    def check_heading(self, check: Check, suffix: str = "") -> None:
        """Head a check's working with its verdict, and with what it was judged by."""
        row = check_row(check, self.system)
        outcome = _VERDICTS[check.verdict]
        if check.utilisation is not None:
            if check.required_safety_factor is not None:
                outcome += f": factor of safety {row.safety_factor}, required {row.required}"
            else:
                outcome += f": utilisation {row.utilisation}"
        failed = check.verdict == "fail"
        self.blocks.append(Heading(3, "", row.title + suffix, outcome, failed))

    def say(self, *sentences: str, small: bool = False) -> None:
        """Write a paragraph. A sentence that the report has said before is left out."""
        self.cite(*sentences)
        fresh = [each for each in dict.fromkeys(sentences) if each and each not in self._said]
        self._said.update(fresh)
        self.repeat(*fresh, small=small)

    def repeat(self, *sentences: str, small: bool = False) -> None:
        """Write a paragraph whole, even if it has been said before."""
        if text := " ".join(filter(None, sentences)):
            self.blocks.append(Paragraph(without_keys(text), small))

    def cite(self, *texts: str) -> None:
        """Add the publications that these texts cite to the report's references."""
        self.cited.update(reference for text in texts for reference in citations_of(text))

    def bullets(self, items: Iterable[str], warning: bool = False) -> None:
        if listed := tuple(dict.fromkeys(filter(None, items))):
            self.cite(*listed)
            texts = tuple(map(without_keys, listed))
            self.blocks.append(Bullets(texts, "warning" if warning else "plain"))

    def table(self, table: Table, significant: int = 3, strong: Collection[int] = ()) -> None:
        if table.rows:
            grid = grid_of(table, self.system, significant, strong)
            rows = tuple(tuple(map(without_keys, row)) for row in grid.rows)
            self.blocks.append(replace(grid, rows=rows))

    def steps(self, steps: Sequence[Step], fresh_only: bool = False) -> None:
        """Work steps, with given values two to a line.

        With ``fresh_only``, a formula that was worked before with the same numbers shows only its
        result.
        """
        rows: list[tuple[Line, ...]] = []
        source, has_room = "", False
        for step in steps:
            key = (step.symbol, step.formula, *step.inputs.values(), step.value)
            known = fresh_only and key in self._values and step is not steps[-1]
            self._values.add(key)
            self._formulas.add((step.symbol, step.formula))
            self.cite(step.source)
            line = line_of(step, self.system, worked=not known)
            cited = "ibid." if source and step.source == source else without_keys(step.source)
            label, source = without_keys(line.label), step.source
            narrow = len(label) + (len(cited) + 2) * bool(cited) <= _NARROW
            line = replace(line, label=label, source=cited, narrow=narrow)
            is_short = narrow and not line.formula
            is_short = is_short and width_of(line.symbol.row + line.result.row) <= _SHORT_VALUE
            if is_short and has_room:
                rows[-1] += (line,)
            else:
                rows.append((line,))
            has_room = is_short and not has_room
        if rows:
            self.blocks.append(Steps(tuple(rows)))

    def has_worked(self, steps: Sequence[Step]) -> bool:
        """Return whether every formula of these steps stands earlier in the report."""
        return all(
            (s.symbol, s.formula) in self._formulas for s in steps if len(s.inputs) > 1 and s.value
        )

    def brief(self, lead: str, steps: Sequence[Step]) -> None:
        """Give only the results of steps, in a run."""
        if steps:
            lines = tuple(line_of(step, self.system, worked=False) for step in steps)
            self.blocks.append(Brief(lead, lines))

    def picture(self, svg: str, caption: str, floats: bool = False) -> None:
        self._figures += 1
        self.blocks.append(Picture(svg, f"Figure {self._figures}. {caption}", floats))

    def graphs(self, graphs: Sequence[Graph], caption: str) -> None:
        if graphs and self.scope < Scope.NO_GRAPHS:
            self.picture(graphs_svg(graphs, self.system), caption)

    def is_printed(self, part: Working) -> bool:
        return any(seen == _content(part) for seen, _, _ in self._printed)

    def working(
        self, parts: Iterable[Working], drawn: bool = True, level: int = 3, abridged: bool = False
    ) -> None:
        """Print parts under their titles. One that has been printed before is only pointed to.

        An ``abridged`` part whose formulas all stand earlier gives only its results, and so does
        any abridged part in the least scope.
        """
        is_least = self.scope == Scope.LEAST
        for part in parts:
            content, worked = _content(part), abridged and self.has_worked(part.steps)
            earlier = next((entry for seen, *entry in self._printed if seen == content), None)
            if earlier and (part.steps or part.tables):
                title, place = earlier
                name = "" if title == part.title else f"“{title}” "
                self.repeat(f"{part.title}: as {name}in {place}.")
            elif abridged and part.steps and not part.tables and (worked or is_least):
                self.brief(f"{part.title}{', by the same steps' if worked else ''}:", part.steps)
                self.say(*part.notes)
            elif any(content) or (drawn and part.graphs and self.scope < Scope.NO_GRAPHS):
                self.heading(level, part.title)
                self._printed.append((content, part.title, self.place))
                self.contents(part, drawn)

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


def _content(part: Working) -> tuple[object, ...]:
    return part.notes, part.steps, part.tables
