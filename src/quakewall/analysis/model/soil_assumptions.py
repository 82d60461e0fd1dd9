"""What the free field assumes about a case's soil, and the keys that it does not use."""

from collections.abc import Iterator

from quakewall.analysis.model.soil_column import rock_vs_of, soils_under
from quakewall.analysis.model.unused_keys import unused_keys
from quakewall.case.model import Case
from quakewall.case.site_options import ROCK_VS
from quakewall.core.prose import say
from quakewall.site.freefield import Place


def unused_soil_keys(case: Case) -> Iterator[str]:
    """Yield the warnings on keys of the soil and the site that other keys overrule."""
    soil = ("damping", "void_ratio", "plasticity_index", "saturated_unit_weight", "dry_unit_weight")
    return unused_keys(case, ("site", *(f"*.{key}" for key in soil)))


def soil_assumptions(case: Case, at: Place) -> Iterator[str]:
    """Yield the warnings that hold for any record given at this place."""
    yield from unused_soil_keys(case)
    if case.backfill.vs_exponent > 0.5 and case.backfill.vs_surface == 0:
        yield (
            "With vs_exponent above 0.5 and no stiffness at the surface, the strain there has no "
            "bound, and the motion near it may be too high or too low. Give backfill.vs_surface."
        )
    if at != "outcrop":
        return
    if rock_vs_of(case) is None:
        yield (
            f"The outcrop's rock is assumed to have a Vs of {say(ROCK_VS, 'velocity')}, which is "
            "unsafe for harder rock. Give site.rock_vs."
        )
    if not soils_under(case) and not (case.foundation and case.foundation.rock):
        yield (
            "The outcrop's rock is assumed to start at the wall's base. If soil lies between, it "
            "may amplify the motion, so this may be unsafe: give backfill.layers down to the "
            "rock, or foundation.depth_to_rock."
        )
