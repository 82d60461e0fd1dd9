"""The inputs that the calculation used, as an engineer's tables."""

import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from itertools import accumulate
from pathlib import PureWindowsPath

from quakewall.analysis.checks.concrete.findings import reinforcement_of
from quakewall.analysis.methods import METHODS
from quakewall.analysis.model.unused_keys import UnusedKeys
from quakewall.analysis.results import Results
from quakewall.case.inputs import Input, list_inputs
from quakewall.case.soil import Soil
from quakewall.core.units import System, show, unit_of
from quakewall.report.parts.composer import Composer
from quakewall.report.typesetting.document import Entries, Entry, EntryGroup, Grid
from quakewall.report.typesetting.input_names import TABLES, field_at, name_and_symbol, plain_name
from quakewall.report.typesetting.notation import symbol_row
from quakewall.report.typesetting.steps import Maths

DEFAULT = "†"
_SOIL_COLUMNS = {
    "thickness": "Thickness",
    "preset": "Preset",
    "unit_weight": "γ",
    "saturated_unit_weight": "γ saturated",
    "dry_unit_weight": "γ dry",
    "phi": "φ",
    "cohesion": "c",
    "ocr": "OCR",
    "plasticity_index": "PI",
    "void_ratio": "e",
    "vs": "Vs",
    "gmax": "Gmax",
    "poisson": "ν",
    "damping": "Damping",
    "curves": "Curves",
}
_SOIL = re.compile(r"(backfill|foundation)(\.layers\[\d+\])?\.(\w+)")
_ROW = re.compile(r"(.*)\[(\d+)\]\.(\w+)|wall\.(top|base)_support\.(\w+)")
_CURVES = ("surface", "spectrum", "curve_points")  # lists that are printed as a run of points
_COVERS = {
    "buried": "concrete.cover",
    "cast": "concrete.cover_on_soil",
    "inner": "concrete.inner_cover",
}
_ELSEWHERE = ("optimize.*", "concrete.bars.*.*")
_LINE = 46  # characters of a name on one line


def inputs(out: Composer, results: Results) -> None:
    out.heading(1, "Inputs")
    single: dict[str, list[Entry]] = {}
    lists: dict[str, dict[str, list[Input]]] = {}
    used = list(_used(results))
    for entry in used:
        if (soil := _SOIL.fullmatch(entry.key)) and soil[3] in _SOIL_COLUMNS:
            continue
        if row := _ROW.fullmatch(entry.key):
            table, name = _row_of(row)
            lists.setdefault(table, {}).setdefault(name, []).append(entry)
        else:
            name, symbol = name_and_symbol(entry.key)
            value = _value(entry, results) + DEFAULT * entry.is_default
            made = Entry(name, Maths(symbol_row(symbol)) if symbol else None, value)
            single.setdefault(_group(entry.key, results.action.code), []).append(made)
    groups = [EntryGroup(title, tuple(entries)) for title, entries in single.items()]
    out.blocks.append(Entries(_two_columns(groups)))
    out.blocks.append(_grid("Soils", "Soil", dict(_soils(results, used)), results))
    for table, rows in lists.items():
        title = "Supports" if table == "wall.props" else name_and_symbol(table)[0]
        if table.endswith(_CURVES):
            out.repeat(_points(table, title, list(rows.values()), out.system), small=True)
        else:
            ordered = dict(sorted(rows.items(), key=lambda row: row[0] == "Base"))
            out.blocks.append(_grid(title, "", ordered, results))
    out.say(
        f"{DEFAULT} Not given: the default is used." * any(entry.is_default for entry in used),
        "In the formulas, unless a step says otherwise, H is the wall's height, α its batter, δ "
        "its friction, and β the slope of the backfill. Forces are for a unit length of wall.",
        small=True,
    )


