"""The loads on the wall itself, sorted into the groups that share a factor."""

from collections.abc import Iterator

from quakewall.stability.geometry import AppliedLoad
from quakewall.stability.loads import Group, Load

KIND = "applied"
_GROUPS: dict[str, tuple[Group, Group, Group]] = {
    "dead": ("dead push", "dead pull", "wall"),
    "live": ("live push", "live pull", "live axial"),
    "wind": ("wind", "wind", "wind"),
    "impact": ("impact", "impact", "impact"),
}


def applied_loads(load: AppliedLoad, kh: float, kv: float) -> Iterator[Load]:
    """Yield the parts of a load, and the inertia of a weight that is shaken.

    A part that acts with the thrust and one that acts against it go to different groups, so that
    a favourable part takes its low factor, or is absent if it is live.
    """
    push, pull, axial = _GROUPS[load.kind]
    name, point = load.name, load.point
    if load.horizontal:
        group = push if load.horizontal > 0 else pull
        yield Load(name, group, load.horizontal, 0.0, point, KIND)
    if load.vertical:
        vertical = (1 - kv) * load.vertical if load.shaken else load.vertical
        label = f"{name}, vertical" if load.horizontal else name
        yield Load(label, axial if vertical > 0 else push, 0.0, vertical, point, KIND)
    if load.moment:
        group = push if load.moment > 0 else pull
        yield Load(f"{name}, moment", group, 0.0, 0.0, point, KIND, load.moment)
    if load.shaken and kh and load.vertical > 0:
        yield Load(f"{name}, inertia", "inertia", kh * load.vertical, 0.0, point)
