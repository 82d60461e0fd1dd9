"""The free field on its own: the surface motion of a soil profile under each record."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quakewall.analysis.action.motions import Motion, motions_of, warnings_of
from quakewall.analysis.action.site_results import RecordResponse, SiteResponse
from quakewall.analysis.model.ground import ground_of
from quakewall.analysis.model.soil_column import has_stiffness
from quakewall.case.problems import CaseError
from quakewall.case.soil_profile import Site, Source, site_of
from quakewall.core.errors import NoSolution
from quakewall.core.notes import Note
from quakewall.core.prose import written_in
from quakewall.motion.description import USUAL_PERIODS, describe
from quakewall.motion.readers import read_record
from quakewall.motion.record import Record
from quakewall.schema.fields import Problem
from quakewall.site.freefield import Place
from quakewall.site.sublayers import profile_cuts

Given = Record | str | Path


def free_field(
    profile: Source,
    records: Given | Sequence[Given] = (),
    at: Place = "outcrop",
    periods: ArrayLike = USUAL_PERIODS,
    damping: float = 0.05,
) -> SiteResponse:
    """Return the motion of the ground's surface, its spectrum, and the strain in the soil.

    Vertical shear waves carry each record through level layers. Stiffness and damping are
    iterated until they suit the strain: the equivalent-linear method.

    Parameters
    ----------
    profile
        A TOML file, its tables as nested dicts, or a ``Case``. It needs no ``[wall]``.
    records
        Records, or their files. They replace the profile's own ``[[seismic.records]]``.
    at
        Where those apply: on a rock ``"outcrop"``, within the soil at the ``"base"`` of the
        profile or the wall, or at the ``"surface"``. The profile's own records keep their place.
    periods
        Periods of the response spectra, in s.
    damping
        Damping ratio of the response spectra, as a fraction.

    Raises
    ------
    InputError
        If the profile has a mistake, no stiffness or no record.
    NoSolution
        If undamped soil is shaken at its base.

    References
    ----------
    Schnabel, Lysmer and Seed (1972), SHAKE.
    """
    given = [records] if isinstance(records, Record | str | Path) else list(records)
    read = (each if isinstance(each, Record) else read_record(each) for each in given)
    files = {f"{number}/{record.name}": record for number, record in enumerate(read, 1)}
    site = site_of(profile, [{"path": path, "at": at} for path in files])
    case = site.case
    if problems := list(_lacking(site)):
        raise CaseError(problems, str(case.path or "the soil profile"))
    with written_in(case.units):
        cuts = () if site.has_wall else profile_cuts(case.wall.height)
        motions = motions_of(case, ground_of(case), files or None, cuts)
        responses = tuple(_response(motion, periods, damping) for motion in motions)
        warnings = (*site.warnings, *_warnings(motions))
    return SiteResponse(case, case.wall.height, responses, warnings)


def _lacking(site: Site) -> Iterator[Problem]:
    if not has_stiffness(site.case):
        yield Problem("backfill.vs", "is missing. Give each soil a vs, a gmax or a void_ratio")
    if not site.case.seismic.records:
        yield Problem("seismic.records", "is missing. Add a record, or name one with --record")


def _response(motion: Motion, periods: ArrayLike, damping: float) -> RecordResponse:
    field, record = motion.free_field, motion.record
    if field is None or field.profile is None:
        raise NoSolution(f"{record.name} has no free field. {motion.failure}")

    def computed(history: Record, place: str) -> Record:
        """Return a computed motion as a record, without the facts of the file that it came from."""
        facts: dict[str, Any] = {"digest": "", "format": "", "warnings": ()}
        return replace(history, name=f"{record.name} at the {place}", **facts)

    return RecordResponse(
        at=motion.at,
        given=describe(record, periods, damping),
        at_surface=describe(computed(field.surface, "surface"), periods, damping),
        base=computed(field.base, "base"),
        profile=field.profile,
        frequency=field.column.first_mode.frequency / (2 * np.pi),
    )


def _warnings(motions: Sequence[Motion]) -> Iterator[str]:
    yield from warnings_of(motions)
    if given := [motion.record.name for motion in motions if motion.at == "surface"]:
        yield Note(
            "given-at-surface",
            f"{', '.join(given)}: the record applies at the surface, so the surface motion is the "
            'record itself. For a record of the rock, set at = "outcrop".',
        )
