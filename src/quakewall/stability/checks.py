"""Each check over every combination, and the working of the one that governs."""

import math
from collections.abc import Callable, Sequence
from contextvars import copy_context
from functools import partial
from typing import NamedTuple

from quakewall.core.errors import NoSolution
from quakewall.core.working import Column, Sheet, Table, Working
from quakewall.stability import limit_states
from quakewall.stability.check import Check, Detail, Force, Measure, Situation
from quakewall.stability.free_body import KEY_MOMENT, Combination, FreeBody
from quakewall.stability.loads import Load, force_of
from quakewall.stability.seismic_bearing import AnnexF

_ROUNDING = 1e-9
_COLUMNS = (
    Column("Force"),
    Column("Factor", "number"),
    Column("Horizontal", "force"),
    Column("Height", "length"),
    Column("Vertical", "force"),
    Column("From toe", "length"),
    Column("Overturning", "moment"),
    Column("Restoring", "moment"),
)


class LimitState(NamedTuple):
    """``resisted`` says that the demand meets a resistance, and not a limit."""

    name: str
    kind: str
    balance: Callable[[FreeBody, Combination, Sheet | None], limit_states.Balance]
    resisted: bool = False

    def measure(self, factored: bool) -> Measure:
        """Return how the check is stated, under load and resistance factors or without them."""
        if not self.resisted:
            return "limit"
        return "factored" if factored else "safety-factor"

    @property
    def title(self) -> str:
        return self.name.replace("-", " ").capitalize()


SLIDING = LimitState("sliding", "force", limit_states.sliding, resisted=True)
OVERTURNING = LimitState("overturning", "moment", limit_states.overturning, resisted=True)
ECCENTRICITY = LimitState("eccentricity", "length", limit_states.eccentricity)
BEARING = LimitState("bearing", "stress", limit_states.bearing, resisted=True)


def annex_f_bearing(annex: AnnexF) -> LimitState:
    return LimitState("bearing", "number", partial(limit_states.seismic_bearing, annex))


def allowable_bearing(name: str, allowable: float, increase: float) -> LimitState:
    return LimitState(name, "stress", partial(limit_states.allowable_bearing, allowable, increase))


def failed(
    limit: LimitState, situation: Situation, reason: str, kh: float = 0.0, factored: bool = False
) -> Check:
    """Return a check that cannot be calculated."""
    name, measure = f"{situation}-{limit.name}", limit.measure(factored)
    return Check(
        name, limit.title, situation, "fail", limit.kind, kh=kh, reason=reason, measure=measure
    )


def check(
    limit: LimitState,
    situation: Situation,
    body: FreeBody,
    cases: Sequence[Combination],
    factored: bool = False,
) -> Check:
    """Return one check in its worst combination. ``factored`` says that a code's factors apply."""
    worst, balance, reason, case = -1.0, None, "", cases[0]
    for tried in cases:
        try:
            found = limit.balance(body, tried, None)
        except NoSolution as error:
            worst, balance, reason, case = math.inf, None, error.message, tried
            break
        if found.demand / found.capacity > worst:
            worst, balance, case = found.demand / found.capacity, found, tried
    safety = required = None
    if balance and balance.resistance is not None:
        safety = balance.resistance / balance.demand if balance.demand > 0 else None
        required = None if factored else round(balance.resistance / balance.capacity, 9)
    if not reason and worst > 1 + _ROUNDING:
        reason = _why(limit, case)
    # The working is written later, so it takes the units of its sentences along.
    context = copy_context()
    return Check(
        id=f"{situation}-{limit.name}",
        name=limit.title,
        situation=situation,
        verdict="pass" if worst <= 1 + _ROUNDING else "fail",
        kind=limit.kind,
        demand=balance.demand if balance else None,
        capacity=balance.capacity if balance else None,
        utilisation=worst if balance else None,
        safety_factor=safety,
        measure=limit.measure(factored),
        required_safety_factor=required,
        combination=case.name,
        factor_set=case.factors.name,
        kh=case.quake.kh,
        kv=case.quake.kv,
        reason=reason,
        explain=lambda: context.copy().run(_detail, limit, situation, body, case),
    )


