"""The first page: the verdict, the section, the design forces, the checks and the warnings."""

from dataclasses import replace

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.results import Results
from quakewall.report.drawings.section import section_svg
from quakewall.report.summaries.bar_list import main_bars_line
from quakewall.report.summaries.check_rows import (
    check_groups,
    check_row,
    limit_of,
    part_of,
    worst_of_each_part,
)
from quakewall.report.summaries.members import member_note, member_tables
from quakewall.report.summaries.overview import overview
from quakewall.report.summaries.stability_summary import check_notes
from quakewall.report.typesetting.document import FirstPage, grid_of
from quakewall.report.typesetting.input_names import without_keys
from quakewall.stability.check import Check

_HEIGHTS = (250, 205, 165)  # pixels, of the wall in the drawing


def _group_in_a_held_wall(check: Check) -> str:
    """A restrained wall has one part, so the page has room for its flexure and its shear."""
    return limit_of(check) if limit_of(check) in ("flexure", "shear") else part_of(check)


def first_page(results: Results) -> FirstPage:
    """Return the page. Of the concrete's many checks it shows the worst of each part."""
    system, whole = results.case.units, overview(results)
    concrete = reinforcement_of(results.findings)
    of_concrete = concrete.checks if concrete else ()
    folded = {check.id for check in of_concrete}
    worst = worst_of_each_part(
        of_concrete, _group_in_a_held_wall if results.case.wall.restrained else part_of
    )
    shown = [check for check in results.checks if check.id not in folded or check in worst]
    notes = check_notes(shown)
    if concrete and len(folded) > len(worst):
        hidden = sum(c.verdict == "fail" and c not in worst for c in concrete.checks)
        others = f"the wall FAILS {hidden} more" if hidden else "the others pass"
        summary = f"The concrete has {len(folded)} checks by {concrete.title}."
        notes.append(f"{summary} The worst are shown, and {others}. {main_bars_line(concrete)}")

    def named(texts: tuple[str, ...] | list[str]) -> tuple[str, ...]:
        return tuple(map(without_keys, texts))

    sliding, lines = results.stability.sliding, whole.displacement
    if sliding and sliding.displacement is None:
        lines = ("The permanent displacement is not estimated.", *lines[1:])
    rows = [replace(check_row(check, system), reason="") for check in shown]
    fitted = replace(
        whole,
        design_caution=without_keys(whole.design_caution),
        design_reason=without_keys(whole.design_reason),
        design_notes=() if concrete else named(whole.design_notes),
        check_groups=tuple(sorted(check_groups(rows), key=lambda group: rows.index(group.rows[0]))),
        check_notes=named(notes),
        displacement=named(lines),
        warnings=named(whole.warnings),
        not_checked=without_keys(whole.not_checked),
    )
    sections = tuple(section_svg(results, tallest=tallest) for tallest in _HEIGHTS)
    members = tuple(grid_of(table, system) for table in member_tables(results.design))
    return FirstPage(fitted, sections, members, member_note(results.design))
