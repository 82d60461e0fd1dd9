"""The seismic coefficients of a case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from quakewall.analysis.action.code_action import code_action_of
from quakewall.analysis.action.motions import Motion, record_warnings, warnings_of
from quakewall.analysis.action.record_spectra import LEAST_SHARE, compare_spectra
from quakewall.analysis.loads.forces import MEAN_FROM, headline
from quakewall.case.model import Case
from quakewall.case.problems import CaseError
from quakewall.codes.action import SeismicAction
from quakewall.codes.rules import PressureRules
from quakewall.core.notes import Note, reworded
from quakewall.core.plain import PRIVATE
from quakewall.core.working import Series, Sheet, Working
from quakewall.schema.fields import Problem

_FEWEST_RECORDS = 3
_FROM_FREE_FIELD = "kh rests on the free field."


@dataclass(frozen=True)
class Action:
    """The seismic action of a case, with accelerations in g.

    ``kh_unreduced`` takes no reduction for displacement: it serves Wood's rule. ``pga`` is
    the site's peak, for displacement estimates. ``indicative`` says why record-based results are
    only that, if they are.
    """

    kh: float
    kv: float
    kh_unreduced: float
    source: str
    records_pga: float | None = None
    indicative: str = ""
    warnings: tuple[str, ...] = ()
    working: tuple[Working, ...] = ()
    pga: float = 0.0
    pga_source: str = ""  # "code", "case", "records", or "kh" where nothing else gives it
    code: str = ""  # the id of one of the CODES
    friction_factor: float = 1.0  # on tanφ and tanδ, in the seismic situation
    cohesion_factor: float = 1.0
    undrained_factor: float = 1.0
    rock_pga: float | None = None  # Eurocode's ag
    vertical_pga: float | None = None  # Eurocode's avg
    soil_factor: float | None = None  # Eurocode's S
    rigid_wall_kh: float | None = None  # where the code prescribes ΔP = this·γ·H² on a rigid wall
    pgv: float | None = None  # m/s, given or from the code
    spectrum: Series | None = None  # the code's, in g against period, at 5 % damping
    rules: PressureRules = field(default_factory=PressureRules, metadata=PRIVATE)

    @property
    def signed_kv(self) -> tuple[float, ...]:
        """Each kv to try: inertia upward, then downward."""
        return (abs(self.kv), -abs(self.kv)) if self.kv else (0.0,)


def action_of(case: Case, motions: Sequence[Motion]) -> Action:
    """Return the action. kh is the case's own, or its code's, or its records' surface PGA."""
    seismic, code, sheet = case.seismic, code_action_of(case, motions), Sheet()
    surfaces = [motion.surface for motion in motions if motion.surface]
    recorded = None
    if surfaces and len(surfaces) == len(motions):
        rule = "mean" if len(motions) >= MEAN_FROM else "largest"
        recorded = headline([surface.pga for surface in surfaces])
        sheet.step("PGAr", f"Surface peak of the records, the {rule}", "", recorded, "acceleration")
    kh, unreduced, source = _horizontal(case, motions, code, recorded, sheet)
    kv = _vertical(case, code, kh, sheet)
    peaks = {"code": code.pga if code else None, "case": seismic.pga, "records": recorded, "kh": kh}
    pga_source, pga = next((key, value) for key, value in peaks.items() if value is not None)
    steps, notes = (code.steps, code.notes) if code else ((), ())
    working = [Working("Seismic coefficients", notes, (*steps, *sheet.steps))]
    spectrum, shortfall = code.spectrum if code else None, ""
    if spectrum or surfaces:
        spectra, shortfall = compare_spectra(surfaces, spectrum)
        working.append(spectra)
    if spectrum and len(surfaces) < len(motions):
        shortfall = "without a free field, the records cannot be held against the code's spectrum"
    action = Action(
        kh,
        kv,
        unreduced,
        source,
        recorded,
        _indicative(len(motions), shortfall),
        (*_warnings(case, code, motions), *_mismatch(case, code, recorded)),
        tuple(working),
        pga,
        pga_source,
        seismic.code,
        pgv=seismic.pgv or (code.pgv if code else None),
        spectrum=working[-1].graphs[0].series[0] if spectrum else None,
    )
    return _with_rules(action, code) if code else action


def _horizontal(
    case: Case,
    motions: Sequence[Motion],
    code: SeismicAction | None,
    recorded: float | None,
    sheet: Sheet,
) -> tuple[float, float, str]:
    """Return kh, the unreduced kh, and where they come from."""
    if (kh := case.seismic.kh) is not None:
        sheet.step("kh", "Horizontal coefficient, as given", "", kh)
        return kh, kh, "given in the case"
    if code is not None:
        sheet.given("number", {"kh": code.kh})
        return code.kh, code.kh_unreduced, code.source
    if recorded is not None:
        sheet.step("kh", "Horizontal coefficient", "{PGAr}", recorded)
        return recorded, recorded, "the records' surface PGA, unreduced"
    if not case.seismic.is_given:
        sheet.step("kh", "Horizontal coefficient: the case gives none", "", 0.0)
        return 0.0, 0.0, "the case gives none"
    fix = next((m.failure for m in motions if m.failure), "Give kh, or give backfill.vs")
    message = f"is missing, and the records' surface PGA cannot be found. {fix}"
    raise CaseError([Problem("seismic.kh", message)], str(case.path or "the case"))


