"""A free field as a checker reads it, and its warnings."""

import math
from collections.abc import Iterator

import numpy as np

from quakewall.core.arrays import BoolArray
from quakewall.core.notes import Note, cite
from quakewall.core.prose import say
from quakewall.core.working import Axis, Column, Graph, Series, Sheet, Table, Working
from quakewall.site.curves import LARGEST_STRAIN, REFERENCES
from quakewall.site.deposit import Deposit
from quakewall.site.equivalent_linear import Settings
from quakewall.site.freefield import FreeField, Place
from quakewall.site.profile import Profile

_SOFTENING_STRAIN = 2e-4  # the peak at which sand has lost about 30 % of its stiffness
_ROWS = 12
_PLACES = {
    "surface": "at the ground's surface",
    "base": "within the soil at the wall's base",
    "outcrop": "on an outcrop of the rock",
}
_COLUMNS = {
    "depth": Column("Depth", "length"),
    "strain": Column("Peak strain", "fraction"),
    "modulus_ratio": Column("G/Gmax", "number"),
    "modulus": Column("G", "modulus"),
    "vs": Column("Vs", "velocity"),
    "damping": Column("Damping", "fraction"),
    "peak_acceleration": Column("Peak acceleration", "acceleration"),
}
_DRAWN = ("strain", "modulus_ratio", "damping", "peak_acceleration")


def strain_warnings(deposit: Deposit, profile: Profile) -> Iterator[str]:
    """Yield a warning wherever the strain is outside the range of the soil's model."""
    if not profile.converged:
        yield (
            Note(
                "not-converged",
                f"The soil did not converge in {profile.iterations} iterations: its stiffness or "
                f"damping still changes by {say(profile.error, 'fraction')}. The nearest trial is "
                "used, so the load may be too high or too low. Check Vs and the soil's curves.",
                profile.error,
            )
        )
    if (failing := profile.strain > LARGEST_STRAIN).any():
        yield (
            Note(
                "large-strain",
                f"The soil's strain passes 1 % {_where(profile, failing)}. It is near failure "
                "there, "
                "and the equivalent-linear result is not reliable: use a nonlinear site analysis.",
                profile.strain.max(),
            )
        )
    if (strained := (profile.strain > _SOFTENING_STRAIN) & ~deposit.nonlinear).any():
        yield (
            Note(
                "linear-soil-strained",
                "The soil is taken as linear, but the motion is strong: its strain passes "
                f"{say(_SOFTENING_STRAIN, 'fraction')} {_where(profile, strained)}. Softening "
                "changes the motion, and can raise a wall's moment by half, so this may be "
                "unsafe. Unless Vs and damping allow for it, give nonlinear curves.",
                profile.strain[strained].max(),
            )
        )


def _where(profile: Profile, sublayers: BoolArray) -> str:
    depth, half = profile.depth[sublayers], profile.thickness[sublayers] / 2
    top, bottom = say(depth[0] - half[0], "length"), say(depth[-1] + half[-1], "length")
    most = say(profile.strain[sublayers].max(), "fraction")
    return f"between depths of {top} and {bottom}, and reaches {most}"


def field_working(
    deposit: Deposit, field: FreeField, profile: Profile, at: Place, settings: Settings
) -> Working:
    """Return the notes, the few numbers, and the profiles of one record's free field."""
    sheet = Sheet()
    sheet.step("a0", "Peak acceleration at the surface", "", field.surface.pga, "acceleration")
    sheet.step("aH", "Peak acceleration at the wall's base", "", field.base.pga, "acceleration")
    label = "First frequency of the soil beside the wall"
    sheet.step("f0", label, "", deposit.wall.first_mode.frequency / math.tau, "frequency")
    if deposit.zones:
        softened = field.column.first_mode.frequency / math.tau
        sheet.step("f1", "First frequency of the softened soil", "", softened, "frequency")
    sheet.step("γmax", "Largest shear strain", "", profile.strain.max(), "fraction")
    return Working(
        f"Free field: {field.surface.name}",
        notes=tuple(_notes(deposit, field, profile, at, settings)),
        steps=sheet.steps,
        tables=(profile_table(profile),),
        graphs=tuple(_graph(profile, name) for name in _DRAWN),
    )


def _notes(
    deposit: Deposit, field: FreeField, profile: Profile, at: Place, settings: Settings
) -> Iterator[str]:
    yield (
        f"The record applies {_PLACES[at]}. Vertical shear waves carry it through "
        f"{profile.depth.size} level sublayers, to a depth of "
        f"{say(deposit.column.height, 'length')}."
    )
    if at == "outcrop" and (rock := deposit.rock):
        yield (
            f"The rock there has a Vs of {say(rock.vs, 'velocity')}, a density of "
            f"{say(rock.density, 'density')} and {say(rock.damping, 'fraction')} damping."
        )
    if field.taper is not None:
        yield field.taper.sentence
    if not deposit.zones:
        yield "The soil is linear: it keeps the stiffness and damping given."
        return
    names = ", ".join(dict.fromkeys(zone.name for zone in deposit.zones))
    yield cite(
        f"G and damping follow the curves ({names}) at {settings.strain_ratio:.3g} of the peak "
        f"strain. They {'converged' if profile.converged else 'did not converge'} to "
        f"{say(settings.tolerance, 'fraction')} in {profile.iterations} iterations.",
        *(REFERENCES[zone.name] for zone in deposit.zones if zone.name in REFERENCES),
    )


def profile_table(profile: Profile) -> Table:
    """Return evenly spaced sublayers, and the one with the largest strain."""
    evenly = np.linspace(0, profile.depth.size - 1, _ROWS).round().astype(int)
    shown = np.union1d(evenly, [profile.strain.argmax()])
    rows = np.column_stack([getattr(profile, name)[shown] for name in _COLUMNS]).tolist()
    title = f"The soil in {shown.size} of its {profile.depth.size} sublayers"
    return Table(title, tuple(_COLUMNS.values()), tuple(map(tuple, rows)))


def _graph(profile: Profile, name: str) -> Graph:
    column = _COLUMNS[name]
    return Graph(
        column.label,
        Axis(column.label, column.kind or "number"),
        Axis("Depth", "length", downward=True),
        (Series("Free field", getattr(profile, name), profile.depth),),
    )
