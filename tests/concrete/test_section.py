"""One section by each code: computed values, an independent library, and limiting cases."""

import random

import pytest
from support.calculator import assert_steps_hold

from quakewall.concrete.bars import BAR_SETS, bar_named
from quakewall.concrete.clauses import RULES
from quakewall.concrete.codes.registry import CONCRETE_CODES
from quakewall.concrete.section import concrete_section
from quakewall.core.errors import InputError
from quakewall.core.units import FOOT, INCH, KIP

KSI, KLF = KIP / INCH**2, KIP / FOOT

# Computed separately, and compared with concreteproperties, mento, structuralcodes or civilpy.
# h, cover, bar, spacing, f′c, fy, Nu; d, φ, φMn, λs, φVc, s max, ld
ACI = [
    (8, 2, "#4", 12, 3, 60, 0, 5.750, 0.900, 5.00, 1.000, 3.23, 10.00, 13.1),
    (10, 2, "#5", 12, 4, 60, 0, 7.688, 0.900, 10.41, 1.000, 5.24, 10.00, 14.2),
    (12, 2, "#5", 12, 4, 60, 0, 9.688, 0.900, 13.20, 1.000, 6.12, 10.00, 14.2),
    (12, 2, "#6", 8, 4, 60, 0, 9.625, 0.900, 27.14, 1.000, 7.84, 10.00, 17.1),
    (12, 0.75, "#6", 8, 4, 60, 10, 10.875, 0.900, 34.94, 0.979, 9.45, 12.00, 28.5),
    (15, 2, "#7", 9, 4.5, 60, 0, 12.562, 0.900, 43.34, 0.942, 9.96, 10.00, 23.5),
    (18, 3, "#6", 12, 4, 60, 0, 14.625, 0.900, 28.32, 0.901, 8.15, 7.50, 17.1),
    (18, 2, "#8", 6, 4, 60, 4, 15.500, 0.900, 104.15, 0.886, 13.18, 10.00, 28.5),
    (24, 3, "#8", 9, 5, 60, 0, 20.500, 0.900, 94.23, 0.810, 13.72, 7.50, 25.5),
    (24, 2, "#9", 8, 5, 80, 0, 21.436, 0.900, 182.34, 0.798, 15.67, 6.25, 48.4),
    (36, 3, "#9", 8, 4, 60, 0, 32.436, 0.900, 211.50, 0.687, 15.90, 7.50, 32.1),
    (10, 2, "#9", 6, 4, 60, 0, 7.436, 0.765, 45.63, 1.000, 9.55, 10.00, 35.3),
]
# h, cover, bar, spacing, fck, NEd, Mqp; c/d, MRd, VRd,c, As,min, σs, wk, lb,rqd; accidental factors
EC2 = [
    (200, 30, "10", 200, 25, 0, 12, 0.078, 27.3, 81.7, 220, 196, 0.132, 404, False),
    (250, 40, "12", 150, 30, 0, 35, 0.100, 64.2, 109.8, 307, 243, 0.238, 429, False),
    (300, 40, "12", 200, 30, 0, 35, 0.060, 60.9, 126.3, 383, 257, 0.347, 429, False),
    (300, 40, "16", 150, 30, 0, 80, 0.145, 138.4, 144.0, 380, 256, 0.269, 572, False),
    (300, 30, "16", 150, 30, 200, 80, 0.187, 167.4, 172.6, 395, 246, 0.225, 572, False),
    (350, 50, "16", 125, 35, 0, 110, 0.128, 193.7, 171.7, 487, 253, 0.281, 516, False),
    (400, 50, "20", 150, 30, 60, 170, 0.178, 298.1, 198.2, 512, 259, 0.331, 715, False),
    (400, 50, "20", 150, 30, 60, 170, 0.163, 343.5, 245.9, 512, 259, 0.331, 658, True),
    (500, 75, "16", 200, 25, 0, 100, 0.079, 176.5, 160.7, 556, 252, 0.488, 646, False),
    (600, 40, "20", 300, 30, 0, 150, 0.052, 245.2, 214.0, 828, 273, 0.557, 715, False),
    (800, 50, "25", 125, 40, 0, 750, 0.109, 1204.5, 373.1, 1346, 279, 0.365, 738, False),
    (250, 40, "25", 100, 25, 0, 110, 0.663, 253.4, 174.6, 263, 132, 0.105, 1009, False),
]
# h, cover, bar, spacing, f′c, Mu, Vu, Ms; φMn, Mcr, dv, β, φVc, fss, s max, ld
AASHTO = [
    (10, 2, "#5", 12, 4, 8, 3, 5, 10.41, 8.58, 7.46, 2.065, 10.52, 27.0, 13.5, 18.0),
    (12, 2, "#5", 9, 4, 14, 4, 9, 17.45, 12.35, 9.38, 2.025, 12.97, 28.9, 13.4, 18.0),
    (12, 2, "#6", 6, 4, 28, 7, 18, 35.55, 12.35, 8.98, 2.082, 12.76, 28.1, 13.6, 21.6),
    (15, 3, "#6", 9, 4, 22, 8, 14, 29.55, 19.30, 11.19, 2.006, 15.33, 26.6, 11.9, 21.6),
    (15, 2, "#7", 6, 4, 55, 10, 35, 63.07, 19.30, 11.68, 1.973, 15.73, 30.8, 12.9, 25.2),
    (18, 2, "#7", 9, 4.5, 45, 9, 29, 54.14, 29.47, 15.04, 1.848, 20.12, 30.1, 14.1, 23.8),
    (18, 3, "#8", 6, 4, 80, 15, 52, 94.83, 27.79, 13.34, 1.930, 17.57, 30.3, 10.2, 28.8),
    (21, 2, "#8", 8, 4, 85, 12, 55, 94.00, 37.82, 17.63, 1.712, 20.60, 32.8, 12.9, 28.8),
    (24, 2, "#9", 6, 5, 160, 18, 104, 182.34, 55.23, 20.26, 1.680, 25.98, 32.1, 13.5, 32.0),
    (24, 3, "#7", 12, 4, 45, 12, 28, 54.33, 49.40, 20.12, 1.548, 21.27, 28.9, 12.7, 25.2),
    (30, 3, "#10", 6, 4, 250, 25, 160, 280.00, 77.18, 24.50, 1.541, 25.77, 31.7, 11.2, 38.7),
    (36, 3, "#11", 6, 4, 380, 32, 245, 421.21, 111.14, 30.00, 1.405, 28.77, 32.3, 11.2, 47.7),
]


