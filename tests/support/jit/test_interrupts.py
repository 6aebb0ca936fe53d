"""Ctrl-C in compiled code. Left alone, each piece of work here would outlast the time limit."""

import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from pyrugarch import data, garch, garchFit
from pyrugarch._numerics.objective import compiled_objective, evaluate
from pyrugarch._support.jit import kernel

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

    def fit_for_ever(delay):
        signal.setitimer(signal.ITIMER_REAL, delay)
        while True:
            fit(x)

    former = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for delay in np.linspace(1e-4, 1e-2, 40):
            with pytest.raises(KeyboardInterrupt):
                fit_for_ever(delay)
    finally:
        signal.signal(signal.SIGALRM, former)
