"""The seven base soils and three backfills of Prakash, Wu and Rafnsson (1995), Table 3."""

from dataclasses import dataclass

from quakewall.core.units import WATER_UNIT_WEIGHT


@dataclass(frozen=True)
class Preset:
    """In kN/m³, degrees and kPa. ``gmax`` is the table's, which is meant for a stress of 100 kPa.

    The source has curves for gravel, sand, silt and clay, but does not say which soil takes which:
    ``curves`` follows the first letter of the USCS group, as inferred from its Tables 9 and 10.
    """

    group: str
    dry_unit_weight: float
    phi: float
    delta: float
    void_ratio: float
    cohesion: float
    plasticity_index: float
    water_content: float
    gmax: float
    curves: str
    poisson: float = 0.3

    @property
    def unit_weight(self) -> float:
        """The moist unit weight, in kN/m³."""
        return self.dry_unit_weight * (1 + self.water_content)

    @property
    def saturated_unit_weight(self) -> float:
        return self.dry_unit_weight + WATER_UNIT_WEIGHT * self.void_ratio / (1 + self.void_ratio)


PRESETS = {
    "BS1": Preset("GW", 21.07, 37.5, 25.0, 0.25, 0, 0, 0.06, 191e3, "seed-gravel"),
    "BS2": Preset("GP", 19.18, 36.0, 24.0, 0.36, 0, 0, 0.06, 162e3, "seed-gravel"),
    "BS3": Preset("SW", 18.00, 35.0, 23.3, 0.46, 0, 0, 0.08, 139e3, "seed-idriss-sand"),
    "BS4": Preset("SP", 16.82, 34.0, 22.7, 0.56, 0, 0, 0.10, 120e3, "seed-idriss-sand"),
    "BS5": Preset("SM", 16.51, 33.0, 22.0, 0.68, 0, 4, 0.11, 164e3, "seed-idriss-sand"),
    "BS6": Preset("SC", 15.25, 30.0, 20.0, 0.95, 0, 13, 0.14, 152e3, "seed-idriss-sand"),
    "BS7": Preset("ML", 14.15, 32.0, 21.3, 0.85, 9.57, 4, 0.14, 102e3, "prakash-silt"),
    "BF1": Preset("GM", 19.6, 33.0, 22.0, 0.35, 0, 0, 0.10, 164e3, "seed-gravel"),
    "BF2": Preset("GP", 18.9, 34.0, 22.7, 0.40, 0, 0, 0.08, 153e3, "seed-gravel"),
    "BF3": Preset("SP", 15.6, 34.0, 22.7, 0.50, 0, 0, 0.08, 132e3, "seed-idriss-sand"),
}
