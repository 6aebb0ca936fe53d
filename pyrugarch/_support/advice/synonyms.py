"""Other words for our names: those of the textbooks, of arch and statsmodels, and of R's packages.

Case and punctuation do not count.
"""

# The names of one line mean the same. A name that is here is never taken for a slip.
SYNONYMS = (
    # Arguments and options.
    "n_ahead horizon h steps n_steps periods n_periods forecast_horizon ahead days",
    "rseed seed random_state random_seed rng",
    "m_sim simulations repetitions reps n_paths paths nboot n_bootpred",
    "n_sim nobs n_obs nsimulations nsample length",
    "n_start burn burnin burn_in n_burn",
    "cluster n_jobs jobs workers n_workers max_workers processes cores n_cores parallel",
    "data x y endog returns",
    "distribution_model distribution cond_dist dist density",
    "external_regressors exogen exog x xreg regressors",
    "external_forecasts exog x newxreg",
    "out_sample holdout test_size n_test",
    "start_pars start starting_values start_params x0",
    "fixed_pars fixed fix fixed_params",
    "include_mean include_intercept mean constant const intercept trend",
    "model vol volatility",
    "garchOrder order p q",
    "armaOrder lags ar ma arma",
    "solver algorithm optimizer optimiser",
    "solver_control control options",
    "trace verbose disp update_freq",
    "maxiter maxit outer_iter iter_max maxeval iterlim",
    "tol reltol rel_tol ftol_rel ftol tolerance",
    "scale xscale rescale",
    "rec_init init_rec backcast",
    "window_size window",
    "refit_every refit refit_freq step",
    "p_loss VaR_alpha probs alpha p q level prob",
    "conf_level conf confidence level",
    "standardize standardise standardized standardised",
    "robust cov_type",
    "shape nu df dof",
    "skew xi",
    "mu const mean intercept",
    "lag lags nlags maxlag n_lags k",
    *("eta1", "eta2", "eta11", "eta21"),
    # Variance models.
    "sGARCH GARCH standard",
    "gjrGARCH GJR",
    "apARCH apGARCH PARCH PGARCH",
    "csGARCH CGARCH component",
    "realGARCH realized realised realizedGARCH realisedGARCH",
    "eGARCH exponential",
    "iGARCH integrated",
    "fiGARCH",
    *("FIEGARCH", "FIAPARCH", "HYGARCH", "MSGARCH", "HARCH", "QGARCH", "AGARCH", "RGARCH"),
    *("MGARCH", "GOGARCH", "cDCC"),
    # Distributions.
    "norm mvnorm normal gaussian gauss mvn",
    "std mvt t student studentt studentst students tdist",
    "sstd skewt skewstudent skewstudentt skewstudentst skewedt skewedstudent skewedstudentt skt st",
    "snorm skewnorm skewnormal skewednormal",
    "ged generalizederror generalisederror gennorm",
    "sged skewged skewedged",
    "nig snig norminvgauss",
    "jsu johnson johnsonsu",
    "ghyp gh genhyperbolic",
    "ghst",
    "mvlaplace laplace",
    # Other choices.
    "recursive expanding growing increasing extending anchored",
    "moving rolling sliding",
    "percent pct percentage %",
    "simple decimal decimals fraction fractions",
    "lbfgs lbfgsb",
    "solnp slsqp sqp",
    "Ljung-Box lb",
    "Box-Pierce bp",
    "BIC Bayes SC SBC Schwarz",
    "AIC Akaike",
    "HQ HQIC Hannan-Quinn",
)

_FAMILY = 'It is a submodel of fGARCH: variance_model=dict(model="fGARCH", submodel="{}").'
_POWER = 'Write "~ aparch(1, 1)", with delta={} and include_delta=False.'
_ORDER = "The orders go in {}."

