"""The values that a concrete code sets, each of which a user may replace."""

from typing import NamedTuple


class Clause(NamedTuple):
    """A code's value in the code's own units, and where it stands.

    ``confirmed`` means that a secondary source prints it. The standards themselves were not read.
    """

    value: float
    number: str
    confirmed: bool = False


class Meaning(NamedTuple):
    """What a rule is. ``kind`` is that of a value which a user gives for it."""

    text: str
    kind: str = "number"
    may_be_zero: bool = False
    most: float | None = None


def _length(text: str) -> Meaning:
    return Meaning(text, "movement")


def _share(text: str) -> Meaning:
    return Meaning(text, most=1)


def _optional(text: str) -> Meaning:
    return Meaning(text, may_be_zero=True, most=5)


RULES = {
    "dead_alone": Meaning("Load factor on weight, in the combination with no live load"),
    "dead_max": Meaning("Load factor on the wall's weight, unfavourable"),
    "dead_min": Meaning("Load factor on the wall's weight, favourable"),
    "soil_max": Meaning("Load factor on the weight of soil, unfavourable"),
    "soil_min": Meaning("Load factor on the weight of soil, favourable"),
    "surcharge_max": Meaning("Load factor on a permanent surcharge, unfavourable"),
    "surcharge_min": Meaning("Load factor on a permanent surcharge, favourable"),
    "earth_max": Meaning("Load factor on static earth pressure, unfavourable"),
    "earth_min": _optional("Load factor on static earth pressure, favourable"),
    "at_rest_max": Meaning("Load factor on at-rest pressure, unfavourable"),
    "water_max": Meaning("Load factor on water pressure, unfavourable"),
    "live": Meaning("Load factor on live load"),
    "live_2": Meaning("Load factor on live load and wind, in combination 2"),
    "wind": Meaning("Load factor on wind"),
    "impact": Meaning("Load factor on impact"),
    "earthquake": Meaning("Load factor on the seismic increment and inertia"),
    "vertical_seismic": _optional("Vertical seismic load over SDS times the weight"),
    "live_with_earthquake": _optional("Load factor on live load, in the seismic situation"),
    "live_with_wind": _optional("Load factor on live load, with wind"),
    "live_with_impact": _optional("Load factor on live load, with impact"),
    "live_in_service": _optional("Share of the live load in the check of cracking, ψ2"),
    "friction_factor": Meaning("Partial factor that divides tanφ and c"),
    "undrained_factor": Meaning("Partial factor that divides cu"),
    "gamma_c": Meaning("Partial factor on concrete, γc"),
    "gamma_s": Meaning("Partial factor on steel, γs"),
    "accidental_gamma_c": Meaning("γc with an earthquake or an impact"),
    "accidental_gamma_s": Meaning("γs with an earthquake or an impact"),
    "alpha_cc": _share("Factor on the concrete's strength for long-term effects, αcc"),
    "phi_flexure": _share("Resistance factor of a tension-controlled section"),
    "phi_compression": _share("Resistance factor of a compression-controlled section"),
    "phi_shear": _share("Resistance factor in shear"),
    "phi_extreme": _share("Resistance factor in an extreme event"),
    "ductility": _share("Largest depth of the neutral axis, over d"),
    "transition_strain": Meaning("Strain past yield at which a section is tension-controlled"),
    "shear": Meaning("Leading coefficient of the concrete's shear strength"),
    "least_shear": _optional("Coefficient of the least shear strength, vmin"),
    "most_shear": Meaning("Largest shear stress, over the root of the strength"),
    "axial_shear": _optional("Share of the axial stress that adds to the shear strength"),
    "simple_shear": Meaning("β of the simplified method for shear"),
    "cut_off_shear": _share("Share of the shear strength that may be used where bars stop"),
    "least_steel": Meaning("Least ratio of tension steel"),
    "cracking_steel": Meaning("Coefficient of the least steel that resists the cracking moment"),
    "yield_ratio": _share("Yield over tensile strength of the bars, γ3; 0.75 for A706"),
    "shrinkage_steel": Meaning("Ratio, or coefficient, of shrinkage and temperature steel"),
    "secondary_steel": _share("Distribution steel of a slab, over its main steel"),
    "wall_vertical": Meaning("Least ratio of vertical steel in a wall, both faces together"),
    "wall_horizontal": Meaning("Least ratio of horizontal steel in a wall, both faces together"),
    "small_bar_relief": _share("Factor on those two ratios for #5 bars and smaller"),
    "wall_secondary": _share("Horizontal steel of a wall, over its vertical steel"),
    "most_steel": _share("Largest ratio of steel"),
    "spacing_ratio": Meaning("Widest spacing of main bars, over the thickness"),
    "spacing": _length("Widest spacing of bars"),
    "peak_spacing_ratio": Meaning("Widest spacing at the largest moment, over the thickness"),
    "peak_spacing": _length("Widest spacing at the largest moment"),
    "secondary_spacing_ratio": Meaning("Widest spacing of distribution bars, over the thickness"),
    "thick_spacing": _length("Widest spacing of distribution bars in a member over 18 in thick"),
    "gap": _length("Least clear gap between bars"),
    "gap_ratio": Meaning("Least clear gap, over the bar's diameter"),
    "buried_cover": _length("Least cover on a formed face against soil or weather"),
    "large_bar_cover": _length("The same for bars larger than #5"),
    "cast_cover": _length("Least cover on a face that is cast against the ground"),
    "inner_cover": _length("Least cover on an indoor face"),
    "crack_width": _length("Largest crack width"),
    "crack_spacing": Meaning("Leading coefficient of the spacing that controls cracks"),
    "exposure": _share("Exposure factor γe; 0.75 for class 2"),
    "modular_ratio": Meaning("Es/Ec for service stresses; 0 finds it", may_be_zero=True, most=40),
    "development": Meaning("Leading coefficient of the development length or bond strength"),
    "top_bars": Meaning("Factor on the development length of top bars"),
    "grade": Meaning("Factor on the development length of grade 80 bars, ψg"),
    "coating": Meaning("Factor on development and hook lengths for coated bars"),
    "hook": Meaning("Leading coefficient of a hook's length"),
    "close_hooks": Meaning("Factor on hooks less than 6 diameters apart, ψr"),
    "mandrel": Meaning("Least mandrel of a bend that anchors a bar, in bar diameters"),
    "lap": Meaning("Lap over development length"),
    "run_past": Meaning("Length past the point of need, in bar diameters"),
    "phi_plain": _share("Resistance factor, or αcc and αct, of plain concrete"),
    "plain_tension": Meaning("Flexural strength of plain concrete, over √f′c in psi"),
    "plain_shear": Meaning("Shear strength of plain concrete, over √f′c in psi"),
    "plain_compression": _share("Compressive strength of plain concrete, over f′c"),
}
