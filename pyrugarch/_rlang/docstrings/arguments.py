"""The entries of arguments and results that several docstrings share, in groups."""

ARGUMENTS = {
    # What all the packages share.
    "common": """
cluster : int, Executor or Dask client, optional
    Who does the work: a number of processes, a `concurrent.futures.Executor` or a Dask
    client. By default the calling process does it all. The results are the same either way.
keep_false_maximum : bool
    R's solver can report success at a point that fits worse than a model with a constant
    variance. By default such a fit goes on to the maximum, and warns. Give True to stop
    where R stops. R has no such argument.
ax : Axes or sequence of Axes, optional
    The matplotlib axes to draw on, one for each panel. By default a new figure is made.
Figure
    The matplotlib figure. A notebook shows it by itself; a script calls its `savefig`, or
    `matplotlib.pyplot.show`.
n_ahead : int
    How many periods ahead to forecast.
n_roll : int
    How many more forecasts to make. Each starts one period after the last, and so knows one
    more of the observations that `out_sample` kept back. It cannot exceed `out_sample`.
parm : str, int or sequence, optional
    The parameters to give intervals for: their names, or their positions counted from 1. By
    default, all.
level : float
    The confidence level of the intervals, between 0 and 1.
robust : bool
    Whether to use the sandwich estimator of White, which stays valid if the shocks do not
    have the assumed distribution.
exact : bool
    Whether to use accurate derivatives of the likelihood. R's have fixed steps, and can be
    far off, above all for returns in decimals. R has no such argument.
standardize : bool
    Whether to divide each residual by its conditional standard deviation.
probs : float or sequence of float
    The probabilities of the quantiles, each between 0 and 1.
row_names : sequence, optional
    Labels for the rows, in place of the usual ones.
optional : bool
    Accepted because R's `as.data.frame` has it. The columns always have names, so True only
    gives a warning.
""",
    # Fits, filters and forecasts of one series.
    "rugarch": """
data : array_like
    The returns, oldest first and with none missing: a list, an array, a Series or a table
    of one column. Results keep its index.
out_sample : int
    How many of the last observations to leave out, so that forecasts can be compared with
    them.
distribution_model : str
    The distribution of the standardised shocks, which have mean 0 and variance 1: "norm"
    (normal), "std" (Student's t), "ged" (generalized error), their skewed forms "snorm",
    "sstd" and "sged", "nig" (normal inverse Gaussian), "ghyp" (generalized hyperbolic),
    "ghst" (its skewed t) or "jsu" (Johnson's SU).
start_pars : dict, optional
    Values for the solver to start from, by the parameters' names, such as `dict(mu=0.1)`.
fixed_pars : dict, optional
    Parameters to hold at these values, by name. The rest are estimated. A spec with every
    parameter fixed can filter, forecast and simulate without a fit.
solver : str
    The method that maximises the likelihood. R's are "solnp", "nlminb", "lbfgs", "gosolnp"
    (solnp from random starts), "nloptr" and "hybrid" (solnp; if that fails nlminb, and then
    gosolnp). R lacks the three that look for a higher peak further away: "global", which is
    slower than solnp and never ends below it, "genetic" and "annealing".
solver_control : dict, optional
    The settings of the solver. The main ones are:

    - solnp: `tol`, `delta`, `rho`, `outer_iter`, `inner_iter` and `trace`.
    - gosolnp: those of solnp, and `n_restarts`, `n_sim` and `rseed`.
    - nlminb: `eval_max`, `iter_max`, `abs_tol`, `rel_tol`, `x_tol` and `trace`.
    - lbfgs: `maxit`, `lmm`, `factr`, `pgtol` and `trace`.
    - nloptr: `solver` (the number of NLopt's method), `ftol_rel`, `xtol_rel` and `maxeval`.
    - global: `n_starts`.
    - genetic: `rseed`, `population` and `generations`.
    - annealing: `rseed`, `chains`, `temperature` and `cooling`.
fit_control : dict, optional
    Options of the estimation:

    - `stationarity` (on by default) keeps the persistence below 1.
    - `fixed_se` gives standard errors for the fixed parameters too.
    - `scale` estimates on the data divided by their standard deviation.
    - `rec_init` and `trunclag` are as in `ugarchfilter`.
numderiv_control : dict, optional
    The steps of the numerical derivatives behind the standard errors. For the gradient,
    `grad_d` is the step as a share of the parameter, and `grad_eps` is added to it for a
    parameter smaller than `grad_zero_tol`. The three keys that begin with `hess` do the
    same for the Hessian. `r` steps are tried, each `v` times smaller than the last; `v`
    must be 2.
n_old : int, optional
    Take the variance that starts the recursion from the first `n_old` observations alone.
    Give the length of an earlier fit, and its sigmas are reproduced although the data now
    go on.
rec_init : "all", int or float
    How the first variance is found: as the mean square of "all" the residuals, or of the
    first so many. A number between 0 and 1 gives a weighted mean, whose weights fall by
    that factor from the first residual on.
trunclag : int
    For fiGARCH: the number of lags at which its infinite sum is cut off.
realizedVol : array_like, optional
    For realGARCH, which needs it: a realized measure of volatility for each observation.
DailyVar : Series, optional
    For mcsGARCH, which needs it: a forecast of each whole day's variance, indexed by date.
external_forecasts : dict, optional
    The regressors of the `n_ahead + n_roll` periods after the sample: `mregfor` for those
    of the mean, and `vregfor` for those of the variance. Any that are not given count as
    zero, with a warning.
returnDistribution : bool, optional
    For realGARCH: whether the result keeps the simulated paths. By default it does.
n_sim : int, optional
    For realGARCH, whose forecast is a mean over simulated paths: their number, 1000 by
    default.
""",
    # Where a spec with data can stand in for a fit.
    "from_spec": """
data : array_like, optional
    With a spec: the returns that the forecast follows, oldest first. A fit uses its own.
out_sample : int
    With a spec: how many of the last observations to keep back. The forecast starts before
    them. A fit uses its own.
""",
    # Simulated paths.
    "simulation": """
n_sim : int
    The number of periods in each path.
n_start : int
    The burn-in: how many periods to simulate first and then drop, so that the starting
    values matter less.
m_sim : int
    The number of paths.
startMethod : {"unconditional", "sample"}
    Whether the paths start from the model's long-run mean and variance, or go on from the
    end of the fitted sample. The first is the default, except for mcsGARCH.
presigma : array_like, optional
    The conditional standard deviations just before the paths start: one for each lag of the
    model, oldest first.
prereturns : array_like, optional
    The returns just before the paths start: one for each lag, oldest first.
preresiduals : array_like, optional
    The residuals just before the paths start: one for each lag, oldest first.
rseed : int or sequence of int, optional
    One seed for all the paths, or one for each. The same seed gives the same paths as in R.
    Without one, the draws go on from `set_seed`.
custom_dist : dict, optional
    Standardised shocks of your own, in place of the model's. In
    `dict(name="sample", distfit=z)`, the matrix `z` has `n_start + n_sim` rows and `m_sim`
    columns. Or `name` is a function, and `name(n, distfit)` returns `n` shocks.
mexsimdata : list of array_like, optional
    The regressors of the mean: a matrix for each path, with a row for each simulated
    period.
vexsimdata : list of array_like, optional
    The regressors of the variance: a matrix for each path, with a row for each simulated
    period.
preq : array_like, optional
    For csGARCH and mcsGARCH: the component `q` of the variance just before the paths start.
prerealized : array_like, optional
    For realGARCH: the realized measure just before the paths start.
recursive : bool
    Whether to repeat the study with longer and longer series, to see how fast the estimates
    improve.
recursive_length : int
    With `recursive`: the length of the longest series.
recursive_window : int
    With `recursive`: how much longer the series get at each repetition.
""",
    # Forecasts from a model that is refitted as time goes on.
    "roll": """
n_ahead : int
    The horizon of each forecast. As in R, it must be 1.
forecast_length : int
    How many of the last observations to forecast.
n_start : int, optional
    How many observations come before the first forecast. If it is given, all the later ones
    are forecast, whatever `forecast_length` is.
refit_every : int
    How many forecasts each fit makes before the model is estimated again.
refit_window : {"recursive", "moving"}
    Whether each fit uses all the data so far (the default), or only the latest.
window_size : int, optional
    The length of a moving window; as in R, it holds one observation more than this. By
    default every window is as long as the first.
calculate_VaR : bool
    Whether to keep the value at risk: the forecast quantiles of each return.
VaR_alpha : float or sequence of float
    The probabilities of those quantiles. For the 99% VaR, give 0.01.
keep_coef : bool
    Whether to keep each fit's estimates and robust standard errors. A roll is quicker
    without.
""",
    # A model for each of many series.
    "many": """
multifitORspec : uGARCHmultifit or uGARCHmultispec
    The result of `multifit`, or a `multispec` whose specs have every parameter fixed.
data : DataFrame or array_like
    The returns, with a column for each series and the oldest row first.
out_sample : int or sequence of int
    How many of the last observations to leave out: one number for all series, or one for
    each.
realizedVol : array_like, optional
    For realGARCH: a realized measure of volatility, with a column for each series.
DailyVar : DataFrame, optional
    For mcsGARCH: each day's variance, indexed by date, with a column for each series.
""",
    # A model given by an object, or by bare parameters.
    "parameters": """
object : uGARCHfit, uGARCHfilter or uGARCHspec, optional
    A fit, a filter, or a spec with every parameter fixed. Give either this or `pars`.
pars : dict, optional
    Values of the parameters, by name. Lags that are not named count as zero.
distribution : str
    With `pars`: the distribution of the shocks, named as in `ugarchspec`.
model : str
    With `pars`: the variance model, named as in `ugarchspec`.
submodel : str
    With `pars` and the model "fGARCH": its submodel.
""",
    # Models of the mean with a constant variance.
    "arfima": """
fit_control : dict, optional
    Options of the estimation:

    - `stationarity` (on by default) keeps the size of the smallest root of the AR
      polynomial between 1.01 and 100.
    - `fixed_se` gives standard errors for the fixed parameters too.
    - `scale` estimates on the data divided by their standard deviation.
custom_dist : dict, optional
    Shocks of your own, as in `ugarchsim`. With `type="z"` a matrix holds standardised
    shocks; with any other `type` it holds the residuals themselves.
ar_max : int
    The highest autoregressive (AR) lag to try.
ma_max : int
    The highest moving-average (MA) lag to try.
include_mean : bool, optional
    Whether the models have the constant `mu`. None tries both.
""",
    # Tests of forecasts.
    "backtest": """
alpha : float
    The probability of the forecast quantile. For the 99% VaR, give 0.01.
actual : array_like
    The returns that followed the forecasts.
VaR : array_like
    The forecast `alpha` quantile of each return. It is a return, so a loss is negative.
conf_level : float
    The confidence level of the decision: 0.95 rejects the null hypothesis at the 5% level.
by : str, timedelta or float
    The step: a timedelta, a number of seconds, or one of "secs", "mins", "hours", "days",
    "DSTdays", "weeks", "months", "quarters" and "years", perhaps with a count, as in "5
    mins". "days" are 24 hours long; "DSTdays" keep the time on the clock.
""",
    # The losses of a position.
    "risk": """
p_loss : float
    The probability of a loss beyond the value at risk. For the 99% VaR, give 0.01.
value : float
    The value of the position, negative if it is short. With 1, and "simple" returns, losses
    are in the unit of the data.
returns : {"simple", "percent", "log", "log percent"}
    What the data are: simple or logarithmic returns, as fractions or in percent.
""",
    # rugarch's distributions.
    "distribution": """
distribution : str
    The family: "norm", "snorm", "std", "sstd", "ged", "sged", "nig", "ghyp", "jsu" or
    "ghst". `ugarchspec` spells out these names.
mu : float or array_like
    The mean, whatever the skew and shape are.
sigma : float or array_like
    The standard deviation, whatever the skew and shape are.
lambda_ : float or array_like
    For ghyp: its second shape parameter. At -0.5 it is the nig.
skew : float or array_like
    The asymmetry. For snorm, sstd and sged it is above 0, and 1 means none. For the others
    0 means none; nig and ghyp need it strictly between -1 and 1. norm, std and ged have no
    skew.
shape : float or array_like
    The weight of the tails, which get thinner as it rises. It must be above 2 for std and
    sstd, above 4 for ghst, and above 0 for the rest. norm and snorm have no shape.
p : float or array_like
    The probabilities, from 0 to 1.
q : float or array_like
    The values to find the probability of.
""",
    # The usual parameters of the generalized hyperbolic distribution.
    "hyperbolic": """
alpha : float or array_like
    The steepness, above 0. The tails get thinner as it rises.
beta : float or array_like
    The asymmetry, smaller than `alpha` in size. 0 means none.
delta : float or array_like
    The scale, above 0.
mu : float or array_like
    The location.
""",
    # fGarch's distributions, and their fits.
    "fgarch": """
x : float or array_like
    The values to find the density at.
mean : float or array_like
    The mean.
sd : float or array_like
    The standard deviation, above 0.
xi : float or array_like
    The skew, above 0. At 1 there is none; below 1 the left tail is the longer one.
log : bool
    Whether to return the logarithm of the density.
scale : float or array_like
    The solver's scale for each parameter: about 1 over the size of a typical step in it.
control : dict, optional
    The settings of R's solver `nlminb`, such as `iter_max`, `eval_max`, `rel_tol` and
    `trace`.
""",
    # fGarch's generalized error distribution.
    "ged": """
nu : float or array_like
    The shape, above 0. At 2 the tails are normal, and below 2 they are heavier.
""",
    # fGarch's Student t distribution.
    "student": """
nu : float or array_like
    The degrees of freedom, above 2. The tails get thinner as they rise.
""",
    # R's random numbers.
    "random": """
n : int or sequence
    The number of draws. As in R, a sequence of several values stands for its length.
""",
    # The fits and tests of tseries.
    "tseries": """
x : array_like
    The series, oldest first and with no value missing.
series : str, optional
    The name that plots give to the data.
alternative : {"stationary", "explosive"}
    The alternative to a unit root; the first is the default.
lshort : bool
    Whether the estimate of the long-run variance uses `4 (n / 100)**0.25` lags, for `n`
    observations, or three times as many.
ask : bool
    Whether to show two panels at a time, as R does, in place of one figure.
newdata : array_like, optional
    The series that a fit of `garch` is applied to; by default, the one that was fitted.
genuine : bool
    Whether to add a row for the period after the last, which is a true forecast. Its label
    is "T+1" if the index has no regular step.
*others : Garch
    More fits to the same series, to compare.
k : float
    The penalty for each parameter.
HTest
    The test, which prints as in R. It has `statistic`, `parameter` and `p_value`.
""",
    # Models of correlations and covariances.
    "dcc": """
out_sample : int
    How many of the last rows to leave out, so that forecasts can be compared with them.
solver : str or pair of str
    A solver of `ugarchfit` for both steps, or one for each step. "global", "genetic" and
    "annealing" serve the first step only.
solver_control : dict, optional
    The settings of the solver, as in `ugarchfit`. Both steps get them.
output : {"array", "matrix"}
    The layout. "array", the default, is indexed by series, series and time. "matrix" is a
    DataFrame with a row for each time and a column for each pair of series.
type : {"R", "Q"}
    "R" gives the correlations. "Q" gives the matrices of the DCC recursion, which become
    the correlations when they are scaled to a unit diagonal.
sim : int
    The path to give, counted from 1.
series : sequence of int
    The series to draw, by position counted from 1.
x : array_like
    An array by series, series and time, such as `rcov(fit)`.
""",
    # Vector autoregressions.
    "var": """
X : DataFrame or array_like
    The data, with a column for each series and the oldest row first.
p : int
    The number of lags.
Bcoef : DataFrame or array_like
    The coefficients, as `varxfit` gives them: a row for each series, and columns for every
    series at lag 1, then at lag 2 and so on, for the constant if there is one, and for the
    regressors.
exogen : array_like, optional
    Outside regressors, with a row for each row of `X`.
postpad : {"none", "constant", "zero", "NA"}
    What the result does with the first `p` rows, which lack a full past: it drops them (the
    default), fits them by the constant, or fits them by zero. "NA" does the same as "zero".
""",
    # BEKK models.
    "bekk": """
estimation : BEKKfit
    The result of `BEKK`.
order : pair of int
    The number of GARCH matrices `G`, and then that of ARCH matrices `A`.
""",
    # The plots of rugarch's fits and filters.
    "sample_plot": """
which : int, sequence of int or "all"
    The plots to draw. R's default, "ask", draws all.

    - 1, 2: the returns between two sigmas, and between their 1% and 99% quantiles.
    - 3: sigma, with the absolute returns.
    - 4, 5, 6: the autocorrelations of the returns, of their squares and of their sizes.
    - 7: the correlations of the squared returns with the returns, at each lag.
    - 8, 9: the density and the QQ plot of the standardised residuals.
    - 10, 11: the autocorrelations of those, and of their squares.
    - 12: the news impact curve, which iGARCH and fiGARCH lack.
""",
    # The plots of DCC models.
    "dcc_plot": """
which : int, sequence of int or "all"
    The plots to draw. R's default, "ask", draws all.

    - 1, 2: the conditional means and standard deviations of `series`.
    - 3, 4: the covariance and the correlation of each pair of them.
    - 5: an equally weighted portfolio of all the series, between a low and a high quantile.
""",
    # The methods of fGarch's results.
    "garchFit": """
robust : bool, optional
    Whether to use the sandwich estimator, which stays valid if the shocks do not have the
    assumed distribution. By default, only a QMLE fit does. The kind that R does not give
    for the fit is always exact.
*unnamed : tuple
    As in R, arguments without a name are ignored. They give a warning.
tol : float
    fGarch's tolerance. As in R it has no effect on a fit, and a changed value gives a
    warning.
trace : bool
    Whether to print the parameters, and the ARMA model behind the forecast of the mean.
mse : {"cond", "uncond", "exact"}
    Whether `meanError` follows the forecast variance (the default) or a constant one. With
    two AR terms R's "cond" leaves out part of the second; "exact" keeps it.
plot : bool
    Whether to draw the forecast with an interval, and to add the columns `lowerInterval`
    and `upperInterval`.
nx : int, optional
    With `plot`: how many of the last observations to draw; by default, a quarter.
crit_val : float or pair of float, optional
    With `plot`: the multiples of `meanError` at which the interval ends.
conf : float, optional
    With `plot`, and without `crit_val`: the probability of the interval, 0.95 by default.
p_loss : float, optional
    If it is given, the columns `VaR` and `ES` have the value at risk and the expected
    shortfall at this probability.
""",
    # The checks of an fGarch fit.
    "tsdiag": """
gof_lag : int, optional
    The last lag in the plots of correlations.
ask : bool
    In R it opens a menu of the plots. Here it draws all seven.
plot : bool, int or sequence of int
    The plots to draw, from 1 to 7: these are 7 to 13 of `plot(fit)`. True draws all, and
    False none.
layout : array_like, optional
    A matrix of panel numbers that arranges the figure, such as `[[1, 2], [3, 3]]`.
""",
    # The news impact surface of a DCC model.
    "nisurface": """
type : {"cov", "cor"}
    Whether to give the covariance or the correlation.
pair : pair of int
    The two series, by position counted from 1.
plot : bool
    Whether to draw the surface.
plot_type : {"surface", "contour"}
    Whether to draw it in three dimensions (the default), or as contour lines.
""",
    # The first argument of a generic function.
    "generic": """
object : spec or result
    An object of one of the classes under Returns, which shows the arguments that each
    takes. The function is also a method of these classes.
""",
    # The same, where rugarch's classes are among those.
    "generic_with_arfima": """
object : spec or result
    An object of one of the classes under Returns, which shows the arguments that each
    takes. An ARFIMA class that is not listed counts as its uGARCH twin. The function is
    also a method of these classes.
""",
}
