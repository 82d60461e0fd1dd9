"""Overall stability: published slopes, and two walls calculated with xslope 1.1.1."""

from collections.abc import Iterator
from dataclasses import replace

from quakewall.slope.profile import Loading, Pond, Profile
from quakewall.slope.search import Critical, on_circle, search
from quakewall.slope.strips import Strips
from quakewall.slope.surfaces import Circle, Polylines
from quakewall.slope.trial import Slip, Trial
from quakewall.validation import slopes
from quakewall.validation.rows import RecordFolder, Row

MISPRINTS: tuple[str, ...] = ()

_ACADS = "ACADS, Giam and Donald (1989)"
_WALLS = "Overall stability of two walls"
_METHODS = ("Bishop", "Spencer")
_PUBLISHED, _COMPUTED, _ON_ONE_SURFACE = 0.01, 0.005, 0.003

Pair = tuple[float | None, float | None]  # by Bishop's method and by Spencer's


def rows(records: RecordFolder) -> Iterator[Row]:
    yield from _searched_slopes()
    yield from _given_circles()
    yield from _walls()


def _searched_slopes() -> Iterator[Row]:
    loukidis, arai = "Loukidis et al. (2003)", "Arai and Tagyo (1985)"
    none = (None, None)
    # The source, the problem, its profile, kh, and the factors of Slide2 and of xslope.
    problems: tuple[tuple[str, str, Profile, float, Pair, Pair], ...] = (
        (_ACADS, "1(a)", slopes.acads_1a(), 0, (0.987, None), (0.985, 0.984)),
        (_ACADS, "1(b), flooded crack", slopes.acads_1b(), 0, (1.596, 1.592), none),
        (_ACADS, "1(c), three soils", slopes.acads_1c(), 0, (1.405, 1.375), (1.403, 1.372)),
        (_ACADS, "1(d), kh = 0.15", slopes.acads_1c(), 0.15, (1.016, 0.991), (1.013, 0.989)),
        (loukidis, "dry, kh = 0.432", slopes.loukidis(), 0.432, (0.991, 1.001), (0.991, 1.001)),
        (
            loukidis,
            "ru = 0.5, kh = 0.132",
            slopes.loukidis(0.5),
            0.132,
            (0.987, 1.001),
            (0.986, 1.001),
        ),
        (arai, "example 1", slopes.arai_tagyo(), 0, none, (1.404, 1.402)),
        (arai, "example 3, water", slopes.arai_tagyo(True), 0, (1.118, 1.118), (1.113, 1.114)),
    )
    for source, name, profile, kh, slide2, xslope in problems:
        found = _search(profile, kh)
        yield from _pair(source, f"{name}: Slide2's least F", slide2, found, _PUBLISHED, True)
        yield from _pair(source, f"{name}: xslope's least F", xslope, found, _COMPUTED)
        if name == "example 1":
            yield Row(source, f"{name}: SLOPE/W's least F, Bishop", 1.417, _of(found.bishop), 0.01)
    for name, ratio, ky in (("dry", 0.0, 0.432), ("ru = 0.5", 0.5, 0.132)):
        ours = _of(_search(slopes.loukidis(ratio), yielding=True).spencer)
        yield Row(loukidis, f"{name}: yield acceleration, Spencer", ky, ours, _PUBLISHED, unit="g")
    ours = _of(_search(slopes.baker(), polylines=True).polyline)
    yield Row("Baker (1980)", "Least F on a non-circular surface, Spencer", 1.02, ours, _PUBLISHED)
    yield Row("Baker (1980)", "The same by Slide2", 1.010, ours, _PUBLISHED)


