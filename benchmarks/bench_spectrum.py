"""The response spectrum beside gmspy and eqsig."""

from collections.abc import Iterator

import numpy as np
from harness import Row, best_time

import quakewall as qw
from quakewall.motion.synthetic import filtered_noise

PERIODS = np.geomspace(0.05, 10, 100)


def rows(scale: int) -> Iterator[Row]:
    import gmspy
    from eqsig.sdof import pseudo_response_spectra

    record = filtered_noise(0.3, 1, duration=40 * scale, dt=0.005)
    samples, dt = record.acceleration.copy(), record.dt
    peers = {
        "gmspy": (lambda: gmspy.elas_resp_spec(dt, samples, PERIODS, 0.05)[:, 0], 3, 20),
        "eqsig": (lambda: pseudo_response_spectra(samples, dt, PERIODS, 0.05)[2], 8, 2),
    }
    ours = qw.response_spectrum(record, PERIODS)
    seconds = best_time(lambda: qw.response_spectrum(record, PERIODS), 20)
    for peer, (theirs, speedup, repeats) in peers.items():
        difference = np.abs(theirs() / ours - 1).max()  # this call also compiles gmspy
        if difference > 0.01:
            raise AssertionError(f"the spectrum differs from {peer}'s by {difference:.1%}")
        yield Row(
            f"Spectrum, {PERIODS.size} periods, {record.npts:,} samples",
            seconds,
            peer=peer,
            peer_seconds=best_time(theirs, repeats),
            speedup=speedup,
            note=f"agree within {difference:.2%}",
        )
