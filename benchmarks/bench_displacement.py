"""The sliding block against pySLAMMER, and every combination of Prakash et al. (1995)."""

from collections.abc import Iterator

import numpy as np
import pyslammer
from harness import Row, best_time

import quakewall as qw
from quakewall.displacement.prakash_walls import ACCELERATIONS, HEIGHTS, PAIRS, paper_pair
from quakewall.displacement.rocking import CYCLES, rock
from quakewall.motion.synthetic import filtered_noise


def sliding_block(scale: int) -> Row:
    record, ky = filtered_noise(0.4, 1, duration=40 * scale, dt=0.005), 0.1
    motion = pyslammer.GroundMotion(record.acceleration, record.dt)

    def ours() -> float:
        return qw.newmark(record, ky).displacement

    def theirs() -> float:
        return pyslammer.RigidAnalysis(ky, motion).max_sliding_disp

    difference = ours() / theirs() - 1
    assert abs(difference) < 0.01, difference
    return Row(
        f"Sliding block, {record.npts:,} samples",
        best_time(ours, 50),
        peer="pySLAMMER",
        peer_seconds=best_time(theirs),
        speedup=70,
        note=f"the answers differ by {abs(difference):.2%}",
    )


def combinations(heights: np.ndarray) -> np.ndarray:
    """The movement at the top by pair, magnitude, acceleration and height."""
    kh = np.array(ACCELERATIONS)[:, None]
    runs = (rock(paper_pair(name).model(heights), kh, CYCLES[-1]) for name in PAIRS)
    return np.array([run.top[list(CYCLES)] for run in runs])


def rows(scale: int) -> Iterator[Row]:
    yield sliding_block(scale)
    heights = np.linspace(HEIGHTS[0], HEIGHTS[-1], len(HEIGHTS) * scale)
    moved = combinations(heights)
    assert (moved > 0).all()
    seconds = best_time(lambda: combinations(heights), 2)
    yield Row(f"Sliding and rocking, {moved.size:,} combinations", seconds, 5.0)
