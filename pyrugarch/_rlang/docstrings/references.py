"""The papers that docstrings cite."""

REFERENCES = {
    "AnatolyevGerko2005": """\
Anatolyev, S. and Gerko, A. (2005). A trading approach to testing for predictability.
Journal of Business and Economic Statistics 23, 455-461.""",
    "Baillie1996": """\
Baillie, R. T., Bollerslev, T. and Mikkelsen, H. O. (1996). Fractionally integrated
generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 74,
3-30.""",
    "Basel1996": """\
Basel Committee on Banking Supervision (1996). Supervisory framework for the use of
backtesting in conjunction with the internal models approach to market risk capital
requirements.""",
    "Berkowitz2001": """\
Berkowitz, J. (2001). Testing density forecasts, with applications to risk management.
Journal of Business and Economic Statistics 19, 465-474.""",
    "Billio2006": """\
Billio, M., Caporin, M. and Gobbo, M. (2006). Flexible dynamic conditional correlation
multivariate GARCH models for asset allocation. Applied Financial Economics Letters 2,
123-130.""",
    "Blaesild1981": """\
Blaesild, P. (1981). The two-dimensional hyperbolic distribution and related
distributions, with an application to Johannsen's bean data. Biometrika 68, 251-263.""",
    "Bollerslev1986": """\
Bollerslev, T. (1986). Generalized autoregressive conditional heteroskedasticity.
Journal of Econometrics 31, 307-327.""",
    "Bollerslev1987": """\
Bollerslev, T. (1987). A conditionally heteroskedastic time series model for speculative
prices and rates of return. Review of Economics and Statistics 69, 542-547.""",
    "BollerslevGhysels1996": """\
Bollerslev, T. and Ghysels, E. (1996). Periodic autoregressive conditional
heteroscedasticity. Journal of Business and Economic Statistics 14, 139-151.""",
    "BollerslevWooldridge1992": """\
Bollerslev, T. and Wooldridge, J. M. (1992). Quasi-maximum likelihood estimation and
inference in dynamic models with time-varying covariances. Econometric Reviews 11,
143-172.""",
    "Cappiello2006": """\
Cappiello, L., Engle, R. F. and Sheppard, K. (2006). Asymmetric dynamics in the
correlations of global equity and bond returns. Journal of Financial Econometrics 4,
537-572.""",
    "Christoffersen1998": """\
Christoffersen, P. (1998). Evaluating interval forecasts. International Economic Review
39, 841-862.""",
    "ChristoffersenPelletier2004": """\
Christoffersen, P. and Pelletier, D. (2004). Backtesting value-at-risk: a duration-based
approach. Journal of Financial Econometrics 2, 84-108.""",
    "CrouxJoossens2008": """\
Croux, C. and Joossens, K. (2008). Robust estimation of the vector autoregressive model
by a least trimmed squares procedure. COMPSTAT 2008, 489-501.""",
    "Ding1993": """\
Ding, Z., Granger, C. W. J. and Engle, R. F. (1993). A long memory property of stock
market returns and a new model. Journal of Empirical Finance 1, 83-106.""",
    "Engle2002": """\
Engle, R. F. (2002). Dynamic conditional correlation. Journal of Business and Economic
Statistics 20, 339-350.""",
    "EngleKroner1995": """\
Engle, R. F. and Kroner, K. F. (1995). Multivariate simultaneous generalized ARCH.
Econometric Theory 11, 122-150.""",
    "EngleNg1993": """\
Engle, R. F. and Ng, V. K. (1993). Measuring and testing the impact of news on
volatility. Journal of Finance 48, 1749-1778.""",
    "EngleSheppard2001": """\
Engle, R. F. and Sheppard, K. (2001). Theoretical and empirical properties of dynamic
conditional correlation multivariate GARCH. NBER Working Paper.""",
    "EngleSokalska2012": """\
Engle, R. F. and Sokalska, M. E. (2012). Forecasting intraday volatility in the US
equity market. Multiplicative component GARCH. Journal of Financial Econometrics 10,
54-83.""",
    "FernandezSteel1998": """\
Fernandez, C. and Steel, M. F. J. (1998). On Bayesian modeling of fat tails and
skewness. Journal of the American Statistical Association 93, 359-371.""",
    "Glosten1993": """\
Glosten, L. R., Jagannathan, R. and Runkle, D. E. (1993). On the relation between the
expected value and the volatility of the nominal excess return on stocks. Journal of
Finance 48, 1779-1801.""",
    "GonzalezRivera2004": """\
Gonzalez-Rivera, G., Lee, T. H. and Mishra, S. (2004). Forecasting volatility: a reality
check based on option pricing, utility function, value-at-risk, and predictive
likelihood. International Journal of Forecasting 20, 629-645.""",
    "HannanRissanen1982": """\
Hannan, E. J. and Rissanen, J. (1982). Recursive estimation of mixed
autoregressive-moving average order. Biometrika 69, 81-94.""",
    "Hansen1982": """\
Hansen, L. P. (1982). Large sample properties of generalized method of moments
estimators. Econometrica 50, 1029-1054.""",
    "Hansen2011": """\
Hansen, P. R., Lunde, A. and Nason, J. M. (2011). The model confidence set. Econometrica
79, 453-497.""",
    "Hansen2012": """\
Hansen, P. R., Huang, Z. and Shek, H. H. (2012). Realized GARCH: a joint model for
returns and realized measures of volatility. Journal of Applied Econometrics 27,
877-906.""",
    "Hentschel1995": """\
Hentschel, L. (1995). All in the family: nesting symmetric and asymmetric GARCH models.
Journal of Financial Economics 39, 71-104.""",
    "HongLi2005": """\
Hong, Y. and Li, H. (2005). Nonparametric specification testing for continuous-time
models with applications to term structure of interest rates. Review of Financial
Studies 18, 37-84.""",
    "Hosking1981": """\
Hosking, J. (1981). Fractional differencing. Biometrika 68, 165-176.""",
    "JarqueBera1987": """\
Jarque, C. M. and Bera, A. K. (1987). A test for normality of observations and
regression residuals. International Statistical Review 55, 163-172.""",
    "Kupiec1995": """\
Kupiec, P. H. (1995). Techniques for verifying the accuracy of risk measurement models.
Journal of Derivatives 3, 73-84.""",
    "Kwiatkowski1992": """\
Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null
hypothesis of stationarity against the alternative of a unit root. Journal of
Econometrics 54, 159-178.""",
    "LeeEngle1999": """\
Lee, G. J. and Engle, R. F. (1999). A permanent and transitory component model of stock
return volatility. In Cointegration, Causality and Forecasting, 475-497.""",
    "LjungBox1978": """\
Ljung, G. M. and Box, G. E. P. (1978). On a measure of lack of fit in time series
models. Biometrika 65, 297-303.""",
    "Lutkepohl2005": """\
Lutkepohl, H. (2005). New Introduction to Multiple Time Series Analysis. Springer.""",
    "McNeilFrey2000": """\
McNeil, A. J. and Frey, R. (2000). Estimation of tail-related risk measures for
heteroscedastic financial time series: an extreme value approach. Journal of Empirical
Finance 7, 271-300.""",
    "Nelson1991": """\
Nelson, D. B. (1991). Conditional heteroskedasticity in asset returns: a new approach.
Econometrica 59, 347-370.""",
    "Nyblom1989": """\
Nyblom, J. (1989). Testing for the constancy of parameters over time. Journal of the
American Statistical Association 84, 223-230.""",
    "Palm1996": """\
Palm, F. C. (1996). GARCH models of volatility. Handbook of Statistics 14, 209-240.""",
    "Pascual2006": """\
Pascual, L., Romo, J. and Ruiz, E. (2006). Bootstrap prediction for returns and
volatilities in GARCH models. Computational Statistics and Data Analysis 50, 2293-2312.""",
    "Perron1988": """\
Perron, P. (1988). Trends and random walks in macroeconomic time series. Journal of
Economic Dynamics and Control 12, 297-332.""",
    "PesaranTimmermann1992": """\
Pesaran, M. H. and Timmermann, A. (1992). A simple nonparametric test of predictive
performance. Journal of Business and Economic Statistics 10, 461-465.""",
    "SaidDickey1984": """\
Said, S. E. and Dickey, D. A. (1984). Testing for unit roots in autoregressive-moving
average models of unknown order. Biometrika 71, 599-607.""",
    "White1982": """\
White, H. (1982). Maximum likelihood estimation of misspecified models. Econometrica 50,
1-25.""",
}
