"""Results as plain dicts, lists and numbers, fit for strict JSON."""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

# Field metadata: never written to JSON, or written only when time histories are asked for.
PRIVATE = {"json": "never"}
HISTORY = {"json": "history"}


def plain(value: Any, histories: bool = True) -> Any:
    """Convert dataclasses and arrays throughout. NaN and infinity become None."""
    if value is None or isinstance(value, bool | int):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, np.ndarray | np.generic):
        finite = value.dtype.kind != "f" or np.isfinite(value).all()
        return value.tolist() if finite else plain(value.tolist())
    if dataclasses.is_dataclass(value):
        left_out = ("never",) if histories else ("never", "history")
        return {
            f.name: plain(getattr(value, f.name), histories)
            for f in dataclasses.fields(value)
            if f.metadata.get("json") not in left_out
        }
    if isinstance(value, Mapping):
        return {str(key): plain(item, histories) for key, item in value.items()}
    return [plain(item, histories) for item in value]
