"""What a case's concrete is designed with: its code, covers, bars and load combinations."""

from quakewall.analysis.context import Context
from quakewall.concrete.bars import BAR_SETS
from quakewall.concrete.choice import candidates
from quakewall.concrete.code import LoadFacts
from quakewall.concrete.layers import SERVICE


class ConcreteBasis:
    """The same for every section of a search.

    Attributes
    ----------
    code
        The concrete code, with the case's materials and rules.
    covers
        The clear cover of each kind of face, in m.
    step
        Spacings, lengths and suggested thicknesses are multiples of this, in m.
    meshes
        The bars to choose from, lightest first.
    thinnest_bar
        The diameter in m of the smallest of them.
    sets
        The code's factors for each situation that the case has.
    """

    def __init__(self, context: Context) -> None:
        case, table = context.case, context.case.concrete
        assert table is not None
        self.table, code, replaced = table, table.code_in(case), table.replaced
        if case.checks.seismic.live is not None and case.basis in code.goes_with:
            replaced.setdefault("live_with_earthquake", case.checks.seismic.live)
        self.code = code(*table.materials(code), table.aggregate, replaced, table.shear_relief)
        self.covers = table.covers(code)
        name, bars = table.sizes(code)
        self.step, self.thinnest_bar = BAR_SETS[name].step, bars[0].diameter
        widest = self.code.rule["spacing"] * code.units.metres
        self.meshes = candidates(bars, self.step, table.least_spacing, widest)

        rules = case.check_rules
        facts = LoadFacts(
            at_rest=case.wall.restrained,
            vertical=(getattr(case.seismic.table, "sds", None) or 0.0, abs(context.action.kv)),
            seismic_strengths=case.checks.seismic.applied_to(rules.seismic)
            if rules.from_code
            else None,
        )
        present = {"static", *(load.kind for load in context.geometry.loads)}
        if case.has_earthquake:
            present.add("seismic")
        if case.wall.type != "gravity":
            present.add(SERVICE)
        every = self.code.combinations(facts)
        self.sets = {situation: sets for situation, sets in every.items() if situation in present}

    def least_weight_factor(self, situation: str) -> float:
        """Return the factor on permanent axial load, where that load is favourable."""
        return min(factors.wall_min for factors in self.sets[situation])

    def is_pressed(self, axial: float, thickness: float, share: float) -> bool:
        """Return whether a force in kN/m exceeds a share of the concrete's strength."""
        return axial > share * self.code.fc * self.code.units.kilopascals * thickness
