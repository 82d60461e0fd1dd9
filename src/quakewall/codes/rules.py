"""A code's rules as plain data: what it does to the earth pressure, and to the checks."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

BearingMethod = Literal["eurocode", "vesic", "meyerhof"]


class WallFrictionLimit(NamedTuple):
    """The largest δ over φ on each side, and the same in words."""

    active: float
    passive: float
    active_words: str
    sentence: str


@dataclass(frozen=True)
class PressureRules:
    """How a code modifies the earth pressure in the seismic situation. The defaults change nothing.

    Attributes
    ----------
    name, source
        What sentences call the code, and what the working cites.
    friction, cohesion, undrained
        Partial factors that divide tanφ and tanδ, c and adhesion, and cu.
    wall_friction
        The code's limit on δ, if it has one.
    value_past_limit
        Whether EN 1998-5, eq. E.3 gives a thrust where slope + θ exceeds φ.
    rigid_wall_load
        The formula, if the code prescribes PGA·γ·H² as the increment on a restrained wall.
    """

    name: str = ""
    source: str = ""
    friction: float = 1.0
    cohesion: float = 1.0
    undrained: float = 1.0
    wall_friction: WallFrictionLimit | None = None
    value_past_limit: bool = False
    rigid_wall_load: str = ""


@dataclass(frozen=True)
class Factors:
    """One set of factors.

    Each permanent load is tried with its ``_max`` and its ``_min``. ``friction``, ``cohesion`` and
    ``undrained`` divide tanφ, c and cu. A capacity is the resistance times its ``_resistance``
    factor, over its factor of safety (``sliding``, ``overturning``, ``bearing``). The eccentricity
    limits are fractions of the base's width. None means that the basis has no such check.

    ``earthquake`` multiplies inertia, hydrodynamic forces and the seismic increment. The increment
    takes the thrust's factor too, unless ``increment`` gives it another. Wind and impact act only
    in a set that has a factor for them. A permanent surcharge follows the soil and the thrust, and
    a live load on the wall follows ``live``, unless ``surcharge_`` or ``wall_live`` is given.

    ``clay_sliding`` is the most that undrained soil resists in sliding, as a share of V. Bearing
    takes its inclination or eccentricity from unfactored loads where a ``nominal_`` flag says so.
    """

    name: str
    wall_max: float = 1.0
    wall_min: float = 1.0
    soil_max: float = 1.0
    soil_min: float = 1.0
    thrust_max: float = 1.0
    thrust_min: float = 1.0
    water_max: float = 1.0
    water_min: float = 1.0
    surcharge_max: float | None = None
    surcharge_min: float | None = None
    live: float = 1.0
    wall_live: float | None = None
    earthquake: float = 1.0
    increment: float | None = None
    wind: float = 0.0
    impact: float = 0.0
    friction: float = 1.0
    cohesion: float = 1.0
    undrained: float = 1.0
    steepest_delta: float = 1.0  # δ over φ, on the wall's own back
    passive_friction: bool = True  # whether δ may count in passive resistance
    sliding: float = 1.0
    overturning: float | None = 1.0
    bearing: float = 1.0
    sliding_resistance: float = 1.0
    bearing_resistance: float = 1.0
    passive_resistance: float = 1.0
    eccentricity: float | None = None
    eccentricity_with_live: float | None = None
    clay_sliding: float | None = None
    nominal_inclination: bool = False
    nominal_eccentricity: bool = False


@dataclass(frozen=True)
class OverallFactors:
    """The factors of the check of overall stability in one situation.

    ``required`` is the least factor of safety. ``friction``, ``cohesion`` and ``undrained`` divide
    tanφ, c and cu, and ``live`` multiplies live loads. Permanent loads take no factor.
    """

    required: float
    friction: float = 1.0
    cohesion: float = 1.0
    undrained: float = 1.0
    live: float = 1.0


@dataclass(frozen=True)
class CheckRules:
    """How a basis of design checks a wall.

    Attributes
    ----------
    title
        The basis, for the reader.
    static, seismic
        The factors of each static combination, and of the seismic situation.
    wind, impact
        The factors of each combination with wind, and with impact.
    equilibrium
        The factors of a further static combination, for overturning alone.
    service
        The unfactored static combination, which an allowable bearing pressure is for.
    from_code
        Whether the factors are a code's load and resistance factors, not factors of safety.
    options
        Those keys of ``[checks]`` that only some bases take, and this one does.
    half_combinations
        Whether full thrust acts with half the inertia and half with full, in place of both in full.
    annex_f
        Whether seismic bearing follows EN 1998-5, Annex F, unless the case says otherwise.
    bearing_method
        The bearing formula, unless the case names another.
    peak_on_rock
        Whether bearing on rock takes the peak of the linear contact pressure, in place of V/B′.
    passive_wedge
        The clause that takes passive resistance from a plane wedge; if empty, slip lines give it.
    overturning_kh
        How many times larger kh and kv are for overturning. The site's peak limits that kh.
    design_earthquake
        Whether kh must come from the design earthquake, not the maximum considered one.
    overall_static, overall_seismic
        The factors of overall stability.
    overall_half_kh
        The tolerable displacement in m from which overall stability takes half of an unreduced kh.
    """

    title: str
    static: tuple[Factors, ...]
    seismic: Factors
    wind: tuple[Factors, ...]
    impact: tuple[Factors, ...]
    equilibrium: Factors | None = None
    service: Factors = Factors("Service loads")
    from_code: bool = True
    options: frozenset[str] = frozenset()
    half_combinations: bool = False
    annex_f: bool = False
    bearing_method: BearingMethod = "eurocode"
    peak_on_rock: bool = False
    passive_wedge: str = ""
    overturning_kh: float = 1.0
    design_earthquake: bool = False
    overall_static: OverallFactors = OverallFactors(1.5)
    overall_seismic: OverallFactors = OverallFactors(1.1)
    overall_half_kh: float | None = None
