"""The model that docs/architecture.md adds works with every function, or is refused clearly."""

import inspect
import pickle
import re
import runpy
import sys
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import get_args

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import pyrugarch as r
from parity import examples
from pyrugarch import beyond, interop, precompile, rmgarch, rugarch
from pyrugarch._univariate.models import registry

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")

PAGE = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text(encoding="utf-8")
NAME = "shiftGARCH"
PARS = {"mu": 0.0, "omega": 0.02, "alpha1": 0.1, "beta1": 0.8, "gamma1": 0.5}
PERSISTENCE = 0.1 * (1 + 0.5**2) + 0.8
PAIR = 100 * np.log(r.data("EuStockMarkets").iloc[:501, :2]).diff().dropna()
X = r.data("dem2gbp").iloc[:600, 0]


@pytest.fixture(scope="module", autouse=True)
def three_files(tmp_path_factory):
    """The page's two new files and its edit of the registry, made outside the package."""
    folder = tmp_path_factory.mktemp("new_model")
    files = re.findall(r"Write `(\S+)\.py`:\n\n```py\n(.*?)```", PAGE, re.DOTALL)
    assert len(files) == 2
    edited = Path(registry.__file__).read_text(encoding="utf-8")
    for kept, added in re.findall(r"```diff\n (.*\n)\+(.*\n)```", PAGE):
        assert edited.count(kept) == 1
        edited = edited.replace(kept, kept + added)
    with pytest.MonkeyPatch.context() as patch:
        for name, code in files:
            module, path = ModuleType(name.replace("/", ".")), folder / name.replace("/", "_")
            path.write_text(code, encoding="utf-8")
            patch.setitem(sys.modules, module.__name__, module)
            exec(compile(code, path, "exec"), vars(module))
        (folder / "registry.py").write_text(edited, encoding="utf-8")
        new = runpy.run_path(folder / "registry.py")
        assert set(get_args(new["ModelName"])) == set(new["MODELS"])
        patch.setitem(registry.MODELS, NAME, new["MODELS"][NAME])
        yield


def spec_with(distribution="norm", fixed=None, mean=(), **variance):
    mean = {"armaOrder": (0, 0), **dict(mean)}
    return r.ugarchspec({"model": NAME, **variance}, mean, distribution, fixed_pars=fixed)


@pytest.fixture(scope="module")
def m(three_files):
    """A result of each class, under the name of the function that makes it."""
    r.set_seed(1)
    spec, fixed = spec_with(), spec_with(fixed=PARS)
    fit, specs = r.ugarchfit(spec, X, out_sample=10), r.multispec([spec] * 2)
    fits, dcc = r.multifit(specs, PAIR), r.dccspec(specs)
    dcc_fit = r.dccfit(dcc, PAIR)
    dcc_fixed = r.dccspec(r.multispec([fixed] * 2), fixed_pars={"dcca1": 0.03, "dccb1": 0.9})
    return SimpleNamespace(
        ugarchspec=spec,
        setfixed=r.setfixed(spec, PARS),
        ugarchfit=fit,
        ugarchfilter=r.ugarchfilter(fixed, X),
        ugarchforecast=r.ugarchforecast(fit, n_ahead=5, n_roll=5),
        ugarchsim=r.ugarchsim(fit, 50, m_sim=2, startMethod="sample"),
        ugarchpath=r.ugarchpath(fixed, 50),
        ugarchroll=r.ugarchroll(spec, X, forecast_length=260, refit_every=130),
        ugarchboot=r.ugarchboot(fit, method="Full", n_ahead=3, n_bootfit=4, n_bootpred=10),
        ugarchdistribution=r.ugarchdistribution(
            fixed, 500, m_sim=6, recursive=True, recursive_length=700, recursive_window=200
        ),
        multispec=specs,
        multifit=fits,
        multifilter=r.multifilter(fits, PAIR),
        multiforecast=r.multiforecast(fits, n_ahead=2),
        dccspec=dcc,
        dccfit=dcc_fit,
        dccfilter=r.dccfilter(dcc_fixed, PAIR),
        dccforecast=r.dccforecast(dcc_fit, 2),
        dccsim=r.dccsim(dcc_fit, 20),
        dccroll=r.dccroll(dcc, PAIR, forecast_length=10, refit_every=5),
        garch_comparison=r.garch_comparison(X, ["sGARCH", NAME], "norm", solver="solnp"),
        with_exact_errors=r.with_exact_errors(fit),
    )


