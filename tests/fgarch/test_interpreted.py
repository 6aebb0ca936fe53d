import json
import os
import subprocess
import sys

from numpy.testing import assert_allclose

_SCRIPT = """
import numpy as np
from pyrugarch import data, garchSim, garchSpec
from pyrugarch._engine.arima.model import ArmaModel
from pyrugarch.fgarch.formulas import Order
from pyrugarch.fgarch.model.likelihood import AparchLikelihood
from pyrugarch.fgarch.model.aparch import AparchModel

x, found = np.ravel(data("dem2gbp"))[:60], []
for order, name, delta in [((0, 0, 1, 1), "norm", 2), ((1, 2, 2, 3), "sstd", 1.4)]:
    model = AparchModel(Order(*order), "aparch", name, True, "mci", "internal")
    values = model.layout.column(0.1, delta=delta, skew=0.9, shape=5)
    found.append(AparchLikelihood(model, x, values, np.array([0])).at(np.array([0.01])))
found += ArmaModel(np.array([0.5]), np.array([0.3, 0.1]), 0.1).forecast(x, 3)[0].tolist()
print(found + garchSim(garchSpec({"ar": 0.5, "ma": 0.2}, rseed=1), n=3).tolist())
"""


def run(interpreted):
    environment = os.environ | {"PYRUGARCH_INTERPRET": str(int(interpreted))}
    return json.loads(subprocess.check_output([sys.executable, "-c", _SCRIPT], env=environment))


def test_kernels_agree_with_the_interpreter():
    """The interpreter checks every index, which compiled code does not."""
    assert_allclose(run(interpreted=True), run(interpreted=False), rtol=1e-12)
