"""The wall's weights and lever arms, from its dimensions."""

from quakewall.core import literature
from quakewall.core.notes import cite
from quakewall.core.units import WATER_UNIT_WEIGHT
from quakewall.core.working import Outline, Sheet, Working
from quakewall.pressure.ground import Ground
from quakewall.pressure.water import moving_water, water_heads, westergaard_thrust
from quakewall.stability.geometry import Geometry
from quakewall.stability.polygons import between_depths, mass_of
from quakewall.stability.weights import water_loads

_VIRTUAL = (
    "The soil over the heel and any steps moves with the wall. The thrust acts on the vertical "
    "plane through the heel."
)


def wall_working(geometry: Geometry, ground: Ground) -> Working:
    sheet, name = Sheet(), "stem" if geometry.has_footing else "wall"
    sheet.given("unit_weight", {"γc": geometry.unit_weight})
    sheet.given("length", {"H": geometry.height})
    sheet.step("B", "Width of the base", "", geometry.width, "length")
    if geometry.has_footing:
        (front, level), (rear, _) = geometry.stem_foot
        sheet.step("tb", "Thickness of the footing", "", geometry.height - level, "length")
        sheet.step("Bt", "Toe", "", front - geometry.toe[0], "length")
        sheet.step("Bh", "Heel", "", geometry.heel[0] - rear, "length")
        sheet.step("Hs", "Height of the stem", "{H} − {tb}", level, "length")
    (_lifts if geometry.steps else _trapezoid)(sheet, geometry, name)
    _other_parts(sheet, geometry)
    if geometry.has_virtual_back:
        _carried(sheet, geometry, ground)
    _water(sheet, geometry, ground)
    if not geometry.has_virtual_back:
        return Working("The wall", steps=sheet.steps)
    outline = Outline("Virtual back", geometry.back)
    return Working("The wall", (_VIRTUAL,), sheet.steps, outlines=(outline,))


def _other_parts(sheet: Sheet, geometry: Geometry) -> None:
    weights = {name: mass_of(p, geometry.unit_weight).weight for name, p in geometry.parts.items()}
    if parapet := geometry.parts.get("parapet"):
        sheet.given("length", {"t1": -parapet[0][0], "hp": -geometry.top})
        label = "Weight of the stem above the ground"
        sheet.step("Wp", label, "{t1}·{hp}·{γc}", weights["parapet"], "force")
    if geometry.has_footing:
        sheet.step("Wb", "Weight of the base", "{B}·{tb}·{γc}", weights["base"], "force")
    if key := geometry.parts.get("key"):
        sheet.given("length", {"bk": key[0][0] - key[-1][0], "dk": geometry.key_depth})
        sheet.step("Wk", "Weight of the key", "{bk}·{dk}·{γc}", weights["key"], "force")


def _lifts(sheet: Sheet, geometry: Geometry, name: str) -> None:
    """A stepped wall is one trapezoid between each step and the next."""
    body, toe, top, numbers = geometry.parts[name], geometry.toe[0], 0.0, []
    for number, bottom in enumerate(geometry.joints, 1):
        mass = mass_of(between_depths(body, top, bottom), geometry.unit_weight)
        front, back = geometry.faces_at((top + bottom) / 2)
        sheet.given("length", {"t": back - front, "h": bottom - top})
        label = f"Weight of lift {number} from the top, of mean width t"
        sheet.step(f"W{number}", label, "{t}·{h}·{γc}", mass.weight, "force")
        shape = mass_of(between_depths(body, top, bottom), 1.0)
        sheet.step(f"x{number}", "Its centroid, from the toe", "", shape.x - toe, "length")
        sheet.step(
            f"y{number}",
            "Its centroid, above the base",
            "",
            geometry.height - shape.depth,
            "length",
        )
        numbers.append(number)
        top = bottom
    whole, formula = mass_of(body, geometry.unit_weight), " + ".join(f"{{W{n}}}" for n in numbers)
    sheet.step("Ww", f"Weight of the {name}", formula, whole.weight, "force")
    arms = (
        ("x", "Its centroid, from the toe", whole.x - toe),
        ("y", "Its centroid, above the base", geometry.height - whole.depth),
    )
    for axis, label, arm in arms if whole.weight else ():
        moments = " + ".join(f"{{W{n}}}·{{{axis}{n}}}" for n in numbers)
        sheet.step(f"{axis}w", label, f"({moments})/{{Ww}}", arm, "length")