# Where one name will not do: a choice that tells what is being chosen, the names, and the advice.
REMARKS = (
    ("sGARCH", "TGARCH TARCH ZARCH", _FAMILY.format("TGARCH")),
    *(("sGARCH", name, _FAMILY.format(name)) for name in ("AVGARCH", "NGARCH", "NAGARCH")),
    ("sGARCH", "ALLGARCH", _FAMILY.format("ALLGARCH")),
    ("sGARCH", "ARCH", 'ARCH(1) is model="sGARCH" with garchOrder=(1, 0).'),
    ("sGARCH", "EWMA RiskMetrics", 'That is model="iGARCH" with fixed_pars=dict(omega=0).'),
    ("sGARCH", "GARCH-M", 'That is model="sGARCH" with mean_model=dict(archm=True).'),
    ("sGARCH", "constant ConstantVariance", "For a constant variance, use arfimaspec."),
    ("ALLGARCH", "eGARCH iGARCH csGARCH fiGARCH", "That is a model, and takes no submodel."),
    ("ALLGARCH", "TARCH ZARCH", "The nearest valid name is 'TGARCH'."),
    ("aparch", "gjr gjrGARCH", _POWER.format(2)),
    ("aparch", "TGARCH TARCH ZARCH", _POWER.format(1)),
    (
        "aparch",
        "eGARCH iGARCH csGARCH fiGARCH fGARCH NGARCH NAGARCH AVGARCH",
        "garchFit lacks that model, and ugarchspec has it.",
    ),
    ("QMLE", "jsu ghyp ghst", "garchFit lacks that distribution, and ugarchspec has it."),
    ("sged", "laplace", 'That is "ged" with its shape fixed at 1.'),
    ("solver", "method", "The nearest valid name is 'solver'."),
    ("algorithm", "method", "The nearest valid name is 'algorithm'."),
    ("n_roll", "start", "To forecast from several origins, use out_sample and n_roll."),
    ("refit_every", "start", "The nearest valid name is 'n_start'."),
    ("m_sim", "n_ahead horizon steps", "The nearest valid name is 'n_sim'."),
    ("aDCC", "CCC", 'Constant correlation is model="DCC" with dccOrder=(0, 0).'),
    ("variance_model", "o", 'For asymmetry, use variance_model=dict(model="gjrGARCH").'),
    ("variance_model", "power", 'For a power, use variance_model=dict(model="apARCH").'),
    ("garchOrder", "o", 'For asymmetry, use model="gjrGARCH".'),
    ("numderiv_control", "cov_type", "A fit has both kinds of errors: see vcov(fit, robust=True)."),
    ("numderiv_control", "last_obs", "To leave out the last observations, use out_sample."),
    (
        "formula",
        "order p q garchOrder armaOrder lags model vol",
        'The model and its orders go in the formula, as in "~ arma(1, 0) + garch(1, 1)".',
    ),
    ("falsetol", "p q garchOrder", _ORDER.format("garch(x, order=(GARCH lags, ARCH lags))")),
    ("include_intercept", "p q armaOrder", _ORDER.format("order=(p, q)")),
)

# What arch and statsmodels keep in a result: their names, the method that gives it here, its use.
ATTRIBUTES = (
    ("params coefficients", "coef", "coef(x)"),
    ("resid", "residuals", "residuals(x)"),
    ("std_resid", "residuals", "residuals(x, standardize=True)"),
    ("fittedvalues mean predicted_mean", "fitted", "fitted(x)"),
    ("conditional_volatility volatility", "sigma", "sigma(x)"),
    ("conditional_volatility sigma", "volatility", "volatility(x)"),
    ("variance residual_variance", "sigma", "sigma(x) ** 2"),
    ("loglikelihood llf logLik", "likelihood", "likelihood(x)"),
    ("loglikelihood llf likelihood", "logLik", "logLik(x)"),
    ("aic bic hqic", "infocriteria", "infocriteria(x)"),
    ("param_cov cov_params", "vcov", "vcov(x)"),
    ("conf_int", "confint", "confint(x)"),
    ("convergence_flag converged", "convergence", "convergence(x)"),
    ("forecast get_forecast", "predict", "predict(x)"),
    ("fix", "setfixed", "setfixed(x, values)"),
)

_FORECASTS = "forecast get_forecast predict"
_TABLE = "std_err bse tvalues pvalues"

# Work that a class leaves to a function or a slot: the class, the names, and what to use.
FUNCTIONS = (
    ("uGARCHfit", _FORECASTS, "ugarchforecast(x, n_ahead=10)"),
    ("ARFIMAfit", _FORECASTS, "arfimaforecast(x, n_ahead=10)"),
    ("uGARCHmultifit", _FORECASTS, "multiforecast(x, n_ahead=10)"),
    ("DCCfit", _FORECASTS, "dccforecast(x, n_ahead=10)"),
    ("uGARCHfit", "simulate", "ugarchsim(x)"),
    ("ARFIMAfit", "simulate", "arfimasim(x)"),
    ("DCCfit", "simulate", "dccsim(x)"),
    ("uGARCHspec", "simulate", "ugarchpath(x)"),
    ("ARFIMAspec", "simulate", "arfimapath(x)"),
    ("uGARCHspec", "fit", "ugarchfit(x, data)"),
    ("ARFIMAspec", "fit", "arfimafit(x, data)"),
    ("uGARCHmultispec", "fit", "multifit(x, data)"),
    ("DCCspec", "fit", "dccfit(x, data)"),
    *((kind, "summary", "print(x)") for kind in ("uGARCHfit", "ARFIMAfit", "DCCfit")),
    *((kind, _TABLE, "the table x.fit.matcoef") for kind in ("uGARCHfit", "ARFIMAfit", "fGARCH")),
    ("DCCfit", _TABLE, "the table x.mfit.matcoef"),
    ("fGARCH", "aic bic infocriteria", "x.fit.ics"),
    ("fGARCH", "loglikelihood llf logLik likelihood", "-x.fit.llh"),
)
