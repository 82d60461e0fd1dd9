"""Passive resistance of the soil in front of the toe and the key."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from quakewall.core.errors import NoSolution
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Sheet
from quakewall.stability.subsoil import Subsoil

# A falling slope or an earthquake flattens the wedge, so ground counts over twice Rankine's length.
_WEDGE_LENGTHS = 2


class Passive(NamedTuple):
    """A horizontal force in kN/m, and its height in m above the bottom of the base or key."""

    force: float = 0.0
    height: float = 0.0


@dataclass(frozen=True)
class FrontSoil:
    """How the soil in front counts.

    Attributes
    ----------
    coefficient
        Returns the horizontal K_P from φ, δ, kh and the ground's slope, with angles in degrees.
    source
        Of that coefficient, for the working.
    ignored_depth
        The top of the soil, which is left out.
    resists, weighs
        Whether the soil's passive resistance counts, and its weight over the toe.
    cohesive
        Whether the cohesion of a drained soil counts.
    given
        A K_P in place of ``coefficient``.
    fluid
        A geotechnical report's passive pressure per unit depth, in place of all the above.
    """

    coefficient: Callable[[float, float, float, float], float]
    source: str
    ignored_depth: float
    resists: bool = True
    weighs: bool = True
    cohesive: bool = False
    given: float | None = None
    fluid: float | None = None

    def height(self, soil: Subsoil, key_depth: float) -> float:
        """Return the height of soil that counts, up from the bottom of the base or key."""
        return max(soil.embedment + key_depth - self.ignored_depth, 0.0)

    def resistance(
        self, soil: Subsoil, key_depth: float, kh: float, kv: float, sheet: Sheet | None = None
    ) -> Passive:
        """Return the passive resistance, without water pressure.

        It is 0 where the shaken soil cannot hold itself. Where the key reaches into other layers,
        the weakest of them stands for the whole height.
        """
        height = self.height(soil, key_depth)
        if not height or not self.resists:
            if sheet:
                sheet.step("Pp", "No soil in front resists", "", 0, "force")
            return Passive()
        level = soil.front_head or -soil.water_below
        wet = min(max(level + key_depth, 0.0), soil.embedment + key_depth)
        if self.fluid:
            return _reported(self.fluid, soil, soil.embedment + key_depth, height, wet, sheet)
        soils = [soil, *(layer for layer in soil.layers if layer.depth < key_depth)]
        if len(soils) > 1:
            soils = [replace(s, front_friction=min(soil.front_friction, s.phi)) for s in soils]
            soil = min(soils, key=lambda s: self._computed(s, key_depth, wet, kh, kv, None))
        return self._computed(soil, key_depth, wet, kh, kv, sheet)

    def _computed(
        self, soil: Subsoil, key_depth: float, wet: float, kh: float, kv: float, sheet: Sheet | None
    ) -> Passive:
        height = self.height(soil, key_depth)
        share = min(wet / height, 1.0) ** 2
        effective = (1 - share) * soil.unit_weight + share * soil.buoyant_unit_weight
        total = effective + share * WATER_UNIT_WEIGHT
        wedge = (soil.embedment + key_depth) * math.tan(math.radians(45 + soil.phi / 2))
        fall = 0.0 if self.given else soil.fall_within(_WEDGE_LENGTHS * wedge)
        if sheet:
            sheet.step("h", "Height of the soil in front that counts", "", height, "length")
            sheet.step("γ′", "Its effective unit weight", "", effective, "unit_weight")
            sheet.given("unit_weight", {"γt": total})
            if fall:
                sheet.step("βp", "The angle at which it falls away", "", fall, "angle")
        weight = effective * height**2 * (1 - kv) / 2
        try:
            if soil.undrained and not self.given:
                force, formula = _clay_wedge(soil.cohesion, height, weight, kh * total, fall, sheet)
                bond = max(force - weight, 0.0)
            else:
                k = self._coefficient(soil, kh * total / effective / (1 - kv), fall, sheet)
                bond = 2 * soil.cohesion * math.sqrt(k) * height if self.cohesive else 0.0
                force, formula = weight * k + bond, "½·{γ′}·{h}²·(1 − {kv})·{Kp}"
                if sheet and bond:
                    sheet.step("c", "Its design cohesion", "", soil.cohesion, "stress")
                    formula += " + 2·{c}·{h}·√({Kp})"
        except NoSolution:
            if sheet:
                sheet.step("Pp", "The soil in front slides by itself", "", 0, "force")
            return Passive()
        if sheet:
            sheet.step("Pp", "Passive resistance", formula, force, "force")
        return Passive(force, height * (1 / 3 + bond / force / 6))

    def _coefficient(self, soil: Subsoil, kh: float, fall: float, sheet: Sheet | None) -> float:
        k = self.given or self.coefficient(soil.phi, soil.front_friction, kh, -fall)
        if sheet and self.given:
            sheet.step("Kp", "Passive coefficient K_P, as given", "", k)
        elif sheet:
            label = f"Passive coefficient, horizontal, δ = {soil.front_friction:.3g}°"
            sheet.step("Kp", label, "", k, source=self.source)
        return k


def _reported(
    fluid: float, soil: Subsoil, depth: float, height: float, wet: float, sheet: Sheet | None
) -> Passive:
    """The lowest ``height`` of a pressure that grows from the ground, down to ``depth``.

    Over the lowest ``wet`` metres it grows by γ′/γ as much.
    """
    loss = 1 - soil.buoyant_unit_weight / soil.unit_weight if wet else 0.0
    counted = min(wet, height)
    force = fluid * (height * (depth - height / 2) - loss * counted * (wet - counted / 2))
    moment = height**2 * (depth / 2 - height / 3) - loss * counted**2 * (wet / 2 - counted / 3)
    if sheet:
        source = "Geotechnical report"
        sheet.step("γp", "Passive pressure per unit depth", "", fluid, "unit_weight", source)
        sheet.step("Dp", "Depth from the ground in front", "", depth, "length")
        sheet.step("h", "Height that counts, below the ignored top", "", height, "length")
        formula = "{γp}·{h}·({Dp} − {h}/2)"
        if wet:
            sheet.given("unit_weight", {"γf": soil.unit_weight, "γ′": soil.buoyant_unit_weight})
            sheet.step("hw", "Height under water", "", wet, "length")
            formula += " − {γp}·(1 − {γ′}/{γf})·min({hw}, {h})·({hw} − min({hw}, {h})/2)"
        sheet.step("Pp", "Passive resistance", formula, force, "force")
    return Passive(force, fluid * moment / force)


def _clay_wedge(
    cu: float, height: float, weight: float, push: float, fall: float, sheet: Sheet | None
) -> tuple[float, str]:
    """The weakest plane wedge, under a horizontal body force ``push`` in kN/m³."""
    tan = math.tan(math.radians(fall))
    spare = cu * (1 + tan**2) - push * height / 2 - weight * tan / height
    force = weight + 2 * height * (math.sqrt(cu * spare) - cu * tan) if spare > 0 else 0.0
    if force <= 0:
        raise NoSolution("the clay in front slides by itself")
    if sheet:
        sheet.given("stress", {"cu": cu})
    formula = "2·{h}·√({cu}·({cu} − ½·{kh}·{γt}·{h}))"
    if fall:
        formula = (
            "2·{h}·[√({cu}·({cu}/cos({βp})² − ½·{h}·({kh}·{γt} + {γ′}·(1 − {kv})·tan({βp})))) "
            "− {cu}·tan({βp})]"
        )
    return force, "½·{γ′}·{h}²·(1 − {kv}) + " + formula
