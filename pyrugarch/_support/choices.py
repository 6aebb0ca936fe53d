"""The values that each argument with a fixed set of choices takes, in R's order.

Validation reads them with `typing.get_args`. Where it reads the keys of a table instead, a test
holds the two together. The names of the variance models stand beside their registry.
"""

from collections.abc import Sequence
from typing import Literal, TypeAlias, TypeVar

_Choice = TypeVar("_Choice")
# R's defaults list every choice, as in c("Partial", "Full"), and the first counts.
OneOf: TypeAlias = _Choice | Sequence[_Choice]

# rugarch
DistributionName: TypeAlias = Literal[
    "norm", "snorm", "std", "sstd", "ged", "sged", "nig", "ghyp", "jsu", "ghst"
]
SubmodelName: TypeAlias = Literal[
    "GARCH", "TGARCH", "AVGARCH", "NGARCH", "NAGARCH", "APARCH", "ALLGARCH", "GJRGARCH"
]
SolverName: TypeAlias = Literal[
    "solnp", "hybrid", "nlminb", "lbfgs", "gosolnp", "nloptr", "global", "genetic", "annealing"
]
RecInit: TypeAlias = Literal["all"] | float
StartMethod: TypeAlias = Literal["unconditional", "sample"]
RefitWindow: TypeAlias = Literal["recursive", "moving"]
BootMethod: TypeAlias = Literal["Partial", "Full"]
BootSampling: TypeAlias = Literal["raw", "kernel", "spd"]
BootSeries: TypeAlias = Literal["sigma", "series"]
BootTable: TypeAlias = Literal["raw", "q", "summary"]
SimulatedSeries: TypeAlias = Literal["sigma", "series", "residuals"]
ParameterTable: TypeAlias = Literal["coef", "coefse", "rmse", "stats"]
RollTable: TypeAlias = Literal["density", "VaR"]
RollReport: TypeAlias = Literal["VaR", "fpm"]
MeanMethod: TypeAlias = Literal["analytical", "simulation"]
OrderCriterion: TypeAlias = Literal["AIC", "BIC", "SIC", "HQIC"]
OrderMethod: TypeAlias = Literal["partial", "full"]
ValidationCriterion: TypeAlias = Literal["rmse", "mae", "berkowitzp"]
DirectionTestName: TypeAlias = Literal["PT", "AG"]
BlockBootstrap: TypeAlias = Literal["stationary", "block"]
HongLiKernel: TypeAlias = Literal["quartic"]
PlottedDistribution: TypeAlias = Literal[
    "snorm", "std", "ged", "sstd", "sged", "ghst", "nig", "jsu"
]
DomainDistribution: TypeAlias = Literal["nig", "hyp", "ghyp", "jsu", "sstd"]
Benchmark: TypeAlias = Literal["commercial", "published"]
PlotSelection: TypeAlias = Literal["all", "ask"]

# fGarch
CondDist: TypeAlias = Literal["norm", "snorm", "ged", "sged", "std", "sstd", "snig", "QMLE"]
SpecCondDist: TypeAlias = Literal["norm", "ged", "std", "snorm", "sged", "sstd"]
KappaCondDist: TypeAlias = Literal[SpecCondDist, "snig"]
DensityName: TypeAlias = Literal[
    "dnorm", "dged", "dstd", "dsnorm", "dsged", "dsstd", "norm", "ged", "std"
]
InitRec: TypeAlias = Literal["mci", "uev"]
Algorithm: TypeAlias = Literal["nlminb", "lbfgsb", "nlminb+nm", "lbfgsb+nm"]
HessianMethod: TypeAlias = Literal["ropt", "rcd"]
LikelihoodMethod: TypeAlias = Literal["filter", "internal", "testing"]
ForecastError: TypeAlias = Literal["cond", "uncond", "exact"]
VolatilityType: TypeAlias = Literal["sigma", "h"]

# tseries and stats
GradientMethod: TypeAlias = Literal["analytical", "numerical"]
BoxTestType: TypeAlias = Literal["Box-Pierce", "Ljung-Box"]
Alternative: TypeAlias = Literal["stationary", "explosive"]
PPTestType: TypeAlias = Literal["Z(alpha)", "Z(t_alpha)"]
KPSSNull: TypeAlias = Literal["Level", "Trend"]
MultivariateOptimMethod: TypeAlias = Literal["Nelder-Mead", "BFGS", "CG", "L-BFGS-B", "SANN"]
OptimMethod: TypeAlias = Literal[MultivariateOptimMethod, "Brent"]

# rmgarch
DCCModelName: TypeAlias = Literal["DCC", "aDCC", "FDCC"]
JointDistribution: TypeAlias = Literal["mvnorm", "mvt", "mvlaplace"]
LagCriterion: TypeAlias = Literal["AIC", "HQ", "SC", "FPE"]
Padding: TypeAlias = Literal["none", "constant", "zero", "NA"]
CoefType: TypeAlias = Literal["all", "garch", "dcc"]
CorrelationType: TypeAlias = Literal["R", "Q"]
MatrixOutput: TypeAlias = Literal["array", "matrix"]
SurfaceType: TypeAlias = Literal["cov", "cor"]
SurfacePlot: TypeAlias = Literal["surface", "contour"]

# What R lacks
ReturnsUnit: TypeAlias = Literal["simple", "percent", "log", "log percent"]
HorizonMethod: TypeAlias = Literal["variance", "simulation"]
InformationCriterion: TypeAlias = Literal["Akaike", "Bayes", "Shibata", "Hannan-Quinn"]
DataName: TypeAlias = Literal[
    "dem2gbp", "sp500dge", "EuStockMarkets", "dmbp", "sp500ret", "dji30ret", "spyreal", "dji30retw"
]