def _why(limit: LimitState, case: Combination) -> str:
    """Return the reason for a failure, where there is more to say than its utilisation."""
    if limit is not SLIDING:
        try:
            limit_states.require_contact(case.resultant)
        except NoSolution as error:
            return error.message
        if limit is ECCENTRICITY and case.resultant.eccentricity < 0:
            return "The resultant lies too near the heel: the wall leans on its backfill."
    elif case.resultant.horizontal < 0:
        return "The water in front pushes the wall into the backfill, whose resistance is left out."
    return ""


def _detail(limit: LimitState, situation: Situation, body: FreeBody, case: Combination) -> Detail:
    geometry, load, sheet = body.geometry, case.resultant, Sheet()
    applied = [(each, case.weights[each.group]) for each in case.loads]
    forces = tuple(force_of(each, factor, geometry) for each, factor in applied if factor)
    write_resultant(sheet, case)
    notes = [f"Governing combination: {case.name}."]
    try:
        balance = limit.balance(body, case, sheet)
        sheet.given(limit.kind, {"demand": balance.demand, "capacity": balance.capacity})
        sheet.step("u", "Utilisation", "{demand}/{capacity}", balance.demand / balance.capacity)
    except NoSolution as error:
        notes.append(str(error))
    reaction = resistance = None
    if load.effective_width > 0:
        point = (geometry.toe[0] + load.width / 2 - load.eccentricity, geometry.height)
        held = Load(
            "Reaction of the ground", "soil", -load.horizontal, -load.vertical, point, "reaction"
        )
        reaction = force_of(held, 1.0, geometry)
    if limit is SLIDING and body.front and body.front.resists:
        resistance = _passive(body, case)
    if any(each.kind == KEY_MOMENT for each in case.loads):
        notes.append(
            "The part of H that the base's friction cannot hold acts on the soil in front, at the "
            "centroid of the passive pressure. That lies below the base, so it adds a moment."
        )
    title = f"{limit.title}, {situation}"
    table = _table(forces, case)
    return Detail(forces, reaction, resistance, Working(title, tuple(notes), sheet.steps, (table,)))


def _passive(body: FreeBody, case: Combination) -> Force:
    geometry, height = body.geometry, body.passive(case.soil, case.quake).height
    point = (geometry.toe[0], geometry.height + geometry.key_depth - height)
    load = Load(
        "Passive resistance", "soil", -limit_states.passive_force(body, case), 0.0, point, "passive"
    )
    return force_of(load, case.factors.passive_resistance, geometry)


def write_resultant(sheet: Sheet, case: Combination) -> None:
    load, quake = case.resultant, case.quake
    sheet.given("length", {"B": load.width})
    sheet.given("number", {"kh": quake.kh, "kv": quake.kv})
    if quake.kh or quake.kv:
        sheet.step("kh", "Horizontal coefficient", "", quake.kh)
        sheet.step("kv", "Vertical coefficient; weights carry (1 − kv)", "", quake.kv)
    sheet.step("V", "Sum of the vertical forces, less uplift", "", load.vertical, "force")
    sheet.step("H", "Sum of the horizontal forces", "", load.horizontal, "force")
    sheet.step("Mo", "Overturning moment about the toe", "", load.overturning, "moment")
    sheet.step("Mr", "Restoring moment about the toe", "", load.restoring, "moment")
    if load.vertical > 0:
        formula = "{B}/2 − ({Mr} − {Mo})/{V}"
        sheet.step("e", "Eccentricity, towards the toe", formula, load.eccentricity, "length")


def _table(forces: Sequence[Force], case: Combination) -> Table:
    rows: list[tuple[str | float | None, ...]] = []
    for f in forces:
        horizontal = (f.horizontal, f.height) if f.horizontal else (None, None)
        vertical = (f.vertical, f.arm) if f.vertical else (None, None)
        moments = (f.overturning or None, f.restoring or None)
        rows.append((f.name, f.factor, *horizontal, *vertical, *moments))
    r = case.resultant
    rows.append(("Sum", None, r.horizontal, None, r.vertical, None, r.overturning, r.restoring))
    return Table("Forces, with their factors, and moments about the toe", _COLUMNS, tuple(rows))
