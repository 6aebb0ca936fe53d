"""Ctrl-C in compiled code. Left alone, each piece of work here would outlast the time limit."""

import gc
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from pyrugarch import data, garch, garchFit
from pyrugarch._numerics.objective import compiled_objective, evaluate
from pyrugarch._support.jit import call_python, handle_of, kernel, loading
from tests.new_process import run

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs an interval timer")

# The alarm counts the time that the process has computed, so it rings once the work is under way.
PROGRAM = """
import signal, warnings
import numpy as np
from pyrugarch import *
from tests.support.jit.test_interrupts import *
warnings.simplefilter("ignore")
signal.signal(signal.SIGVTALRM, signal.default_int_handler)
x = data("dem2gbp").to_numpy().ravel()
def work(n):
    {work}
work(200)
signal.setitimer(signal.ITIMER_VIRTUAL, 1)
try:
    work(2_000_000)
except KeyboardInterrupt:
    print("stopped", likelihood(ugarchfit(ugarchspec(), x)))
"""

LONG_MEMORY = "ugarchspec(mean_model=dict(arfima=True, armaOrder=(0, 0)))"
WORK = {
    "arfima fit": f"ugarchfit({LONG_MEMORY}, np.resize(x, n))",
    "arfima filter": (
        f"spec = setfixed({LONG_MEMORY}, dict(mu=0, arfima=0.1, omega=0.1, alpha1=0.1, beta1=0.8));"
        "ugarchfilter(spec, np.resize(x, n))"
    ),
    "workers": f"multifit(multispec([{LONG_MEMORY}] * 3), np.resize(x, (n, 3)), cluster=2)",
    "objective": "evaluate_for_ever(n)",
}


@kernel
def _constant(context, points, values):
    values[0, 0] = 1.0


@kernel
def _repeat(objective, points, values, times):
    for _ in range(times):
        evaluate(objective, points, values)


def evaluate_for_ever(n):
    """As every compiled solver does, with an objective that never looks for itself."""
    _repeat(compiled_objective(_constant, 0), np.zeros((1, 1)), np.zeros((1, 1)), n**2)


@pytest.mark.parametrize("work", WORK)
def test_ctrl_c_ends_the_work_and_the_process_goes_on(work):
    command = [sys.executable, "-c", PROGRAM.format(work=WORK[work])]
    root = Path(__file__).parents[3]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=600)
    assert done.stdout.startswith("stopped -1103.8"), done.stderr


@pytest.mark.parametrize(
    "fit",
    [lambda x: garch(x, trace=False), lambda x: garchFit("~garch(1,1)", x, trace=False)],
    ids=["garch", "garchFit"],
)
def test_wherever_in_a_fit_it_comes_it_is_a_keyboard_interrupt(fit):
    x = data("dem2gbp")
    fit(x)

    def fit_on_and_on(delay):
        signal.setitimer(signal.ITIMER_REAL, delay)
        for _ in range(2000):
            fit(x)

    former = signal.signal(signal.SIGALRM, signal.default_int_handler)
    # Python drops an exception that falls in a callback of its garbage collector.
    gc.disable()
    try:
        for delay in np.linspace(1e-4, 1e-2, 40):
            with pytest.raises(KeyboardInterrupt):
                fit_on_and_on(delay)
    finally:
        gc.enable()
        signal.signal(signal.SIGALRM, former)


def test_ctrl_c_waits_until_a_kernel_is_loaded(monkeypatch):
    @kernel
    def double(x):
        return 2 * x

    def stored(*arguments, original=loading.stored):
        signal.raise_signal(signal.SIGINT)
        return original(*arguments)

    monkeypatch.setattr(loading, "stored", stored)
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        double(1.0)
    assert signal.signal(signal.SIGINT, former) is signal.default_int_handler
    assert double.__wrapped__ in [request.function for request in loading.LOADED]


FAILED_COMPILATION = """
import gc
from llvmlite import binding
from pyrugarch import runif
binding.TargetMachine.emit_object = None
def fail():
    try:
        runif(1)
    except TypeError as error:
        in_a_cycle = error
        print("failed")
for _ in range(5):
    fail(), gc.collect()
"""


def test_what_a_failed_compilation_leaves_is_freed_without_a_crash(tmp_path):
    assert run(FAILED_COMPILATION, PYRUGARCH_KERNELS=str(tmp_path)).stdout == "failed\n" * 5


@kernel
def _stopped_with_an_array(handle):
    made = np.empty(100_000)
    for k in range(len(made)):
        made[k] = k
    call_python(handle, (0,))
    return made


def test_an_exception_leaves_no_array_behind():
    import resource

    def stop(_):
        raise KeyboardInterrupt

    peaks = []
    for _ in range(1000):
        with pytest.raises(KeyboardInterrupt):
            _stopped_with_an_array(handle_of(stop))
        peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    assert peaks[-1] < 1.5 * peaks[0]
