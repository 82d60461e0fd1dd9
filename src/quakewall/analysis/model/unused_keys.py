"""The keys that a case gives, and that can change none of its results.

Each rule yields a ``Problem``: a key or a pattern of keys, and the reason. A table at the top of
the case has its own rules in ``unused_in``; those that span several tables are here. A key is
named only if its value differs from the default, so a stored case names no more than its source.
"""

import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import lru_cache
from itertools import chain

from pydantic import BaseModel

from quakewall.case.inputs import is_table, keys_of
from quakewall.case.model import Case
from quakewall.case.soil import Soil
from quakewall.core.notes import Note
from quakewall.schema.fields import Problem
from quakewall.site.presets import PRESETS

_MOST_LISTED = 8
_SOIL_KEYS = frozenset(Soil.model_fields)


class UnusedKeys(Note):
    """A warning that names ``keys``, which the report then leaves out of its inputs."""

    keys: tuple[str, ...] = ()


def unused_keys(
    case: Case, among: Iterable[str] = ("*",), also: Iterable[Problem] = ()
) -> Iterator[str]:
    """Yield one warning for each reason, with the keys that it makes unused.

    Parameters
    ----------
    case
        The case.
    among
        Patterns of the keys to consider.
    also
        More rules, which depend on what could be run.
    """
    given = tuple(_given(case))
    waiting = {key for pattern in among for key in _matching(given, pattern)}
    named: dict[str, list[str]] = {}
    for rule in chain(_rules(case), also) if waiting else ():
        if (keys := _matching(given, rule.key)) and not waiting.isdisjoint(keys):
            named.setdefault(rule.message, []).extend(key for key in keys if key in waiting)
            waiting.difference_update(keys)
    for reason, idle in named.items():
        them = "them" if len(idle) > 1 else "it"
        advice = f"That is unsafe only if you rely on {them}; otherwise remove {them}."
        note = UnusedKeys("unused-keys", f"{_listed(idle)} not used: {reason}. {advice}", len(idle))
        note.keys = tuple(idle)
        yield note


@lru_cache(maxsize=4096)
def _matching(keys: tuple[str, ...], pattern: str) -> tuple[str, ...]:
    """The keys that match. The cases of a study or a search give the same keys again and again."""
    return tuple(key for key in keys if _matches(key, pattern))


def _matches(key: str, pattern: str) -> bool:
    """A pattern with no entry number matches every entry, and a table matches all its keys."""
    if "[" in pattern:
        return key == pattern or key.startswith(f"{pattern}.")
    plain = re.sub(r"\[\d+\]", "", key)
    return fnmatchcase(plain, pattern) or fnmatchcase(plain, f"{pattern}.*")


def _given(table: BaseModel, prefix: str = "", parent: Soil | None = None) -> Iterator[str]:
    """The keys whose value is not a default, a preset's, or handed down to a layer."""
    values = vars(table)
    preset = PRESETS.get(values.get("preset") or "")
    for name, default, _, _ in keys_of(type(table)):
        if (value := values[name]) is None or value is default:
            continue
        if is_table(value):
            if value.model_fields_set and not (is_table(default) and value == default):
                yield from _given(value, f"{prefix}{name}.")
        elif parent is not None and name in _SOIL_KEYS and value == getattr(parent, name):
            continue
        elif value and isinstance(value, tuple) and is_table(value[0]):
            above = table if isinstance(table, Soil) else None
            for number, entry in enumerate(value, 1):
                yield from _given(entry, f"{prefix}{name}[{number}].", above)
        elif value not in (default, getattr(preset, name, None)):
            yield prefix + name


def _listed(keys: list[str]) -> str:
    """Return the keys as a phrase. Past a few keys, the entries of one list are named together."""
    if len(keys) > _MOST_LISTED:
        keys = list(dict.fromkeys(re.sub(r"\[\d+\]", "", key) for key in keys))
    return f"{', '.join(keys)} {'is' if len(keys) == 1 else 'are'}"


def each_of(keys: str, reason: str, table: str = "") -> Iterator[Problem]:
    """Return the same rule for each of the keys, which are separated by spaces."""
    return (Problem(table + key, reason) for key in keys.split())


