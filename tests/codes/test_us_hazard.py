"""The design earthquake of the IBC, and spectra that are given at the site."""

import json

import numpy as np
import pytest
from support.calculator import assert_steps_hold
from support.cases import BASEMENT, GRAVITY_WALL, varied

import quakewall as qw
from quakewall.analysis.context import Context
from quakewall.core.notes import kind_of
from quakewall.core.units import INCH
from quakewall.motion.spectrum import response_spectrum

PERIODS = [0, 0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10]
ORDINATES = [0.5, 0.51, 0.65, 0.95, 1.2, 1.25, 1.05, 0.6, 0.27, 0.16, 0.08, 0.03]
POINTS = [list(pair) for pair in zip(PERIODS, ORDINATES, strict=True)]
ASCE_JSON = {
    "request": {"parameters": {"siteClass": "CD"}},
    "response": {
        "data": {
            "pgam": 0.81,
            "sds": 1.12,
            "multiPeriodMCErSpectrum": {"periods": PERIODS, "ordinates": [2] * len(PERIODS)},
            "multiPeriodDesignSpectrum": {"periods": PERIODS, "ordinates": ORDINATES},
        }
    },
}
AASHTO_JSON = {
    "response": {"metadata": {"siteClass": "B"}, "data": {"xs": PERIODS, "ys": ORDINATES}}
}


def case(code, keys, base=GRAVITY_WALL, **tables):
    return qw.parse_case(varied(base, seismic={"kh": None, code: keys}, **tables))


def action(code, keys, file=None, **tables):
    content = json.dumps(file) if isinstance(file, dict) else file
    files = None if file is None else {"site": content.encode()}
    keys = keys if file is None else keys | {"spectrum_file": "site"}
    found = Context.of(case(code, keys, **tables), files).action
    assert_steps_hold(found)
    return found


def rows(template, head=""):
    return head + "".join(template.format(t=t, sa=sa, mce=1.5 * sa) + "\n" for t, sa in POINTS)


@pytest.mark.parametrize(("pga_m", "kh"), [(None, 0.56), (0.75, 0.56), (0.93, 0.62)])
def test_the_ibc_takes_the_design_earthquake(pga_m, kh):
    found = action("asce7", {"sds": 1.4, "pga_m": pga_m}, checks={"basis": "ibc"})
    assert (found.kh, found.pga) == pytest.approx((kh, kh))
    assert found.spectrum is None and not found.warnings


def test_the_ibc_takes_its_pgv_from_the_spectrum_at_one_second():
    keys = {"sds": 1.4, "sd1": 0.7}
    assert action("asce7", keys, checks={"basis": "ibc"}).pgv == pytest.approx(26.6 * INCH)
    assert action("asce7", keys).pgv is None


@pytest.mark.parametrize(
    ("base", "basis", "movement", "kh"),
    [
        (GRAVITY_WALL, "ibc", "2 in", 0.28),
        (GRAVITY_WALL, "ibc", "0.5 in", 0.56),
        (GRAVITY_WALL, "global", "2 in", 0.56),
        (varied(BASEMENT, backfill={"vs": None}), "ibc", "2 in", 0.56),
    ],
)
def test_only_a_free_wall_under_the_ibc_has_kh_halved(base, basis, movement, kh):
    moving = varied(base, seismic={"tolerable_movement": movement})
    found = action("asce7", {"sds": 1.4}, base=moving, checks={"basis": basis})
    assert (found.kh, found.kh_unreduced, found.pga) == pytest.approx((kh, 0.56, 0.56))
    assert len(found.warnings) == 1


def test_another_basis_keeps_the_full_pga_m_and_is_told_so():
    found = action("asce7", {"sds": 1.4, "sd1": 0.7, "pga_m": 0.93})
    assert found.kh == 0.93
    assert (kind_of(found.warnings[0]), found.warnings[0].numbers) == ("full-pga-m", (0.93, 0.62))


@pytest.mark.parametrize("site_class", [None, "BC", "cd", "DE", "E"])
def test_values_at_the_site_take_no_site_factor(site_class):
    for keys in ({"spectrum": POINTS}, {"a_s": 0.5, "sd1": 0.6}):
        found = action("aashto", keys | {"site_class": site_class})
        assert (found.kh, found.pgv) == pytest.approx((0.5, 38 * 0.6 * INCH))
    assert action("aashto", {"a_s": 0.5}, wall={"height": 9}).kh == 0.5


def test_the_rock_factor_reaches_the_peak_for_the_displacement():
    found = action("aashto", {"pga": 0.4, "s1": 0.3, "site_class": "B"})
    assert (found.kh, found.pga) == pytest.approx((0.48, 0.48))