def _trapezoid(sheet: Sheet, geometry: Geometry, name: str) -> None:
    outline = geometry.parts[name]
    (crest, _), (front, _), (rear, _) = outline[0], *geometry.stem_foot
    sheet.step("t1", "Thickness at the top", "", -crest, "length")
    sheet.step("t2", "Thickness at the foot", "", rear - front, "length")
    sheet.step("a", "Run of the front face", "", crest - front, "length")
    height, toe, slab = ("{Hs}", "{Bt} + ", "{tb} + ") if geometry.has_footing else ("{H}", "", "")
    mass, shape = mass_of(outline, geometry.unit_weight), mass_of(outline, 1.0)
    formula = f"½·({{t1}} + {{t2}})·{height}·{{γc}}"
    sheet.step("Ww", f"Weight of the {name}", formula, mass.weight, "force")
    formula = toe + "({t1}² + {t1}·{t2} + {t2}² + {a}·(2·{t1} + {t2}))/(3·({t1} + {t2}))"
    sheet.step("xw", "Its centroid, from the toe", formula, shape.x - geometry.toe[0], "length")
    formula = slab + height + "·(2·{t1} + {t2})/(3·({t1} + {t2}))"
    sheet.step(
        "yw", "Its centroid, above the base", formula, geometry.height - shape.depth, "length"
    )


def _water(sheet: Sheet, geometry: Geometry, ground: Ground) -> None:
    """The water's forces in the tables of the checks."""
    loads = {load.kind: load for load in water_loads(geometry, ground)}
    if "uplift" not in loads:
        return
    sheet.given("unit_weight", {"γw": WATER_UNIT_WEIGHT})
    kinds = ("water-behind", "water-in-front")
    sides = zip(
        kinds, ("behind", "in front"), ("Hw", "hw"), ("Pb", "Pf"), water_heads(ground), strict=True
    )
    for (kind, side, head, symbol, height), moving in zip(sides, moving_water(ground), strict=True):
        sheet.step(head, f"Height of the water {side}, above the base", "", height, "length")
        if load := loads.get(kind):
            label = f"Its horizontal thrust, at {head}/3"
            sheet.step(symbol, label, f"½·{{γw}}·{{{head}}}²", abs(load.horizontal), "force")
        if moving:
            label = f"Its hydrodynamic thrust over kh, at 0.4·{head}"
            thrust, formula = westergaard_thrust(1.0, moving), f"7/12·{{γw}}·{{{head}}}²"
            sheet.step(
                f"{symbol}d",
                label,
                formula,
                thrust,
                "force",
                cite("Westergaard (1933)", literature.WESTERGAARD),
            )
    uplift = loads["uplift"]
    sheet.step("U", "Uplift", "½·{γw}·({Hw} + {hw})·{B}", -uplift.vertical, "force")
    formula, arm = "{B}·(2·{Hw} + {hw})/(3·({Hw} + {hw}))", uplift.point[0] - geometry.toe[0]
    sheet.step("xu", "Its distance from the toe", formula, arm, "length")
    if over := loads.get("water-over-toe"):
        sheet.step(
            "Aw", "Area of water over the toe", "", over.vertical / WATER_UNIT_WEIGHT, "area"
        )
        sheet.step("Wt", "Its weight", "{γw}·{Aw}", over.vertical, "force")


def _carried(sheet: Sheet, geometry: Geometry, ground: Ground) -> None:
    """A ground line that bends over the heel has no formula."""
    reach, rise = geometry.back[0][0], -geometry.back[0][1]
    straight = not any(x < reach for x, _ in ground.surface)
    sheet.given("angle", {"β": ground.slope})
    sheet.step("xv", "From the crest to the virtual back", "", reach, "length")
    formula = "{H} + {xv}·tan({β})" * straight
    sheet.step("Hv", "Height of the virtual back", formula, geometry.height + rise, "length")
    area, weight = mass_of(geometry.carried, 1.0).weight, geometry.carried_mass.weight
    if area > 0:
        stepped = any(step.back for step in geometry.steps)
        formula = "½·({Bh} + {xv})·{Hs} + ½·{xv}²·tan({β})" if straight and not stepped else ""
        label = "Area of the soil over the heel" + (" and the steps" if stepped else "")
        sheet.step("As", label, formula, area, "area")
        sheet.step("γs", "Its mean unit weight, with its water", "", weight / area, "unit_weight")
        sheet.step("Ws", "Weight of that soil", "{As}·{γs}", weight, "force")