RESULTS = """ugarchspec setfixed ugarchfit ugarchfilter ugarchforecast ugarchsim ugarchpath
    ugarchroll ugarchboot ugarchdistribution multispec multifit multifilter multiforecast dccspec
    dccfit dccfilter dccforecast dccsim dccroll garch_comparison with_exact_errors""".split()  # noqa: SIM905
OF_A_FIT = """coef confint convergence fitted halflife infocriteria likelihood persistence pit
    residuals sigma uncmean uncvariance vcov gof""".split()  # noqa: SIM905
NUMBERS = {name: lambda m, name=name: getattr(r, name)(m.ugarchfit) for name in OF_A_FIT} | {
    "gof": lambda m: r.gof(m.ugarchfit, [20]),
    "as_data_frame": lambda m: r.as_data_frame(m.ugarchroll),
    "quantile": lambda m: r.quantile(m.ugarchforecast, 0.05),
    "fpm": lambda m: r.fpm(m.ugarchforecast),
    "signbias": lambda m: r.signbias(m.ugarchfit)["prob"],
    "nyblom": lambda m: r.nyblom(m.ugarchfit).IndividualStat,
    "newsimpact": lambda m: r.newsimpact(m.ugarchfit).zy,
    "getspec": lambda m: r.ugarchfit(r.getspec(m.ugarchfit), X).coef(),
    "setstart": lambda m: r.ugarchfit(r.setstart(m.ugarchspec, PARS), X).coef(),
    "setbounds": lambda m: r.ugarchfit(r.setbounds(m.ugarchspec, {"gamma1": (0, 1)}), X).coef(),
    "reduce": lambda m: r.reduce(m.ugarchfit).coef(),
    "resume": lambda m: r.resume(m.ugarchroll).as_data_frame(),
    "VaR": lambda m: r.VaR(m.ugarchfit),
    "ES": lambda m: r.ES(m.ugarchforecast),
    "horizon_risk": lambda m: r.horizon_risk(m.ugarchfit, 3, method="simulation", m_sim=2000),
    "basel_traffic_light": lambda m: r.basel_traffic_light(m.ugarchroll).select_dtypes("number"),
    "basel_capital_charge": lambda m: r.basel_capital_charge(m.ugarchroll).select_dtypes("number"),
    "rcor": lambda m: r.rcor(m.dccfit),
    "rcov": lambda m: r.rcov(m.dccsim),
    "nisurface": lambda m: r.nisurface(m.dccfit, type="cov", plot=False).nisurface,
    "portfolio_var": lambda m: r.portfolio_var(m.dccfit, [0.5, 0.5]),
}
TRIED_BELOW = ["plot", "show", "report", "garch_stationarity", "to_r_code", "verify"]
# These take numbers, files or another kind of model, or read nothing of the variance model.
UNCONCERNED = re.compile(
    r"(auto)?arfima\w*|\w+[Tt]est|varx\w+|\w*dist|distplot|d(kurt|skew)\w+|ghyptransform|qgh|qnig"
    r"|skdomain|VaRloss|VaRplot|ftseq|generatefwd|move|ugarchbench|first|last|wmargin|rshape|rskew"
    r"|readRDS"
)


def test_no_function_is_left_out():
    functions = {
        name
        for package in (rugarch, rmgarch, beyond, interop)
        for name in package.__all__
        if not inspect.isclass(getattr(package, name)) and not UNCONCERNED.fullmatch(name)
    }
    assert not functions - {*RESULTS, *NUMBERS, *TRIED_BELOW}


@pytest.mark.parametrize("name", RESULTS)
def test_each_result_prints_and_pickles(m, name, capsys):
    result = getattr(m, name)
    r.show(pickle.loads(pickle.dumps(result)))
    assert capsys.readouterr().out.strip() == repr(result).strip()
    if name.startswith(("ugarch", "garch")):
        assert NAME in repr(result)


@pytest.mark.parametrize("name", NUMBERS)
def test_each_function_gives_numbers(m, name):
    values = np.asarray(NUMBERS[name](m), dtype=float)
    assert values.size
    assert np.isfinite(values).all()


