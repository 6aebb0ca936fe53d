"""Errors that name their cause, and warnings that name their remedy."""

import numpy as np
import pytest

import pyrugarch as g

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.BoundaryWarning")

FLAT = {"armaOrder": (0, 0)}
FIXED = g.ugarchspec(
    mean_model=FLAT, fixed_pars={"mu": 0, "omega": 0.1, "alpha1": 0.1, "beta1": 0.8}
)
JOINT = {"dcca1": 0.03, "dccb1": 0.9}


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (
            lambda x: x.assign(FTSE=x.DAX - 2 * x.CAC),
            "'FTSE' of data is collinear with 'DAX', 'CAC'",
        ),
        (lambda x: x.assign(FTSE=x.CAC + 1), "'FTSE' of data is collinear with 'CAC',"),
        (lambda x: x.assign(CAC=0.0), "'CAC' of data is constant"),
        (lambda x: x.assign(CAC=x.CAC.shift()), "1 missing .* 1996-01-01 .* column 'CAC'"),
        (lambda x: dict(x) | {"CAC": x.CAC[5:]}, "'CAC' of data has 695 values, .* 700"),
        (lambda x: x.assign(CAC="0,1"), "'0,1' .* column 'CAC'"),
        (lambda x: x.assign(more=x.DAX**2), "4 columns .* 3 univariate specs: column 'more'"),
        (lambda x: x[["DAX", "CAC"]], "2 columns .* end with 'CAC'"),
        (lambda x: x.DAX, "one column"),
        (lambda x: x.iloc[:99], "99 observations, .* at least 100"),
    ],
)
def test_bad_data(returns, spec_for, spoil, message):
    with pytest.raises(g.DataError, match=message):
        g.dccfit(spec_for(), spoil(returns))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "cDCC"}, "Unknown model 'cDCC'"),
        ({"distribution": "std"}, "'mvnorm', 'mvt', 'mvlaplace'"),
        ({"dccOrder": (1, -1)}, "dccOrder must be a whole number"),
        ({"model": "FDCC", "groups": [1, 3, 3]}, "none skipped"),
        ({"VAR": True, "robust_control": {"gamma": 1}}, "gamma is a share"),
        ({"distribution": "mvt", "fixed_pars": {"mshape": 2}}, "above 2"),
        ({"count": 1}, "two or more series"),
        ({"margin": g.ugarchspec({"model": "mcsGARCH"})}, "Spec 1 is mcsGARCH"),
    ],
)
def test_bad_spec(spec_for, options, message):
    with pytest.raises(g.ArgumentError, match=message):
        spec_for(**options)


@pytest.mark.parametrize("function", [g.dccfit, g.dccroll])
@pytest.mark.parametrize("name", ["global", "genetic", "annealing"])
def test_a_univariate_search_cannot_take_the_joint_step(returns, spec_for, function, name):
    for solver in (name, ("solnp", name)):
        with pytest.raises(g.ArgumentError, match=rf'Use solver=\("{name}", "solnp"\)'):
            function(spec_for(), returns, solver=solver)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s, x, f: g.dccspec(FIXED), r"multispec\(\[spec\] \* n\)"),
        (lambda s, x, f: g.dccfit(x, s()), "spec from dccspec"),
        (lambda s, x, f: g.dccfit(s(), x, fit=f), "result of multifit"),
        (
            lambda s, x, f: g.dccfit(
                s(), x, 5, fit=g.multifit(g.multispec([FIXED.setfixed({})] * 3), x)
            ),
            "'DAX', fit has a sample of 700",
        ),
        (
            lambda s, x, f: g.dccfit(
                s(),
                x,
                fit=g.multifit(g.multispec([g.ugarchspec({"model": "iGARCH"}, FLAT)] * 3), x),
            ),
            "'DAX', fit has another model",
        ),
        (lambda s, x, f: g.dccfit(s(VAR=True), x, VAR_fit=g.varxfit(x, 1)), 'postpad="constant"'),
        (lambda s, x, f: g.dccfit(s(VAR=True, external_regressors=np.ones(9)), x), "has 9 rows"),
        (
            lambda s, x, f: g.dccfit(s(margin=g.ugarchspec({"model": "realGARCH"})), x),
            "'DAX' is realGARCH",
        ),
        (lambda s, x, f: g.dccfilter(s(fixed_pars=JOINT), x), "series 1, .* mu, omega"),
        (lambda s, x, f: g.dccfilter(s(margin=FIXED), x), "dcca1, dccb1"),
        (lambda s, x, f: g.dccforecast(f, n_roll=7), "kept back only 6"),
        (lambda s, x, f: g.dccsim(f, 10**6, m_sim=10**3), "past the limit"),
        (lambda s, x, f: g.dccsim(s(margin=FIXED, fixed_pars=JOINT)), "needs preQ and Qbar"),
        (lambda s, x, f: g.dccsim(f, Qbar=np.ones((3, 3)) - np.eye(3)), "Qbar must be positive"),
        (lambda s, x, f: g.dccsim(f, presigma=np.ones((1, 2))), "needs 3 columns"),
        (lambda s, x, f: g.dccsim(f, 1).rcov(sim=2), "sim is 2"),
        (lambda s, x, f: g.dccroll(s(), x, n_ahead=2), "one step"),
        (lambda s, x, f: g.dccroll(s(), x, forecast_length=650), "first fit would have 50"),
        (lambda s, x, f: g.dccroll(s(), x, save_fit=True), "save_wdir"),
        (
            lambda s, x, f: g.varxfit(x, 1, exogen=x.DAX.shift().fillna(0)),
            "collinear with 'DAX.l1'",
        ),
        (lambda s, x, f: g.varxfilter(x, 2, g.varxfit(x, 1).Bcoef), r"shape \(3, 4\)"),
        (lambda s, x, f: g.portfolio_var(f, {"SMI": 1}), "names 'SMI'"),
        (lambda s, x, f: g.portfolio_var(f, [0.5, 0.5]), "needs 3 columns"),
        (lambda s, x, f: g.portfolio_var(f, alpha=5), "between 0 and 1"),
        (
            lambda s, x, f: g.wmargin("mvt", [1, 0, 0], [0, 0, 0], g.dccforecast(f).rcov()),
            r"rcov\(forecast\)\[0\]",
        ),
        (lambda s, x, f: g.nisurface(f, pair=(1, 1)), "two series"),
        (lambda s, x, f: g.plot(f, series=(1, 4)), "series is 4"),
    ],
)
def test_bad_call(returns, spec_for, fit, call, message):
    with pytest.raises(g.PyrugarchError, match=message):
        call(spec_for, returns, fit)