def _rules(case: Case) -> Iterator[Problem]:
    for table in vars(case).values():
        if is_table(table):
            yield from table.unused_in(case)
    yield from _of_strength(case)
    yield from _of_water(case)
    yield from _of_stiffness(case)
    yield from _of_site(case)


def _soils(case: Case) -> list[tuple[str, Soil]]:
    """Each soil of the backfill and the foundation, with the prefix of its keys."""
    soils = [(f"backfill.{prefix}", soil) for prefix, _, soil in case.backfill.soils()]
    return [*soils, ("foundation.", case.foundation)] if case.foundation else soils


def _of_strength(case: Case) -> Iterator[Problem]:
    if not case.wall.restrained:
        yield Problem("backfill.compaction_pressure", "it adds to at-rest pressure only")
    top = 0.0
    has_depth = case.overall is not None or any(r.at == "outcrop" for r in case.seismic.records)
    for prefix, bottom, _ in case.backfill.soils():
        if top >= case.wall.height * (1 - 1e-4) and not has_depth:
            reason = "the layer lies below the wall's base, where [foundation] describes the ground"
            yield Problem(f"backfill.{prefix[:-1]}", reason)
        elif prefix and case.water.depth is not None and bottom <= case.water.depth:
            keys, reason = "saturated_unit_weight dry_unit_weight", "it is above the water table"
            yield from each_of(keys, reason, f"backfill.{prefix}")
        top = bottom
    if not case.has_earthquake:
        yield Problem("limit.increment_height", "the case has no earthquake")
    if not case.backfill.has_phi:
        keys = "limit backfill.length backfill.*poisson wall.poisson"
        if not case.wall.restrained:
            keys += " wall.base_support.*tion seismic.magnitude displacement.regression"
        if case.wall.type == "cantilever":
            keys += " wall.friction"
        yield from each_of(keys, "with no backfill.phi, only the soil report gives pressures")
    if not any(soil.cohesion for _, _, soil in case.backfill.soils()):
        yield Problem("limit.crack", "soil without cohesion does not crack")


def _of_water(case: Case) -> Iterator[Problem]:
    water, no_table = case.water, "the case has no water table. Give water.depth"
    if water.depth is None:
        yield Problem("water.pervious", "there is no water.depth")
        yield from each_of("*saturated_unit_weight *dry_unit_weight", no_table, "backfill.")
        if water.front_depth is None:
            yield Problem("foundation.*saturated_unit_weight", no_table)
    elif not water.pervious:
        reason = "pore water moves with the soil unless water.pervious = true"
        yield Problem("backfill.*dry_unit_weight", reason)
    yield Problem("foundation.*dry_unit_weight", "only pervious backfill takes one")


def _of_stiffness(case: Case) -> Iterator[Problem]:
    backfill, soils = case.backfill, _soils(case)
    nonlinear = 'nonlinear soil takes its damping from its curves. To use it, set curves = "linear"'
    if all(soil.curves != "linear" for _, _, soil in backfill.soils()):
        yield Problem("backfill.damping", nonlinear)
    for name, soil in soils:
        if soil.curves != "linear":
            yield Problem(name + "damping", nonlinear)
        is_overruled = name != "foundation." and backfill.stiffness_source(soil) is not soil
        if soil.vs or soil.gmax or is_overruled:
            yield Problem(name + "void_ratio", "the vs or gmax that is given sets the stiffness")
        if soil.curves not in ("darendeli", "vucetic-dobry") and (soil.vs or soil.gmax):
            reason = "the soil's curves and stiffness do not depend on it"
            yield Problem(name + "plasticity_index", reason)


def _of_site(case: Case) -> Iterator[Problem]:
    places = {entry.at for entry in case.seismic.records} or {"surface"}
    soils, winkler = [soil for _, soil in _soils(case)], case.winkler
    if "outcrop" not in places:
        yield Problem("site.rock_*", 'the rock matters only to a record with at = "outcrop"')
    if not ("surface" in places or winkler.band_pass or winkler.softening != "free-field"):
        yield Problem("site.cutoff", "only a record at the surface is cut off")
    if all(soil.curves == "linear" for soil in soils):
        yield Problem("site.strain_ratio", "the soil is linear")
    if not any(soil.curves == "darendeli" or soil.void_ratio for soil in soils):
        reason = "it sets only Darendeli's curves and Hardin and Black's Gmax, not at-rest pressure"
        yield Problem("site.k0", reason)
