"""What only a new process can show: the memory that a fit takes."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import figure, print_table

_LONG_FIT = """
import sys, time
import numpy as np
from pyrugarch import ugarchfit, ugarchspec
returns, spec = np.load(sys.argv[1]), ugarchspec(mean_model=dict(armaOrder=(0, 0)))
ugarchfit(spec, returns[:1000])
began = time.perf_counter()
ugarchfit(spec, returns).fit.robust_se_coef
seconds = time.perf_counter() - began
with open("/proc/self/status") as status:
    print(seconds, next(line.split()[1] for line in status if line.startswith("VmHWM")))
"""
_LENGTHS = (10_000, 100_000, 1_000_000)


def in_new_process(code, *arguments, **environment):
    """The seconds that it took, and the finished process."""
    command = [sys.executable, "-W", "ignore", "-c", code, *arguments]
    began = time.perf_counter()
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)
    return time.perf_counter() - began, done


def length(rounds):
    """GARCH(1,1) with robust standard errors on long simulated series. Memory needs Linux."""
    import numpy as np

    from pyrugarch import ugarchpath, ugarchspec

    pars = {"mu": 0.02, "omega": 0.01, "alpha1": 0.1, "beta1": 0.85}
    spec = ugarchspec(mean_model={"armaOrder": (0, 0)}, fixed_pars=pars)
    returns = ugarchpath(spec, max(_LENGTHS), rseed=1).fitted().to_numpy().ravel()

    def rows(path):
        for count in _LENGTHS:
            np.save(path, returns[:count])
            runs = [
                map(float, in_new_process(_LONG_FIT, path)[1].stdout.split()) for _ in range(rounds)
            ]
            seconds, kilobytes = min(map(tuple, runs))
            each = figure(1e6 * seconds / count)
            yield [f"{count:,}", figure(seconds), each, figure(kilobytes * 1024 / 1e6)]

    with tempfile.TemporaryDirectory() as folder:
        headings = ["observations", "seconds", "µs an observation", "the whole process, MB"]
        print_table(headings, rows(Path(folder, "returns.npy")))