def _used(results: Results) -> Iterator[Input]:
    """Yield what the case gives and some result uses, and the defaults that decide the design."""
    notes = (*results.warnings, *results.design.warnings, *results.assumptions)
    unused = {key for note in notes if isinstance(note, UnusedKeys) for key in note.keys}
    given = {entry.key: entry for entry in list_inputs(results.case)}
    for key, value, kind in _derived(results):
        given[key] = Input(key, value, kind, key not in given or given[key].is_default, "")
    deciding, order = list(_deciding(results)), list(TABLES)
    listed = (entry for entry in given.values() if "." in entry.key and entry.key not in unused)
    for entry in sorted(listed, key=lambda entry: order.index(entry.key.partition(".")[0])):
        field = field_at(entry.key)
        is_usual = field is not None and entry.value == field.default
        if not _among(entry.key, _ELSEWHERE) and (not is_usual or _among(entry.key, deciding)):
            yield entry


def _among(key: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(key, pattern) for pattern in patterns)


def _derived(results: Results) -> Iterator[tuple[str, object, str | None]]:
    """Yield the inputs that the analysis filled in, or that have a title in place of an id."""
    case, geometry = results.case, results.geometry
    yield "wall.thickness", -geometry.wall[0][0], "length"
    if results.stability.checks:
        yield "checks.basis", results.stability.basis_title, None
        if (soil := case.foundation) and soil.friction_coefficient is None and soil.top.phi:
            yield "foundation.base_friction", soil.sliding_angle, "angle"
    sliding = results.stability.sliding
    if sliding and sliding.used and sliding.used.id == case.displacement.regression:
        yield "displacement.regression", sliding.used.title, None
    if case.design.method and results.design.method:
        yield "design.method", METHODS[results.design.method].title, None
    if case.concrete and (design := reinforcement_of(results.findings)):
        yield "concrete.code", design.title, None
        yield "concrete.strength", design.strength, "modulus"
        if design.marks:
            yield "concrete.steel", design.steel, "modulus"
        for name, bars in case.concrete.bars:
            if bars:
                spacing = show(bars.spacing, "movement", case.units)
                yield f"concrete.bars.{name}", f"{bars.bar} at {spacing}", None
        covers = case.concrete.covers(case.concrete.code_in(case)) if design.marks else {}
        for face, cover in covers.items():
            if face != ("cast" if case.wall.restrained else "inner"):
                yield _COVERS[face], cover, "movement"


def _deciding(results: Results) -> Iterator[str]:
    """Yield patterns of the keys whose defaults enter the governing calculation."""
    case, method = results.case, METHODS.get(results.design.method or "")
    yield from ("wall.unit_weight", "wall.loads*.kind", "wall.loads*.depth", "*.surcharges*.type")
    yield from ("seismic.*.spectrum_type", "seismic.*.importance_factor", "seismic.records*.at")
    yield from ("seismic.*.topography", "seismic.*.limit_state")
    if case.wall.restrained:
        yield from ("wall.*.translation", "wall.*.rotation", "wall.youngs_modulus")
    if method and method.elastic:
        yield from ("backfill*.poisson", f"{method.id}.contact")
    elif method and not method.from_report:
        yield "wall.friction"
        yield "limit.increment_height" * case.has_earthquake
        yield "limit.crack" * results.ground.cohesive
    if results.design_answer and results.design_answer.records:
        yield from ("backfill*.curves", "site.strain_ratio")
        yield "seismic.synthetic.*" * (not case.seismic.records)
    if results.stability.checks:
        yield "foundation.embedment"
        yield "checks.inertia" * case.has_earthquake
        resisted = any(check.detail.resistance for check in results.stability.checks)
        yield "checks.ignored_depth" * (resisted or bool(case.checks.front_soil))
    if results.ground.surcharges and case.has_earthquake:
        yield "overall.shake_surcharge"


def _group(key: str, code: str) -> str:
    """Return the title of the table that a key stands in."""
    table, *inner, _ = key.split(".")
    if inner and (table == "checks" or inner[0] == "rules"):
        return "Rules that replace the code's" if table == "concrete" else _title(table, inner[0])
    if table == "seismic" and code:
        return f"Earthquake, by {_title(table, code.replace('-', '_'))}"
    merged = {"water": "backfill", "design": "checks", "limit": "checks", "displacement": "checks"}
    title = TABLES[merged.get(table, table)]
    return "Backfill and water" if title == TABLES["backfill"] else title


def _title(table: str, inner: str) -> str:
    return name_and_symbol(f"{table}.{inner}")[0]