def _given_circles() -> Iterator[Row]:
    source, circle = "Fredlund and Krahn (1977)", slopes.FREDLUND_KRAHN_CIRCLE
    for name, ratio, published, xslope in (
        ("dry", 0.0, (2.080, 2.073), (2.076, 2.072)),
        ("ru = 0.25", 0.25, (1.766, 1.761), (1.759, 1.757)),
    ):
        found = _on(slopes.fredlund_krahn(ratio), circle)
        yield from _pair(source, f"{name}: F", published, found, _PUBLISHED, True)
        yield from _pair(source, f"{name}: xslope's F", xslope, found, _ON_ONE_SURFACE)
    source, found = "Cao et al. (2016)", _on(slopes.gabion_wall(), slopes.GABION_CIRCLE)
    fitted = "The circle was fitted to a figure of the result."
    for row in _pair(source, "Gabion wall: Slide2's F", (1.373, 1.386), found, _PUBLISHED, True):
        yield replace(row, inferred=fitted)
    yield from _pair(source, "Gabion wall: xslope's F", (1.383, 1.399), found, _ON_ONE_SURFACE)
    submerged = replace(slopes.acads_1a(), water=((0, 40),), pond=Pond(40))
    for kh, factor in ((0.0, 1.317), (0.1, 0.854)):
        found = _on(submerged, Circle(32, 50, 27), kh)
        name = f"1(a) under water, kh = {kh:g}: F on a given circle"
        yield from _pair(_ACADS, name, (factor, None), found, _ON_ONE_SURFACE)


def _walls() -> Iterator[Row]:
    cantilever = ("Cantilever", slopes.cantilever_wall(), slopes.CANTILEVER_CIRCLE)
    gravity = ("Gravity wall above a slope", slopes.gravity_wall(), slopes.GRAVITY_CIRCLE)
    for (wall, profile, circle), kh, given, least in (
        (cantilever, 0.0, (2.553, 2.547), (1.841, 1.827)),
        (cantilever, 0.2, (1.686, 1.717), (1.324, 1.335)),
        (gravity, 0.0, (1.716, 1.713), (1.529, 1.519)),
        (gravity, 0.2, (1.139, 1.169), (1.044, 1.048)),
    ):
        name, found = f"{wall}, kh = {kh:g}", _on(profile, circle, kh)
        yield from _pair(_WALLS, f"{name}: F on a given circle", given, found, _ON_ONE_SURFACE)
        yield from _pair(_WALLS, f"{name}: least F on a circle", least, _search(profile, kh))
    for (wall, profile, _), ky in ((cantilever, 0.390), (gravity, 0.225)):
        found = _search(profile, yielding=True)
        yield from _pair(_WALLS, f"{wall}: least ky on a circle", (ky, None), found)
    wedge = Polylines.through(((-5, 1), (-1, -1), (4, -0.5), (9, 6)))
    for kh, given_factor, least_factor in ((0.0, 2.107, 1.608), (0.2, 1.614, 1.233)):
        name = f"Cantilever, kh = {kh:g}"
        ours = Trial(Strips(cantilever[1]), Loading(kh)).slip(wedge, "spencer").value
        quantity = f"{name}: F on a given polyline, Spencer"
        yield Row(_WALLS, quantity, given_factor, ours, _ON_ONE_SURFACE, published=False)
        polyline = _search(cantilever[1], kh, polylines=True).polyline
        quantity = f"{name}: least F on a polyline, Spencer"
        yield Row(_WALLS, quantity, least_factor, _of(polyline), _COMPUTED, published=False)


def _search(
    profile: Profile, kh: float = 0.0, yielding: bool = False, polylines: bool = False
) -> Critical:
    return search(Trial(Strips(profile), yielding=yielding), [Loading(kh)], polylines)


def _on(profile: Profile, circle: Circle, kh: float = 0.0) -> Critical:
    return on_circle(Trial(Strips(profile)), [Loading(kh)], circle)


def _of(slip: Slip | None) -> float | None:
    return slip.value if slip else None


def _pair(
    source: str,
    quantity: str,
    references: Pair,
    found: Critical,
    tolerance: float = _COMPUTED,
    published: bool = False,
) -> Iterator[Row]:
    for method, reference, slip in zip(
        _METHODS, references, (found.bishop, found.spencer), strict=True
    ):
        if reference is not None:
            name = f"{quantity}, {method}"
            yield Row(source, name, reference, _of(slip), tolerance, published=published)