IGNORED, FAULT = g.IgnoredArgumentWarning, g.KnownFaultWarning
OUTSIDE = g.ugarchspec(None, FLAT | {"external_regressors": np.sin(np.arange(700.0))})


@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")
@pytest.mark.parametrize(
    ("call", "category", "message"),
    [
        (lambda s, x, f: s(lag=2), IGNORED, "VAR=True"),
        (lambda s, x, f: s(groups=[1, 2, 2]), IGNORED, 'model="FDCC"'),
        (lambda s, x, f: s(VAR=True, lag_max=4, model="FDCC"), IGNORED, "Give lag"),
        (lambda s, x, f: s(fixed_pars={"dcca": 0.1}), IGNORED, "'dcca1'"),
        (
            lambda s, x, f: s(
                margin=g.ugarchspec(None, {"external_regressors": x.iloc[:, 0], "archex": 1})
            ),
            IGNORED,
            "multifit",
        ),
        (lambda s, x, f: g.varxfit(x, 1, postpad="NA"), IGNORED, "reindex"),
        (lambda s, x, f: g.DCCtest(x, (2, 1)), IGNORED, "as_published"),
        (
            lambda s, x, f: g.DCCtest(Z=np.random.default_rng(1).normal(0, 0.1, (300, 3))),
            FAULT,
            "as_published",
        ),
        (lambda s, x, f: g.dccsim(f, 5), FAULT, "as_published=True"),
        (lambda s, x, f: g.dccroll(s(VAR=True), x, 1, 2), FAULT, "residuals of the VAR"),
        (
            lambda s, x, f: g.dccroll(s(margin=OUTSIDE), x, 1, 4, 2, refit_window="moving"),
            FAULT,
            "recursive",
        ),
        (lambda s, x, f: g.nisurface(g.dccfit(s(model="FDCC"), x), plot=False), FAULT, "level"),
        (lambda s, x, f: g.dccfit(s(model="FDCC"), x), g.BoundaryWarning, 'use model="DCC"'),
        (
            lambda s, x, f: g.dccfit(
                s(), x, fit=g.multifit(g.multispec([FIXED.setfixed({})] * 3), 2 * x)
            ),
            g.DataWarning,
            "not made on data",
        ),
        (
            lambda s, x, f: g.dccfilter(
                s(margin=FIXED, fixed_pars={"dcca1": 0.6, "dccb1": 0.9}), x
            ),
            g.StationarityWarning,
            "sum below 1",
        ),
    ],
)
def test_warning(returns, spec_for, fit, call, category, message):
    with pytest.warns(category, match=message):
        call(spec_for, returns, fit)


def test_laplace_refuses_days_without_any_change(returns, spec_for):
    margin = g.ugarchspec(None, FLAT | {"include_mean": False})
    with pytest.raises(g.DataError, match="Every residual is zero in"):
        g.dccfit(spec_for(margin=margin, distribution="mvlaplace"), returns)


def test_first_step_falls_back_on_gosolnp(returns, spec_for):
    options = {"solver": ("nlminb", "solnp"), "solver_control": {"iter_max": 1}}
    with pytest.warns(g.ConvergenceWarning, match="estimates are gosolnp's"):
        fits = [g.dccfit(spec_for(), returns, **options) for _ in range(2)]
    assert fits[0].likelihood() == fits[1].likelihood()


def test_failed_first_step_gives_its_fits(returns, spec_for, monkeypatch):
    monkeypatch.setattr("pyrugarch.rmgarch.model.margins._RETRIES", 0)
    with pytest.warns(g.ConvergenceWarning, match="for 'DAX', 'CAC', 'FTSE'"):
        result = g.dccfit(spec_for(), returns, solver="nlminb", solver_control={"iter_max": 1})
    assert [each.convergence() for each in result.fit] == [1, 1, 1]


def test_failed_second_step(returns, spec_for):
    with pytest.warns(g.ConvergenceWarning, match="second step"):
        fit = g.dccfit(spec_for(), returns, 0, ("solnp", "nlminb"), {"iter_max": 1})
    assert "Convergence Problem" in str(fit)
    with pytest.raises(g.ConvergenceError, match="start_pars"):
        g.dccforecast(fit)