def _vertical(case: Case, code: SeismicAction | None, kh: float, sheet: Sheet) -> float:
    label = "Vertical coefficient, tried with both signs"
    if case.seismic.kv is not None or code is None or not code.kv_ratio:
        return sheet.step("kv", label, "", case.seismic.kv or 0)
    kv = sheet.step("kv", label, f"{code.kv_ratio:.5g}·{{kh}}", code.kv_ratio * kh)
    if kv >= 1:
        message = f"would be {kv:.3g}, which leaves the soil weightless. Give a smaller kv"
        raise CaseError([Problem("seismic.kv", message)], str(case.path or "the case"))
    return kv


def _with_rules(action: Action, code: SeismicAction) -> Action:
    rules = code.rules
    return replace(
        action,
        rules=rules,
        friction_factor=rules.friction,
        cohesion_factor=rules.cohesion,
        undrained_factor=rules.undrained,
        rock_pga=code.rock_pga,
        vertical_pga=code.vertical_pga,
        soil_factor=code.soil_factor,
        rigid_wall_kh=action.pga if rules.rigid_wall_load else None,
    )


def _indicative(count: int, shortfall: str) -> str:
    few = "it rests on fewer than three records" if 0 < count < _FEWEST_RECORDS else ""
    reasons = ", and ".join(filter(None, (few, shortfall)))
    if not reasons:
        return ""
    return Note(
        "indicative",
        f"Indicative only: {reasons}. The load may be too low. Use at least three records that "
        "match the design spectrum.",
    )


def _warnings(case: Case, code: SeismicAction | None, motions: Sequence[Motion]) -> Iterator[str]:
    """Yield the warnings of the code or the records that set kh, and name each unused key."""
    seismic = case.seismic
    if not seismic.is_given and not case.has_earthquake:
        yield Note(
            "static-case",
            "The case gives no earthquake, so this is a static case and no seismic check is made. "
            "For a seismic design, give seismic.kh, a code's table or a record.",
        )
    if code is not None:
        yield from code.warnings
        if seismic.kh is not None:
            side = "unsafe by the code" if seismic.kh < code.kh else "on the safe side"
            yield (
                f"kh = {seismic.kh:.3g} is given, in place of {code.kh:.3g} by {code.source}. "
                f"That is {side}. Remove seismic.kh to use the code's value."
            )
    averaged = seismic.table is not None and seismic.table.free_field_key
    carried = code is None and any(motion.at != "surface" for motion in motions)
    if seismic.kh is None and (averaged or carried):
        of_records = {text for motion in motions for text in record_warnings(motion)}
        for text in warnings_of(motions):
            yield text if text in of_records else reworded(text, f"{_FROM_FREE_FIELD} {text}")
    if seismic.tolerable_movement is not None:
        unused = "seismic.tolerable_movement does not reduce kh"
        if case.wall.restrained:
            yield f"{unused}: the wall is restrained. Remove it."
        elif seismic.kh is not None or not (code and code.reduces_for_movement):
            yield (
                f"{unused}: only a kh from Eurocode, from AASHTO, or from ASCE 7 under the ibc "
                "basis has such a reduction. To check the wall "
                "against a permanent displacement, give it as displacement.limit."
            )
    if seismic.synthetic and seismic.synthetic.count and (seismic.records or not motions):
        yield (
            "[seismic.synthetic] is not used. Records are made only for a case with a code "
            "spectrum, a shear-wave velocity and no records of its own. Remove the table, or add "
            "what is missing."
        )


def _mismatch(case: Case, code: SeismicAction | None, recorded: float | None) -> Iterator[str]:
    """Yield a warning if kh and the records describe different earthquakes."""
    if recorded is None:
        return
    if (value := case.seismic.kh) is not None:
        subject, most = f"kh = {value:.3g}", recorded * 1.005
    elif code is not None:
        value, most = code.pga, recorded / LEAST_SHARE
        subject = f"The code's unreduced peak of {value:.3g} g"
    else:
        return
    if recorded / 2 <= value <= most:
        return
    advice = code.synthetic_advice if code and not case.seismic.records else ""
    yield (
        f"{subject} is {'above' if value > recorded else 'under half of'} the records' surface "
        f"PGA of {recorded:.3g} g, so the pseudo-static and the record-based methods answer "
        "different earthquakes. The weaker one may be unsafe: check kh and the scale of the "
        "records."
    ) + (f" {advice}" if advice else "")
