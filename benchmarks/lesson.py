"""A whole script in a new process, as a class would run it, from a real install."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.processes import in_new_process
from benchmarks.timing import figure, print_table, ratio

_ROOT = Path(__file__).parents[1]

LESSON = """
import numpy as np
from pyrugarch import *
returns = 100 * np.log(data("EuStockMarkets")[["DAX", "FTSE"]]).diff().dropna()
set_seed(1)
for name in returns:
    x = returns[name]
    for model, shocks in (("sGARCH", "norm"), ("gjrGARCH", "std"), ("eGARCH", "sstd")):
        fit = ugarchfit(ugarchspec(dict(model=model), distribution_model=shocks), x)
        print(fit, ugarchforecast(fit, n_ahead=10), ugarchsim(fit, n_sim=1000))
    print(garchFit("~ garch(1, 1)", x, trace=False))
    print(summary(garch(x, trace=False)))
print(dccfit(dccspec(multispec([ugarchspec()] * 2)), returns))
"""
_LESSON_IN_R = """
library(rugarch); library(fGarch); library(tseries); library(rmgarch)
returns <- 100 * diff(log(EuStockMarkets[, c("DAX", "FTSE")]))
set.seed(1)
for (name in colnames(returns)) {
  x <- as.numeric(returns[, name])
  for (m in list(c("sGARCH", "norm"), c("gjrGARCH", "std"), c("eGARCH", "sstd"))) {
    fit <- ugarchfit(ugarchspec(list(model = m[1]), distribution.model = m[2]), x)
    show(fit); show(ugarchforecast(fit, n.ahead = 10)); show(ugarchsim(fit, n.sim = 1000))
  }
  show(garchFit(~ garch(1, 1), x, trace = FALSE))
  print(summary(garch(x, trace = FALSE)))
}
show(dccfit(dccspec(multispec(replicate(2, ugarchspec()))), as.data.frame(returns)))
"""
_OTHER_MODEL = """
import sys, time
from pyrugarch import *
x = data("dem2gbp")
ugarchforecast(ugarchfit(ugarchspec(), x))
began = time.perf_counter()
ugarchforecast(ugarchfit(ugarchspec(dict(model=sys.argv[1])), x))
print(time.perf_counter() - began)
"""


def _install(folder, with_machine_code):
    command = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder, _ROOT]
    wish = {"PYRUGARCH_PRECOMPILE": str(int(with_machine_code))}
    subprocess.run(command, env=os.environ | wish, capture_output=True, check=True)
    return folder


def _python(site, *program):
    """With the install in `site`, and its own folder of machine code."""
    unset = {"PYRUGARCH_KERNELS": "", "NUMBA_CACHE_DIR": ""}
    return in_new_process(*program, PYTHONPATH=str(site), PYTHONSAFEPATH="1", **unset)


def _r_seconds(script):
    """None if R or one of its packages is absent."""
    if not shutil.which("Rscript"):
        return None
    began = time.perf_counter()
    done = subprocess.run(["Rscript", script], capture_output=True)
    return None if done.returncode else time.perf_counter() - began


def _turn(plain, wheel, script):
    for file in (*plain.rglob("__pycache__/kernels/*"), *wheel.rglob("__pycache__/kernels/*")):
        file.unlink()
    runs = {
        "first run after `pip install .`": _python(plain, LESSON),
        "first run from a built wheel": _python(wheel, LESSON),
        "any later run": _python(plain, LESSON),
    }
    waits = {
        model: float(_python(plain, _OTHER_MODEL, model)[1].stdout)
        for model in ("csGARCH", "apARCH")
    }
    times = {name: (s, b"compiling" in done.stderr) for name, (s, done) in runs.items()}
    return times, waits, _r_seconds(script)


def lesson(rounds):
    """Six fits with forecasts and simulations, `garchFit`, `garch` and a DCC model."""
    with tempfile.TemporaryDirectory() as folder:
        plain, wheel = (_install(Path(folder, str(built)), built) for built in (False, True))
        (script := Path(folder, "lesson.R")).write_text(_LESSON_IN_R)
        turns = [_turn(plain, wheel, script) for _ in range(rounds)]
    times, waits, r_times = zip(*turns, strict=True)
    in_r = None if None in r_times else min(r_times)

    def row(name):
        seconds, compiled = min(turn[name] for turn in times)
        share = ratio(seconds, in_r) if in_r else None
        return [name, *map(figure, (seconds, in_r, share)), "yes" if compiled else "no"]

    print_table(["the lesson", "ours, s", "R", "ours / R", "compiles"], map(row, times[0]))
    print_table(
        ["first fit and forecast of a further model", "seconds"],
        ([model, figure(min(turn[model] for turn in waits))] for model in waits[0]),
    )