def test_the_files_of_the_web_services_are_read():
    assert action("asce7", {}, ASCE_JSON).kh == pytest.approx(2 / 3 * 0.81)
    assert action("asce7", {"level": "mce"}, ASCE_JSON).kh == pytest.approx(0.81)
    assert action("aashto", {}, AASHTO_JSON).kh == pytest.approx(1.2 * 0.5)


@pytest.mark.parametrize(
    "text",
    [
        rows("{t},{sa}"),
        rows("{t}  {sa}", "T (s)  Sa (g)\n"),
        rows("{t};{sa}", "Site 4\n\nPeriod;Sa\n").replace(".", ","),
        rows("{t},{mce},{sa}", "Period (s),MCER (g),Design (g)\n"),
        rows("{t},{mce},{t},{sa}", "Multi-period MCER,,Multi-period design,\nT,Sa,T,Sa\n"),
        rows("{t},{mce}", "MCER spectrum\nT,Sa\n") + rows("{t},{sa}", "Design spectrum\nT,Sa\n"),
        f"Period,{','.join(map(str, PERIODS))}\nSa,{','.join(map(str, ORDINATES))}\n",
    ],
)
def test_a_table_gives_its_design_spectrum(text):
    spectrum = action("asce7", {}, text).spectrum
    assert np.interp([0.2, 1, 2], spectrum.x, spectrum.y) == pytest.approx([1.2, 0.6, 0.27])


@pytest.mark.parametrize(
    ("keys", "file", "message"),
    [
        ({}, rows("{t},{mce}", "MCER spectrum\nT,Sa\n"), "design spectrum"),
        ({}, rows("{t},{mce},{sa}"), "2 spectra"),
        ({}, rows("{t},{sa}", "T,Sa (m/s2)\n"), "accelerations in g"),
        ({}, rows("{t},{sa}", "T,Sa\n").replace("2,0.27", "2,n/a"), "line 10"),
        ({}, '{"response": ', "damaged"),
        ({}, ASCE_JSON, r"under \[seismic.asce7\]"),
        ({"site_class": "D"}, AASHTO_JSON, "site class B"),
        ({"spectrum": POINTS[2:]}, None, "start at 0 s"),
        ({"spectrum": POINTS[:5]}, None, "at least 1 s"),
        ({"spectrum": POINTS, "pga": 0.4}, None, "already holds"),
        ({"pga": 0.4, "s1": 0.3, "site_class": "CD"}, None, "no site factors"),
        ({"spectrum_file": "nowhere.csv"}, None, "no such file"),
    ],
)
def test_bad_input_names_the_fix(keys, file, message):
    with pytest.raises(qw.InputError, match=message):
        action("aashto", keys, file)


def test_a_file_beside_the_case_serves_a_run_and_a_study(tmp_path):
    (tmp_path / "site.csv").write_text(rows("{t},{sa}"))
    path = tmp_path / "wall.toml"
    path.write_text(
        'wall = {type = "gravity", height = 4, thickness = 1}\n'
        "backfill = {unit_weight = 18, phi = 38}\n"
        'seismic.asce7.spectrum_file = "site.csv"\n'
    )
    loaded = qw.load_case(path)
    assert qw.analyze(loaded, ["mononobe-okabe"]).action.kh == 0.5
    with pytest.raises(qw.InputError, match="not among the files"):
        qw.analyze(loaded, files={})
    study = qw.run_study(
        path,
        tmp_path / "out.csv",
        vary={"backfill.phi": [36, 40]},
        methods=["mononobe-okabe"],
        workers=1,
    )
    assert [row["status"] for row in study.rows()] == ["ok", "ok"]


def test_synthetic_records_match_a_tabulated_spectrum():
    motions = Context.of(case("asce7", {"spectrum": POINTS}, BASEMENT)).motions
    mean = np.mean([response_spectrum(m.record, np.array(PERIODS[3:9])) for m in motions], axis=0)
    assert mean == pytest.approx(ORDINATES[3:9], rel=0.1)


@pytest.mark.parametrize(("cohesion", "phi", "r"), [(0, 34, 1), (0.001, 34, 1), (40, 0, 2)])
def test_eurocode_takes_no_reduction_in_any_drained_soil_under_water(cohesion, phi, r):
    seismic = {"kh": None, "tolerable_movement": 0.1, "eurocode": {"agr": 0.2, "ground_type": "B"}}
    soil = {"cohesion": cohesion, "phi": phi}
    data = varied(GRAVITY_WALL, wall={"friction": 0}, backfill=soil, water={"depth": 3})
    assert Context.of(qw.parse_case(varied(data, seismic=seismic))).action.kh == 0.24 / r
