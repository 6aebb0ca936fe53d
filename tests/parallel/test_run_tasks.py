"""The seam: the same results on every kind of cluster, and what happens when things go wrong."""

import io
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from types import SimpleNamespace

import cloudpickle
import numpy as np
import pytest

from pyrugarch import (
    ArgumentError,
    BoundaryWarning,
    PyrugarchWarning,
    data,
    multifit,
    multispec,
    rnorm,
    set_seed,
    ugarchroll,
    ugarchspec,
)
from pyrugarch._parallel import progress, run_serially, run_tasks
from pyrugarch.errors import warn

# Workers cannot import this module.
cloudpickle.register_pickle_by_value(sys.modules[__name__])


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with (
        distributed.LocalCluster(host="127.0.0.1", **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


@pytest.fixture(scope="module", params=["count", "threads", "processes", "dask"])
def cluster(request):
    if request.param == "dask":
        yield request.getfixturevalue("client")
    elif request.param == "count":
        while len(set(run_tasks(process_id, 0.02, range(20), 2, "starting"))) < 2:
            pass
        yield 2
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as executor:
            yield executor
    else:
        with ProcessPoolExecutor(2, get_context("spawn")) as executor:
            yield executor


def process_id(pause, item):
    time.sleep(pause)
    return os.getpid()


def draw(scale, item):
    return item, scale * rnorm(1).item()


def complain(shared, item):
    if item % 10 == 3:
        warn(f"alpha1 is {item / 7:.3g}.", BoundaryWarning)
    if item == 25:
        warn("Another matter.", BoundaryWarning)


def refuse(shared, item):
    if item == 17:
        raise ArgumentError("Not seventeen.")


def test_results_and_draws_are_those_of_the_caller_alone(cluster):
    def run(where):
        set_seed(1)
        return run_tasks(draw, 2.0, range(60), where, "draws"), rnorm(1).item()

    (results, following), alone = run(cluster), run(None)
    assert (results, following) == alone
    assert [item for item, _ in results] == list(range(60))
    assert len({value for _, value in results}) == 60


def test_the_stream_moves_on_only_if_a_task_draws():
    set_seed(2)
    first, second = (run_tasks(draw, 1.0, range(2), None, "draws") for _ in range(2))
    assert first != second
    set_seed(2)
    run_tasks(pow, 2, range(3), None, "powers")
    assert run_tasks(draw, 1.0, range(2), None, "draws") == first


def test_tasks_in_turn_draw_from_the_callers_stream():
    set_seed(3)
    expected = rnorm(3).tolist()
    set_seed(3)
    assert [value for _, value in run_serially(draw, 1.0, range(3), "draws")] == expected


def test_warnings_come_once_for_each_kind(cluster):
    with pytest.warns(BoundaryWarning) as caught:
        run_tasks(complain, None, range(50), cluster, "refits")
    assert [str(each.message) for each in caught if each.category is BoundaryWarning] == [
        "alpha1 is 0.429. [refits: in 5 of 50, first in number 4]",
        "Another matter. [refits: in 1 of 50, first in number 26]",
    ]


@pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")
def test_rolls_and_many_fits_are_identical(cluster):
    returns, spec = data("dem2gbp").to_numpy().ravel(), ugarchspec()
    search = {"solver": "gosolnp", "solver_control": {"n_sim": 20}}

    def run(where):
        set_seed(4)
        roll = ugarchroll(spec, returns[:330], 1, 30, refit_every=1, cluster=where, **search)
        fits = multifit(multispec([spec] * 6), returns[:1800].reshape(6, -1).T, cluster=where)
        tables = [each.coef for each in roll.coef()] + [fit.fit.matcoef for fit in fits.fit]
        return np.concatenate([roll.as_data_frame(), *tables], axis=None)

    np.testing.assert_array_equal(run(cluster), run(None))


def test_an_error_ends_the_run_and_leaves_the_cluster_usable(cluster):
    with pytest.raises(ArgumentError, match="Not seventeen"):
        run_tasks(refuse, None, range(40), cluster, "refusals")
    assert run_tasks(pow, 2, range(4), cluster, "powers") == [1, 2, 4, 8]
    assert run_tasks(pow, 2, [], cluster, "powers") == []


class Recording(Executor):
    """One worker process, and a record of what it is sent."""

    _max_workers = 1

    def __init__(self, executor):
        self.executor, self.jobs = executor, []

    def submit(self, function, token, job, *batch):
        self.jobs.append(job)
        return self.executor.submit(function, token, job, *batch)


def test_data_goes_once_and_tasks_go_in_batches():
    with ThreadPoolExecutor(1) as executor:
        recording = Recording(executor)
        run_tasks(np.take, np.arange(5000.0), range(5000), recording, "items")
    assert sum(job is not None for job in recording.jobs) == 1
    assert len(recording.jobs) < 250


def test_the_first_task_of_each_kind_runs_in_the_caller(client):
    ids = run_tasks(process_id, 0, "aabab", client, "kinds", kind=str)
    assert [each == os.getpid() for each in ids] == [True, False, True, False, False]


def die_once(shared, item):
    caller, mark = shared
    if os.getpid() != caller and item > 10 and not mark.exists():
        mark.touch()
        os._exit(1)
    time.sleep(0.02)
    return item


def test_a_killed_dask_worker_loses_nothing(client, tmp_path):
    shared = os.getpid(), tmp_path / "killed"
    assert run_tasks(die_once, shared, range(40), client, "tasks") == list(range(40))
    assert shared[1].exists()


def test_the_caller_finishes_for_a_broken_pool(tmp_path):
    shared = os.getpid(), tmp_path / "killed"
    with (
        ProcessPoolExecutor(1, get_context("spawn")) as executor,
        pytest.warns(PyrugarchWarning, match="A worker was lost"),
    ):
        assert run_tasks(die_once, shared, range(20), executor, "tasks") == list(range(20))


@pytest.mark.parametrize("cluster", [0, -1, 2.5, 10**6, True, "2", [1, 2], {}], ids=str)
def test_what_is_no_cluster(cluster):
    with pytest.raises(ArgumentError, match="cluster"):
        run_tasks(pow, 2, range(4), cluster, "powers")


_UNGUARDED = """
import os, sys, time
from pathlib import Path
from pyrugarch._parallel import run_tasks
print("top", flush=True)
def task(caller, item):
    if os.getpid() != caller:
        Path(sys.argv[1]).write_text(str(os.getpid()))
        time.sleep(600)
    time.sleep(0.02)
try:
    run_tasks(task, os.getpid(), range(10**5), 2, "tasks")
except KeyboardInterrupt:
    print("stopped")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a process group")
def test_ctrl_c_stops_an_unguarded_script_and_its_busy_worker(tmp_path):
    script, mark = tmp_path / "script.py", tmp_path / "worker"
    script.write_text(_UNGUARDED)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A test run in the background would otherwise pass on its deafness to Ctrl-C.
    listen = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    command = [sys.executable, script, mark]
    with subprocess.Popen(command, start_new_session=True, preexec_fn=listen, **pipes) as process:
        while not mark.exists() and process.poll() is None:
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        # The pipes close only when the worker has gone too.
        assert process.communicate(timeout=60) == ("top\nstopped\n", "")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "is_notebook", "shows"),
    [(Terminal, False, True), (io.StringIO, True, True), (io.StringIO, False, False)],
)
def test_a_bar_shows_only_to_someone_watching(monkeypatch, stream, is_notebook, shows):
    import tqdm.auto  # noqa: F401

    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", stream())
    if is_notebook:
        shell = SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None))
        monkeypatch.setitem(sys.modules, "IPython", shell)
    run_tasks(pow, 2, range(3), None, "powers")
    assert ("powers" in sys.stderr.getvalue()) == shows
