import numpy as np
import pytest

import quakewall as qw
from quakewall.displacement.regressions import REGRESSIONS, WITHOUT_PGV
from quakewall.motion.measures import pgv


@pytest.fixture(scope="module")
def suite(records):
    paths = sorted((records / "suite").iterdir())
    return [qw.read_record(path) for path in paths if not path.stem.endswith(("UP", "DWN"))]


def ratios(suite, name, x):
    """The sliding block over a regression, for both polarities of each record."""
    return np.array(
        [
            qw.newmark(record.scaled(sign), x * record.pga).displacement
            / REGRESSIONS[name].displacement(x * record.pga, record.pga, pgv(record))
            for record in suite
            for sign in (1, -1)
        ]
    )


@pytest.mark.parametrize("x", [0.1, 0.3, 0.5])
@pytest.mark.parametrize(
    ("name", "within"), [("saygili-rathje", 0.1), ("nchrp-611", 0.15), ("whitman-liao", 0.6)]
)
def test_a_central_estimate_is_near_the_block_on_real_records(suite, name, within, x):
    assert ratios(suite, name, x).mean() == pytest.approx(1, abs=within)


@pytest.mark.parametrize("x", [0.5, 0.7])
def test_richards_and_elms_lies_just_above_real_records(suite, x):
    found = ratios(suite, "richards-elms", x)
    assert np.mean(found <= 1) >= 0.95
    assert found.max() > 0.7


@pytest.mark.parametrize("fit", REGRESSIONS.values(), ids=REGRESSIONS)
def test_a_stronger_wall_slides_less_and_then_not_at_all(fit):
    moved = [fit.displacement(ky, 0.5, 0.4) for ky in np.linspace(0.05, 0.5, 19)]
    assert (np.diff(moved) < 0).all()
    assert moved[-1] == 0
    with pytest.raises(qw.InputError, match="ky = 0"):
        fit.displacement(0, 0.5, 0.4)


def test_the_84th_percentile_of_the_fit_without_pgv_covers_about_that_share_of_blocks(suite):
    covered = [
        qw.newmark(record, x * record.pga).displacement < 10**0.3 * WITHOUT_PGV.fit(x, 1, 1)
        for record in suite
        for x in (0.1, 0.3, 0.5, 0.7)
    ]
    assert np.mean(covered) == pytest.approx(0.84, abs=0.08)
