import socket
from functools import partial

import pytest

from ovide.core.batch import run_batch
from ovide.core.errors import OvideError
from ovide.core.workers import cluster as module
from support.work import die_once

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster():
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=2, **settings) as cluster:
        yield cluster


def test_a_worker_lost_midway_loses_no_item(cluster, tmp_path):
    results = run_batch(partial(die_once, tmp_path / "died"), range(120), str, scheduler=cluster.scheduler_address)
    assert list(results) == [number * number for number in range(120)]
    assert (tmp_path / "died").exists()


def test_a_scheduler_that_is_not_there(monkeypatch):
    monkeypatch.setattr(module, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(OvideError, match="cannot reach a Dask scheduler"):
            list(run_batch(abs, [1], str, scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}"))
