import pytest

from quakewall.schema.quantities import parse_quantity, size_by_pint


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("20 ft", "length", 6.096),
        ("20'-6\"", "length", 6.2484),
        ("10,5", "length", 10.5),
        ("120 pcf", "unit_weight", 18.8505),
        ("120 lb/ft^3", "unit_weight", 18.8505),
        ("1800 kg/m3", "unit_weight", 17.652),
        ("18 kN/m³", "unit_weight", 18),
        ("30 GPa", "modulus", 3e7),
        ("2 ksf", "stress", 95.7605),
        ("5 %", "fraction", 0.05),
        ("196.133 gal", "acceleration", 0.2),
        ("196.133 cm/s/s", "acceleration", 0.2),
        ("30°", "angle", 30),
        ("100 MN/m/m", "stiffness", 1e5),
        ("5 MN·m/rad/m", "rotational_stiffness", 5000),
        ("1 kip-ft/rad/ft", "rotational_stiffness", 4.44822),
        ("2000 kg/m", "mass", 2),
    ],
)
def test_units_that_engineers_type(text, kind, value):
    assert parse_quantity(text, kind) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("short", "long", "kind"),
    [
        ("psi", "lbf/inch2", "stress"),
        ("kcf", "kip/foot3", "unit_weight"),
        ("plf", "lbf/ft", "force"),
    ],
)
def test_the_short_table_agrees_with_pint(short, long, kind):
    assert parse_quantity(f"1 {short}", kind) == pytest.approx(size_by_pint(long, kind))


@pytest.mark.parametrize("text", ["20 kPa", "tall", True, "1,500 mm", float("nan"), "2 m**9**9**9"])
def test_what_is_not_a_length(text):
    with pytest.raises(ValueError, match=r"must|not a unit|comma"):
        parse_quantity(text, "length")


@pytest.mark.parametrize(
    ("typed", "kind", "meant"),
    [
        ("20 ft.", "length", 6.096),
        ("20′ 6″", "length", 6.2484),
        ("30 Deg.", "angle", 30),
        ("30\u202f000 MPa", "modulus", 3e7),
        ("98,0665 cm/sec/sec", "acceleration", 0.1),
    ],
)
def test_typeset_quantities(typed, kind, meant):
    assert parse_quantity(typed, kind) == pytest.approx(meant)
