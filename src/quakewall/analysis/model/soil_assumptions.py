"""What the free field assumes about a case's soil, and the keys that it does not use."""

from collections.abc import Iterator

from quakewall.analysis.model.soil_column import rock_vs_of, soils_under
from quakewall.case.model import Case
from quakewall.case.site_options import ROCK_VS, SiteOptions
from quakewall.case.soil import Soil
from quakewall.core.prose import say
from quakewall.site.freefield import Place


def unused_soil_keys(case: Case) -> Iterator[str]:
    """Keys that are valid, but that other keys overrule."""
    backfill = case.backfill
    soils = [(f"backfill.{prefix}", soil) for prefix, _, soil in backfill.soils()]
    # A layer's damping that equals the backfill's was handed down, perhaps for another layer.
    tables = [(name, soil) for name, soil in soils if soil.damping != backfill.damping]
    if all(soil.curves != "linear" for _, soil in soils):
        tables.append(("backfill.", backfill))
    if case.foundation is not None:
        tables.append(("foundation.", case.foundation))
        soils.append(("foundation.", case.foundation))
    damped = [
        name + "damping" for name, s in tables if s.damping is not None and s.curves != "linear"
    ]
    if damped:
        yield (
            f"{_listed(damped)} not used: nonlinear soil takes its damping from its curves. "
            'To use it, set curves = "linear".'
        )
    loose = [
        name + "void_ratio"
        for name, soil in soils
        if soil.void_ratio and (soil.vs or soil.gmax or backfill.stiffness_source(soil) is not soil)
        if not soil.preset
    ]
    if loose:
        yield f"{_listed(loose)} not used: the vs or gmax that is given sets the stiffness."
    plastic = [
        name + "plasticity_index"
        for name, soil in soils
        if soil.plasticity_index and soil.curves not in ("darendeli", "vucetic-dobry")
        if (soil.vs or soil.gmax) and not soil.preset
    ]
    if plastic:
        yield f"{_listed(plastic)} not used: the soil's curves and stiffness do not depend on it."
    yield from _unused_wet_weights(case)
    yield from _unused_site_keys(case, [soil for _, soil in soils])


def _unused_wet_weights(case: Case) -> Iterator[str]:
    water, backfill = case.water, case.backfill
    behind = [soil for _, _, soil in backfill.soils()]
    under = [case.foundation] if case.foundation else []
    dry, no_table = water.depth is None, "the case has no water table. Give water.depth"
    needs = (
        ("backfill", behind, "saturated_unit_weight", dry, no_table),
        ("backfill", behind, "dry_unit_weight", dry, no_table),
        (
            "backfill",
            behind,
            "dry_unit_weight",
            not (dry or water.pervious),
            "pore water moves with the soil unless water.pervious = true",
        ),
        ("foundation", under, "saturated_unit_weight", dry and water.front_depth is None, no_table),
        ("foundation", under, "dry_unit_weight", True, "only pervious backfill takes one"),
    )
    for table, soils, key, unused, reason in needs:
        if unused and any(getattr(soil, key) and not soil.preset for soil in soils):
            yield f"{table}.{key} is not used: {reason}."


def _unused_site_keys(case: Case, soils: list[Soil]) -> Iterator[str]:
    places = {entry.at for entry in case.seismic.records} or {"surface"}
    needs = (
        (
            ("rock_vs", "rock_unit_weight", "rock_damping"),
            "outcrop" in places,
            'the rock matters only to a record with at = "outcrop"',
        ),
        (
            ("cutoff",),
            "surface" in places or case.winkler.band_pass or case.winkler.softening != "free-field",
            "only a record at the surface is cut off",
        ),
        (("strain_ratio",), any(soil.curves != "linear" for soil in soils), "the soil is linear"),
        (
            ("k0",),
            any(soil.curves == "darendeli" or soil.void_ratio for soil in soils),
            "it sets only Darendeli's curves and Hardin and Black's modulus, not at-rest pressure",
        ),
    )
    usual = SiteOptions()
    for keys, used, reason in needs:
        given = [f"site.{key}" for key in keys if getattr(case.site, key) != getattr(usual, key)]
        if given and not used:
            yield f"{_listed(given)} not used: {reason}."


def soil_assumptions(case: Case, at: Place) -> Iterator[str]:
    """The warnings that hold for any record given at this place."""
    yield from unused_soil_keys(case)
    if case.backfill.vs_exponent > 0.5 and case.backfill.vs_surface == 0:
        yield (
            "With vs_exponent above 0.5 and no stiffness at the surface, the strain there has no "
            "bound, and the motion near it is not to be trusted. Give backfill.vs_surface."
        )
    if at != "outcrop":
        return
    if rock_vs_of(case) is None:
        yield (
            f"The outcrop's rock is assumed to have a Vs of {say(ROCK_VS, 'velocity')}. "
            "Give site.rock_vs."
        )
    if not soils_under(case) and not (case.foundation and case.foundation.rock):
        yield (
            "The outcrop's rock is assumed to start at the wall's base. If soil lies between, "
            "give backfill.layers down to the rock, or foundation.depth_to_rock."
        )


def _listed(keys: list[str]) -> str:
    if len(keys) > 3:
        return f"{', '.join(keys[:3])} and {len(keys) - 3} more are"
    return f"{', '.join(keys)} {'is' if len(keys) == 1 else 'are'}"