def _row_of(match: re.Match[str]) -> tuple[str, str]:
    """Return the list that an entry belongs to, and the name of its row."""
    if match[4]:
        return "wall.props", match[4].capitalize()
    return match[1], f"Prop {match[2]}" if match[1] == "wall.props" else match[2]


def _value(entry: Input, results: Results, unit: bool = True) -> str:
    """A file goes by its name: its digest identifies it, and its folder varies between machines."""
    value, system = entry.value, results.case.units
    if entry.key.endswith((".path", "_file")):
        return PureWindowsPath(str(value)).name
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | int):
        kind = entry.kind or "number"
        if unit and system == "us" and entry.key.endswith(("thickness", "key_width")):
            kind = "movement"
        text = show(value, kind, system, 4 if entry.kind else 12).replace("-", "−", value < 0)
        return text if unit else text.removesuffix(unit_of(kind, system).label).strip()
    return str(value).replace("-", " ") if str(value).islower() else str(value)


def _soils(results: Results, used: Sequence[Input]) -> Iterator[tuple[str, list[Input]]]:
    """Yield each soil's name and its values, with those that it takes from its table."""
    case, keys = results.case, {entry.key: entry for entry in used}
    for table, ground in (("backfill", case.backfill), ("foundation", case.foundation)):
        for number, (prefix, _, soil) in enumerate(ground.soils() if ground else (), 1):
            row = []
            for entry in list_inputs(soil, f"{table}."):
                name = entry.key.removeprefix(f"{table}.")
                own = keys.get(f"{table}.{prefix}{name}") or keys.get(entry.key)
                if own and name in Soil.model_fields and name in _SOIL_COLUMNS:
                    row.append(Input(entry.key, entry.value, entry.kind, own.is_default, ""))
            row += filter(None, [keys.get(f"{table}.{prefix}thickness")])
            if row:
                yield TABLES[table] + f" {number}" * bool(prefix), row


def _grid(title: str, first: str, rows: dict[str, list[Input]], results: Results) -> Grid:
    """Return a table with a column for each key that any row has."""
    cells = {name: {e.key.rpartition(".")[2]: e for e in row} for name, row in rows.items()}
    names = list(dict.fromkeys(key for row in cells.values() for key in row))
    names.sort(key=lambda name: name != "depth")
    titles = _SOIL_COLUMNS if first else {"path": "File", "pga": "Scaled to", "dt": "Time step"}
    if first:
        names.sort(key=list(_SOIL_COLUMNS).index)
    headings, columns, numeric = [first], [list(cells)], [False]
    for name in names:
        entries = [row.get(name) for row in cells.values()]
        kinds = {entry.kind for entry in entries if entry}
        kind = next(iter(kinds)) if len(kinds) == 1 else None
        unit = unit_of(kind, results.case.units).label if kind else ""
        headings.append((titles.get(name) or plain_name(name)) + f" ({unit})" * bool(unit))
        numeric.append(kind is not None)
        columns.append(
            [_value(e, results, not kind) + DEFAULT * e.is_default if e else "–" for e in entries]
        )
    return Grid(
        title * (not first), tuple(headings), tuple(numeric), tuple(zip(*columns, strict=True))
    )


def _points(table: str, title: str, rows: Sequence[Sequence[Input]], system: System) -> str:
    """Return a list of points as one sentence."""
    names = ", ".join(plain_name(entry.key).lower() for entry in rows[0])
    layer = "".join(f", layer {number}" for number in re.findall(r"\[(\d+)\]", table))
    points = (
        ", ".join(show(float(str(e.value)), e.kind or "number", system) for e in row)
        for row in rows
    )
    return f"{title}{layer} ({names}): {'; '.join(points)}."


def _two_columns(groups: Sequence[EntryGroup]) -> tuple[tuple[EntryGroup, ...], ...]:
    """Return the groups in order, in two columns of nearly the same height."""
    heights = (1.5 + sum(1 + len(e.name) // _LINE * 0.8 for e in g.entries) for g in groups)
    ends = list(accumulate(heights))
    cut = 1 + min(range(len(ends)), key=lambda i: abs(2 * ends[i] - ends[-1]))
    return tuple(groups[:cut]), tuple(groups[cut:])
