"""Running a program in a new interpreter, for tests of imports and of the cache of kernels."""

import os
import subprocess
import sys

DRAW = "import pyrugarch as p; p.set_seed(1); print(p.runif(1))"


def run(program, **variables):
    command = [sys.executable, "-c", program]
    return subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, check=True
    )