def us_section(code, h, cover, bar, spacing, fc, fy=60, **more):
    sizes = (h * INCH, cover * INCH, bar, spacing * INCH)
    return concrete_section(code, *sizes, fc * KSI, fy * KSI, **more)


def metric_section(h, cover, bar, spacing, fck, **more):
    sizes = (h / 1000, cover / 1000, bar, spacing / 1000)
    return concrete_section("ec2", *sizes, fck * 1000, 500e3, **more)


def step(section, symbol):
    return next(s.value for s in section.working.steps if s.symbol == symbol)


@pytest.mark.parametrize("row", ACI)
def test_aci_sections(row):
    s = us_section("aci318", *row[:6], axial=row[6] * KLF)
    found = (s.depth / INCH, s.phi, s.moment_capacity / KIP, step(s, "λs"), s.shear_capacity / KLF)
    found += (s.crack_spacing / INCH, s.development_length / INCH)
    assert found == pytest.approx(row[7:], rel=0.005)
    assert s.ductile == (row[8] == 0.9)
    assert_steps_hold(s)


@pytest.mark.parametrize("row", EC2)
def test_eurocode_sections(row):
    rules = {"gamma_c": 1.2, "gamma_s": 1.0} if row[-1] else None
    s = metric_section(*row[:5], axial=row[5], service_moment=row[6], rules=rules)
    assert s.neutral_axis / s.depth == pytest.approx(row[7], abs=6e-4)
    found = (s.moment_capacity, s.shear_capacity, step(s, "As,min"), s.service_stress / 1000)
    found += (s.crack_width * 1000, s.development_length * 1000)
    assert found == pytest.approx(row[8:-1], rel=0.005)
    assert_steps_hold(s)


@pytest.mark.parametrize("row", AASHTO)
def test_aashto_sections(row):
    loads = {"moment": row[5] * KIP, "shear": row[6] * KLF, "service_moment": row[7] * KIP}
    s = us_section("aashto", *row[:5], **loads)
    found = (s.moment_capacity / KIP, step(s, "Mcr"), step(s, "dv"), step(s, "β"))
    found += (s.shear_capacity / KLF, s.service_stress / KSI, s.crack_spacing / INCH)
    assert (*found, s.development_length / INCH) == pytest.approx(row[8:], rel=0.005)
    assert_steps_hold(s)


