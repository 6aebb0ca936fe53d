"""The commonest calls, on an installed pyrugarch. The expected numbers are R's."""

import importlib.util
import pickle
from importlib.metadata import version
from pathlib import Path
from sys import version_info

from loky import get_reusable_executor
from numpy.testing import assert_allclose

import pyrugarch as p

assert "site-packages" in Path(p.__file__).parts, "This is to test an install, not the clone."
print("Python", *version_info[:2], *(f"{n} {version(n)}" for n in ("llvmlite", "numpy", "pandas")))
x = p.data("dem2gbp")

fit = p.ugarchfit(p.ugarchspec(), x)
print(fit)
assert_allclose(p.likelihood(fit), -1103.889882, atol=0.01)

saved = pickle.loads(pickle.dumps(fit))
assert str(saved) == str(fit)
assert p.sigma(p.ugarchforecast(saved)).equals(p.sigma(p.ugarchforecast(fit)))

fgarch = p.garchFit("~garch(1, 1)", x, trace=False)
print(fgarch)
assert_allclose(p.coef(fgarch), [-0.006190414, 0.010761392, 0.153133905, 0.805973780], rtol=1e-3)

tseries = p.garch(x, trace=False)
print(p.summary(tseries))
assert_allclose(p.coef(tseries), [0.01078425, 0.15407383, 0.80529512], rtol=1e-3)

flat = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
roll = p.as_data_frame(p.ugarchroll(flat, x, forecast_length=100, refit_every=25, cluster=2))
assert_allclose(roll["Sigma"].iloc[-1], 0.339341811, rtol=1e-3)

# A short roll is over before its worker is ready. An executor is given every window but the first.
shared = p.ugarchroll(
    flat, x, forecast_length=100, refit_every=25, cluster=get_reusable_executor(2)
)
assert p.as_data_frame(shared).equals(roll)

if importlib.util.find_spec("nlopt"):
    assert p.convergence(p.ugarchfit(flat, x, solver="nloptr")) == 0

if (jit := Path(p.__file__).parent / "_support" / "jit").joinpath("machine_code").is_dir():
    compiled = [path.name for path in jit.glob("__pycache__/kernels/*")]
    assert not compiled, f"The wheel lacks {compiled}."
print("The smoke test passed.")