@pytest.mark.parametrize(
    ("name", "which"),
    [
        *(
            (f"ugarch{name}", "all")
            for name in ("fit", "filter", "forecast", "sim", "path", "boot")
        ),
        ("ugarchroll", "all"),
        *(("ugarchdistribution", number) for number in (1, 2, 3, 4)),
        *((f"dcc{name}", 2) for name in ("fit", "filter", "forecast", "roll")),
    ],
)
def test_each_result_plots(m, name, which):
    figure = r.plot(getattr(m, name), which=which)
    assert any(ax.has_data() for ax in figure.axes)
    pyplot.close(figure)


def test_a_roll_reports(m, capsys):
    r.report(m.ugarchroll)
    assert NAME in capsys.readouterr().out


def test_the_filter_follows_the_equation():
    # Long enough to pass from one of the engine's chunks to the next.
    x = np.tile(r.data("dem2gbp").to_numpy().ravel(), 2)
    sigma = [np.sqrt(np.mean(x * x))]
    for eps in x[:-1]:
        sigma.append(np.sqrt(0.02 + 0.1 * (eps - 0.5 * sigma[-1]) ** 2 + 0.8 * sigma[-1] ** 2))
    np.testing.assert_allclose(r.ugarchfilter(spec_with(fixed=PARS), x).sigma(), sigma, rtol=1e-12)


def test_forecasts_and_moments_follow_the_equation(m):
    long_run = 0.02 / (1 - PERSISTENCE)
    assert r.persistence(pars=PARS, model=NAME) == pytest.approx(PERSISTENCE)
    assert r.uncvariance(m.setfixed) == pytest.approx(long_run)
    gaps = r.ugarchforecast(m.setfixed, X, n_ahead=5).sigma().to_numpy().ravel() ** 2 - long_run
    np.testing.assert_allclose(gaps[1:] / gaps[:-1], PERSISTENCE)
    shocks, variances = (r.newsimpact(m.ugarchfilter)[name] for name in ("zx", "zy"))
    expected = 0.02 + 0.1 * (shocks - 0.5 * long_run**0.5) ** 2 + 0.8 * long_run
    np.testing.assert_allclose(variances, expected)


@pytest.mark.parametrize(
    "options", [{}, {"solver": "nlminb"}, {"solver": "global"}, {"fit_control": {"scale": 1}}]
)
def test_a_fit_recovers_the_parameters_of_a_path(m, options):
    x = r.ugarchpath(m.setfixed, 4000, rseed=1).fitted()
    fit = r.ugarchfit(m.ugarchspec, x, **options)
    table = fit.fit.matcoef
    assert fit.likelihood() >= r.ugarchfilter(m.setfixed, x).likelihood()
    assert ((table[" Estimate"] - pd.Series(PARS)).abs() < 4 * table[" Std. Error"]).all()


@pytest.mark.parametrize(
    "options",
    [
        {"garchOrder": (2, 1), "distribution": "std"},
        {"variance_targeting": True, "mean": {"armaOrder": (1, 0), "archm": True}},
        {"external_regressors": X.shift(fill_value=0).abs()},
    ],
)
def test_it_combines_with_the_other_options(options):
    fit = r.ugarchfit(spec_with(**options), X, out_sample=2, solver="hybrid")
    assert (r.ugarchforecast(fit, n_ahead=2).sigma() > 0).all(axis=None)


def test_it_is_ranked_and_precompiled(m):
    assert m.garch_comparison.table.set_index("model").loc[NAME, "failure"] == ""
    dict(precompile.jobs())[NAME]()


def test_stationarity_is_refused_until_the_model_gives_a_form(m):
    with pytest.raises(r.ArgumentError, match=f"No condition for the stationarity of {NAME}"):
        r.garch_stationarity(m.ugarchfit)


@pytest.mark.parametrize("function", [interop.to_r_code, interop.verify])
@pytest.mark.parametrize("name", ["ugarchspec", "ugarchforecast", "ugarchroll", "dccfit"])
def test_the_bridge_refuses_a_model_that_r_lacks(m, function, name):
    with pytest.raises(r.ArgumentError, match=f"R's ugarchspec.. has no model '{NAME}'"):
        function(getattr(m, name))


@pytest.mark.parametrize("model", examples.MODELS)
def test_the_bridge_still_writes_the_models_of_r(model):
    assert f'"{model}"' in interop.to_r_code(r.ugarchspec(examples.variance_model(model)))
