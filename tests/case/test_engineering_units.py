import pytest

from quakewall.schema.quantities import parse_quantity, unit_warning

MEANINGS = {
    ("unit_weight", 17.652): "1.8 gr/cm3|1.8 g/cc|1.8 ton/m3|1.8 T/m³|1.8 Tn/m3|1.8 tonf/m3|"
    "1800 Kg/m3|1800 kg-f/m3|1.8 Mg/m3|1.8 kg/dm3|1765.2 daN/m3|17.652 kN m-3|17.652 kPa/m",
    ("unit_weight", 6.2835): "40 psf/ft|40 lb/cu ft|40 lbs/ft3|40 psf per ft|0.02 ton/ft3",
    ("stress", 95.761): "1 t/ft2|1 ton/ft2|1 tons/sq ft|1 TSF|2 k/ft2|2 kips/ft^2",
    ("stress", 98.067): "1 Kg/cm2|1 kgf/cm²|1 kp/cm2|1 ksc|10 tonf/m2|10 T/m2|1000 gr/cm2",
    ("force", 19.613): "2 ton/m|2 tf/m|20 kg/cm",
    ("point_force", 44.482): "10 kip|10 kips|10000 lb|44.482 kN|4.5359 tf",
    ("moment", 44.482): "10 kip-ft/ft|10000 ft-lb/ft|44.482 kNm/m|44.482 kN.m/m|4.5359 t-m/m",
    ("mass", 2): "2 ton/m|2000 kg/m",
    ("slope", 26.565): "2H:1V|1V:2H|50 %|2 h : 1 v|2:1 (H:V)|V:H = 1:2|1 in 2|3H:1,5V|26.565°",
    ("slope", -26.565): "-2H:1V|-50%",
    ("slope", 45): "1:1",
}


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [(text, *meaning) for meaning, texts in MEANINGS.items() for text in texts.split("|")],
)
def test_a_unit_has_the_meaning_that_engineers_give_it(text, kind, value):
    assert parse_quantity(text, kind) == pytest.approx(value, rel=1e-4)
    assert not unit_warning(text, kind)


def test_any_other_unit_loads_with_a_warning():
    assert parse_quantity("760 torr", "stress") == pytest.approx(101.325)
    warning = unit_warning("760 torr", "stress")
    assert warning.kind == "unusual-unit"
    assert "0.1333 kPa" in warning


@pytest.mark.parametrize("text", ["2:1", "2/1", "2 to 1", "2H:1H"])
def test_a_ratio_with_no_order_is_asked_about(text):
    with pytest.raises(ValueError, match=r'"2H:1V" for 26\.6°, or "2V:1H" for 63\.4°'):
        parse_quantity(text, "slope")


def test_a_lone_ton_is_asked_about():
    with pytest.raises(ValueError, match="ambiguous"):
        parse_quantity("2 ton", "point_force")
