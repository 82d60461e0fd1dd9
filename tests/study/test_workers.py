"""Real processes are killed here; the rows must come out the same."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import quakewall as qw
from quakewall.motion.synthetic import filtered_noise
from quakewall.motion.writers import as_at2

GRAVITY = Path(__file__).parents[1] / "formats" / "1" / "gravity.toml"
VARY = {"backfill.phi": "normal(32, 5)", "pga": "uniform(0.1, 0.9)"}
OPTIONS = {"methods": ["mononobe-okabe"], "samples": 600}
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="kills with POSIX signals")


@pytest.fixture(scope="module")
def on_one_worker(tmp_path_factory):
    out = tmp_path_factory.mktemp("study") / "one.csv"
    return qw.run_study(GRAVITY, out, VARY, workers=1, **OPTIONS).path.read_bytes()


def killing(find_pid):
    """A progress function that kills one worker, once the study is under way."""

    def progress(done, total):
        if done > 20 and not progress.killed:
            progress.killed = True
            os.kill(find_pid(), signal.SIGKILL)

    progress.killed = False
    return progress


def test_a_killed_local_worker_is_replaced(tmp_path, on_one_worker):
    progress = killing(lambda: multiprocessing.active_children()[0].pid)
    study = qw.run_study(GRAVITY, tmp_path / "a.csv", VARY, workers=3, progress=progress, **OPTIONS)
    assert progress.killed
    assert study.path.read_bytes() == on_one_worker


def test_a_killed_run_resumes(tmp_path, on_one_worker):
    out = tmp_path / "a.csv"
    line = [sys.executable, "-m", "quakewall", "study", GRAVITY, "--out", out, "--samples", "600"]
    line += ["--method", "mononobe-okabe", *(f"--vary={key}={v}" for key, v in VARY.items())]
    process = subprocess.Popen(line, stderr=subprocess.PIPE)
    while not (out.exists() and out.read_bytes().count(b"\n") > 20) and process.poll() is None:
        time.sleep(0.005)
    process.kill()
    process.communicate(timeout=30)  # the pipe closes only when the workers have gone too
    seen = []
    qw.run_study(GRAVITY, out, VARY, progress=lambda done, _: seen.append(done), **OPTIONS)
    assert 20 <= seen[0] < 600
    assert out.read_bytes() == on_one_worker


def test_a_real_cluster_survives_a_killed_worker_and_needs_no_disk(tmp_path, on_one_worker):
    distributed = pytest.importorskip("distributed", reason="needs the cluster extra")
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    settings["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, **settings) as cluster:
        address = cluster.scheduler_address
        progress = killing(lambda: cluster.workers[0].pid)
        out = tmp_path / "a.csv"
        qw.run_study(GRAVITY, out, VARY, scheduler=address, progress=progress, **OPTIONS)
        assert progress.killed
        assert out.read_bytes() == on_one_worker

        record = tmp_path / "record.AT2"
        record.write_text(as_at2(filtered_noise(0.4, 1)))
        study = qw.run_study(
            GRAVITY,
            tmp_path / "b.csv",
            records=record,
            scheduler=address,
            progress=lambda *_: record.unlink(missing_ok=True),
        )
        assert study.column("displacement.newmark")[0] > 0