def test_eurocode_shear_and_cracks_agree_with_structuralcodes():
    ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")
    chance = random.Random(1)
    for _ in range(60):
        h, cover = chance.randrange(200, 900, 25), chance.choice((30, 40, 50, 75))
        db, spacing = chance.choice((10, 12, 16, 20, 25)), chance.randrange(100, 400, 25)
        fck, axial = chance.randrange(20, 55, 5), chance.uniform(-50, 400)
        moment = 0.5 * metric_section(h, cover, db, spacing, fck).moment_capacity
        s = metric_section(h, cover, db, spacing, fck, axial=axial, service_moment=moment)
        d, area, x = s.depth * 1000, s.area * 1e6, step(s, "x")
        shear = ec2.VRdc(fck, d, area, 1000, axial * 1000, 1000 * h, fck / 1.5)
        assert s.shear_capacity == pytest.approx(shear / 1000, rel=1e-6)
        ratio = area / (1000 * ec2.hc_eff(h, d, x))
        n = 200e3 / ec2.Ecm(ec2.fcm(fck))
        strain = ec2.eps_sm_eps_cm(s.service_stress / 1000, n, ratio, 0.4, ec2.fctm(fck), 200e3)
        apart = ec2.sr_max_close(cover, db, ratio, 0.8, 0.5)
        if spacing > ec2.w_spacing(cover, db):
            apart = ec2.sr_max_far(h, x)
        assert s.crack_width * 1000 == pytest.approx(ec2.wk(apart, strain), rel=1e-3)


@pytest.mark.parametrize(("bar", "spacing", "axial"), [(16, 150, 0), (20, 125, 300)])
def test_eurocode_bending_agrees_with_the_parabola_of_structuralcodes(bar, spacing, axial):
    pytest.importorskip("structuralcodes")
    from structuralcodes import sections
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004

    ours = metric_section(400, 50, bar, spacing, 30, axial=axial)
    steel = ReinforcementEC2_2004(500, 200e3, 500, 0.2)
    shape = RectangularGeometry(1000, 400, ConcreteEC2_2004(30, alpha_cc=1.0))
    one_bar = bar * (1000 / spacing) ** 0.5
    shape = add_reinforcement(shape, (0, 200 - ours.depth * 1000), one_bar, steel)
    section = (getattr(sections, "BeamSection", None) or sections.GenericSection)(shape)
    theirs = section.section_calculator.calculate_bending_strength(n=-axial * 1000)
    assert ours.moment_capacity == pytest.approx(abs(theirs.m_y) / 1e6, rel=0.005)


@pytest.mark.parametrize("code", CONCRETE_CODES)
def test_a_thicker_section_is_never_weaker_and_every_formula_holds(code):
    chance = random.Random(2)
    for _ in range(80):
        bar = chance.choice(BAR_SETS["metric"].bars).name
        rest = (0.05, bar, chance.uniform(0.1, 0.4), chance.uniform(20e3, 50e3), 450e3)
        loads = {"axial": chance.choice((0, -30, 150)), "moment": 40, "shear": 60}
        h = chance.uniform(0.2, 1)
        thin, thick = (concrete_section(code, t, *rest, **loads) for t in (h, 1.1 * h))
        assert thick.moment_capacity >= thin.moment_capacity
        assert_steps_hold(thin)


@pytest.mark.parametrize("code", CONCRETE_CODES)
def test_axial_force_past_the_section_leaves_no_strength(code):
    for axial in (-2000, 50_000):
        assert concrete_section(code, 0.3, 0.05, 16, 0.2, 30e3, 500e3, axial).moment_capacity == 0


@pytest.mark.parametrize("spelling", ["16", 16, "Ø16", "16 mm", "φ16", "H16"])
def test_a_bar_has_several_spellings(spelling):
    assert bar_named(spelling).diameter == 0.016
    assert bar_named("No. 7") == bar_named("#7")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("code", "bs8110"),
        ("bar", "#12"),
        ("bar", "17"),
        ("strength", 30),
        ("strength", 70e3),
        ("steel", 250e3),
        ("cover", 0.005),
        ("cover", 50),
        ("thickness", 0.06),
        ("spacing", 0),
        ("axial", float("nan")),
    ],
)
def test_bad_input_is_named(key, value):
    given = {"code": "ec2", "thickness": 0.3, "cover": 0.05, "bar": "16", "spacing": 0.15}
    with pytest.raises(InputError, match=f"^{key}"):
        concrete_section(**given | {"strength": 30e3, "steel": 500e3, key: value})


def test_every_rule_belongs_to_a_code():
    assert {key for code in CONCRETE_CODES.values() for key in code.clauses} == set(RULES)
