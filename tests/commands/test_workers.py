"""Claims on other processes, some of which die."""

import os
import signal
import threading
import time

import pytest
from distributed import Client, LocalCluster
from harness import ROOT, run

import relcert
from relcert.prover.workers import WorkerLost, Workers

SPEC = """
use "symmetric"; use "coxeter"
prove size: order(Symmetric(n)) = factorial(n) by knuth_bendix for n in 2..9
prove large: convergent(CoxeterE(7)) = 91
prove wrong: order(Cyclic(4)) = 5 by knuth_bendix
monoid M { generators x, y; relation x y = y x }
prove first in M: x^2 y = y x^2 by search
prove second in M: x^4 y = y x^4 by search
"""


def test_a_local_task_outlives_the_death_of_another():
    with Workers(2) as workers:
        doomed, innocent = workers.submit(os._exit, 1), workers.submit(time.sleep, 0.2)
        assert workers.result(innocent) is None
        with pytest.raises(WorkerLost):
            workers.result(doomed)
        assert workers.result(workers.submit(abs, -3)) == 3


def kill_a_busy_worker(client, killed):
    process_ids = client.run(os.getpid)
    for _ in range(5_000):
        if busy := [worker for worker, tasks in client.processing().items() if tasks]:
            os.kill(process_ids[busy[0]], signal.SIGKILL)
            killed.append(busy[0])
            return
        time.sleep(0.01)


def test_a_cluster_loses_nothing_when_a_worker_is_killed(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    (tmp_path / "s.rel").write_text(SPEC)
    expected = relcert.load(tmp_path / "s.rel").prove(tmp_path / "local")
    killed = []
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        Client(cluster) as client,
    ):
        killer = threading.Thread(target=kill_a_busy_worker, args=(client, killed))
        killer.start()
        proved = run("prove", "s.rel", "--scheduler", cluster.scheduler_address, "--json", cwd=tmp_path)
        killer.join()
        replayed = run("replay", "s.rel", "--scheduler", cluster.scheduler_address, "--json", cwd=tmp_path)
    assert killed
    assert (proved.returncode, proved.stdout) == (1, replayed.stdout), proved.stderr
    for result in expected:
        assert (
            tmp_path / "s.certs" / result.certificate.name
        ).read_bytes() == result.certificate.read_bytes()
