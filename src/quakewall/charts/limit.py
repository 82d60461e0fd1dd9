"""The limit methods side by side: Pruška and Pavelcová's figures, NCHRP 611's and Nian's."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from quakewall.analysis.loads.coefficient import CoefficientRule, UniformBackfill
from quakewall.analysis.methods.coefficients import SIDES, coefficient_rules
from quakewall.core.arrays import FloatArray, require
from quakewall.core.errors import NoSolution
from quakewall.core.working import Axis, Chart, Graph, Series
from quakewall.pressure.elastic.wood import wood_thrust
from quakewall.pressure.limit_state.angles import Side
from quakewall.pressure.limit_state.chen_liu import chen_liu

_DEFINITION = (
    "P = ½·γ·H²·(1 − kv)·K_AE, or K_PE if passive. A curve ends where its method has no solution."
)
_PHI, _KH = Axis("φ", "angle"), Axis("kh")
_PAST_THE_LIMIT = 5.0  # degrees of slope beyond φ
# Eurocode's rule is no method of a case, so it takes the colour of its place, which is free here.
_RULES = {rule.id: rule for rule in coefficient_rules()}
_BOTH_SIDES = tuple(key for key, rule in _RULES.items() if rule.passive)


def active_slope_chart(setting: UniformBackfill, khs: Sequence[float] = ()) -> Chart:
    """K_AE against the slope, one graph for each kh: Pruška and Pavelcová, figures 3 and 5."""
    graphs, settings = [], []
    steepest = min(
        setting.phi + _PAST_THE_LIMIT if setting.phi else 30, 85 + min(setting.batter, 0)
    )
    for kh in khs or (0.1, 0.2):
        shaken = replace(setting, kh=kh)
        limit = setting.phi - math.degrees(math.atan2(kh, 1 - setting.kv))
        # K turns upward ever more steeply towards the limit, so the points crowd there.
        near = limit - np.array([0, 0.05, 0.2, 0.5, 1])
        slopes = np.union1d(np.linspace(0, steepest, 29), near[(near > 0) & (near < steepest)])
        settings = [replace(shaken, slope=float(slope)) for slope in slopes]
        title = f"kh = {kh:g}; limiting slope {max(limit, 0):.1f}°"
        series = _methods(_BOTH_SIDES, slopes, settings, "active")
        graphs.append(Graph(title, Axis("Slope", "angle"), Axis("K_AE"), series))
    notes = [
        _DEFINITION,
        "Past the limit, the value of EN 1998-5, eq. E.3, hides a slope that slides.",
    ]
    if setting.rise_ratio:
        notes.append(f"Only the trial wedge's slope levels off, {setting.rise_ratio:.3g} H up.")
    title = f"Active pressure against slope: φ = {setting.phi:g}°, δ = {setting.delta:.3g}°"
    return _chart(
        title + _rest(setting), graphs, [*notes, *_left_out(replace(settings[-1], rise_ratio=None))]
    )


def passive_chart(
    setting: UniformBackfill,
    delta_ratio: float = 2 / 3,
    against: Literal["phi", "kh"] = "phi",
    panels: Sequence[float] = (),
) -> Chart:
    """K_PE against φ for each kh in ``panels``, or the other way about: their figure 6."""
    _check_ratio("delta ratio", delta_ratio)
    by_phi = against == "phi"
    x = np.linspace(20, 40, 11) if by_phi else np.linspace(0, 0.6, 13)
    graphs, settings = [], []
    for panel in panels or ((0, 0.1, 0.2, 0.3) if by_phi else (25, 30, 35)):
        pairs = [(value, panel) if by_phi else (panel, value) for value in x.tolist()]
        settings = [replace(setting, phi=phi, delta=delta_ratio * phi, kh=kh) for phi, kh in pairs]
        title = f"kh = {panel:g}" if by_phi else f"φ = {panel:g}°"
        series = _methods(_BOTH_SIDES, x, settings, "passive")
        graphs.append(Graph(title, _PHI if by_phi else _KH, Axis("K_PE"), series))
    notes = [
        _DEFINITION,
        "Plane wedges overstate the resistance of a rough wall. Eurocode takes δ = 0.",
        *_left_out(settings[-1], active=False),
    ]
    return _chart(f"Passive resistance: δ = {delta_ratio:.3g}·φ{_rest(setting)}", graphs, notes)


def passive_cohesion_chart(
    setting: UniformBackfill,
    delta_ratio: float = 2 / 3,
    adhesion_ratio: float = 0.0,
    phis: Sequence[float] = (),
    khs: Sequence[float] = (),
) -> Chart:
    """Log-spiral K_PE against c/γH, as NCHRP Report 611 charts it. Adhesion is a share of c."""
    _check_ratio("delta ratio", delta_ratio)
    _check_ratio("adhesion ratio", adhesion_ratio)

    def spiral(s: UniformBackfill, side: Side) -> float:
        c = s.cohesion_ratio
        return chen_liu(*s.angles, side, cohesion=c, adhesion=adhesion_ratio * c)

    graphs, rule = [], CoefficientRule("chen-liu", "Chen-Liu", spiral, cohesive=True)
    for phi in phis or (30, 35, 40):
        ratios = np.linspace(0, 0.5, 11)[int(phi == 0) :]
        soils = [
            replace(setting, phi=phi, delta=delta_ratio * phi, cohesion_ratio=ratio)
            for ratio in ratios.tolist()
        ]
        series = tuple(
            Series(f"kh = {kh:g}", ratios, _ks(rule, (replace(s, kh=kh) for s in soils), "passive"))
            for kh in khs or (0, 0.2, 0.4, 0.6)
        )
        graphs.append(Graph(f"φ = {phi:g}°", Axis("c/γH"), Axis("K_PE"), series))
    title = (
        f"Passive resistance of c-φ soil: δ = {delta_ratio:.3g}·φ, adhesion {adhesion_ratio:g}·c"
    )
    note = "Chen and Liu's log-spiral mechanism, which errs on the high side."
    return _chart(title + _rest(setting), graphs, [_DEFINITION, note])


def increments_chart(phi: float = 36, kh: float = 0.15) -> Chart:
    """Return the seismic increment against φ and against kh: Nian et al., figures 17 and 18."""
    phis, khs = np.linspace(20, 45, 26), np.linspace(0, 0.7, 36)
    sweeps = (
        (f"kh = {kh:g}", _PHI, phis, [UniformBackfill(value, kh=kh) for value in phis.tolist()]),
        (f"φ = {phi:g}°", _KH, khs, [UniformBackfill(phi, kh=value) for value in khs.tolist()]),
    )
    graphs = []
    for title, axis, x, settings in sweeps:
        keys = ("mononobe-okabe", "seed-whitman", "rankine")
        shaken = _methods(keys, x, settings, "active")
        still = _methods(keys, x, [replace(s, kh=0) for s in settings], "active")
        series = [replace(a, y=(a.y - b.y) / 2) for a, b in zip(shaken, still, strict=True)]
        rigid = np.array([wood_thrust(s.kh, 1, 1) for s in settings])
        series.append(Series("Wood", x, rigid, method="wood"))
        graphs.append(Graph(title, axis, Axis("ΔP/γH²"), tuple(series)))
    notes = [
        "Level sand behind a smooth, vertical wall. Wood's wall is rigid; the others yield.",
        "Rankine's state also puts a shear stress of kh·γ·z on the wall, which is not drawn.",
    ]
    return _chart("The seismic increment of thrust", graphs, notes)


def _ks(rule: CoefficientRule, settings: Iterable[UniformBackfill], side: Side) -> FloatArray:
    return np.array([rule(setting, side).k for setting in settings], dtype=float)


def _methods(
    keys: Iterable[str], x: FloatArray, settings: Sequence[UniformBackfill], side: Side
) -> tuple[Series, ...]:
    return tuple(
        Series(_RULES[key].title, x, _ks(_RULES[key], settings, side), method=key) for key in keys
    )


def _chart(title: str, graphs: Sequence[Graph], notes: Sequence[str]) -> Chart:
    """Return a chart without the curves that have no point."""
    drawn = [
        replace(graph, series=tuple(s for s in graph.series if np.isfinite(s.y).any()))
        for graph in graphs
    ]
    if not any(graph.series for graph in drawn):
        raise NoSolution("The ground slides at every point of this chart. Lower kh or the slope.")
    shown = {series.label for graph in drawn for series in graph.series}
    missing = [series.label for series in graphs[0].series if series.label not in shown]
    absent = [f"No value anywhere on this chart: {', '.join(missing)}."] if missing else []
    return Chart(title, tuple(drawn), (*notes, *absent))


def _rest(s: UniformBackfill) -> str:
    parts = (
        (s.kv, f"kv = {s.kv:g}"),
        (s.slope, f"slope {s.slope:g}°"),
        (s.batter, f"batter {s.batter:g}°"),
        (s.cohesion_ratio, f"c/γH = {s.cohesion_ratio:.3g}"),
    )
    return "".join(f", {text}" for given, text in parts if given)


def _left_out(setting: UniformBackfill, active: bool = True) -> list[str]:
    titles: dict[str, list[str]] = {}
    for key in _BOTH_SIDES:
        for remark in _RULES[key].left_out(setting, SIDES if active else ("passive",)):
            titles.setdefault(remark, []).append(_RULES[key].title)
    return [f"{', '.join(names)}. {remark}" for remark, names in titles.items()]


def _check_ratio(name: str, ratio: float) -> None:
    require(name, ratio, 0 <= ratio <= 1, "be from 0 to 1")
