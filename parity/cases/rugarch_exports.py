"""Everything that rugarch exports has a twin, whose arguments some case compares with R's."""

import inspect

import pyrugarch
from parity.harness import case, signatures
from parity.harness.cases import cases_of, module_names
from pyrugarch._rlang.arguments import python_name

EXPORTS = """
    arfimacv arfimadistribution arfimafilter arfimafit arfimaforecast arfimapath arfimaroll
    arfimasim arfimaspec as.data.frame autoarfima BerkowitzTest coef confint convergence DACTest
    ddist distplot dkurtosis dskewness ESTest fitdist fitted fpm ftseq generatefwd getspec
    ghyptransform GMMTest gof halflife HLTest infocriteria likelihood mcsTest move multifilter
    multifit multiforecast multispec newsimpact nyblom pdist persistence pit plot qdist qgh qnig
    quantile rdist reduce report residuals resume setbounds<- setfixed<- setstart<- show sigma
    signbias skdomain ugarchbench ugarchboot ugarchdistribution ugarchfilter ugarchfit
    ugarchforecast ugarchpath ugarchroll ugarchsim ugarchspec uncmean uncvariance VaRDurTest
    VaRloss VaRplot VaRTest vcov
"""

signatures("rugarch", "coef convergence getspec likelihood", of="uGARCHfit")
signatures("rugarch", "show")


@case("rugarch", setter=["setfixed", "setstart", "setbounds"])
def signature(r, setter):
    """R names these `setfixed<-` and so on."""
    arguments = r.twin(
        python=lambda name: [*inspect.signature(getattr(pyrugarch.uGARCHspec, name)).parameters][
            1:
        ],
        r="function(name) names(formals(paste0(name, '<-')))[-1]",
    )
    return arguments(setter)


@case("rugarch", name=["plot"])
def signature_of_two_classes(r, name):
    """R chooses this method by two arguments, and wraps its own in `.local`."""
    arguments = r.twin(
        python=lambda name: [*inspect.signature(getattr(pyrugarch.uGARCHfit, name)).parameters][1],
        r="""function(name) {
            method <- selectMethod(name, c("uGARCHfit", "missing"))
            names(formals(eval(body(method)[[2]][[3]])))[2]
        }""",
    )
    return arguments(name)


def covered():
    cases = [each for module in module_names() for each in cases_of(module)]
    titles = [each.name.split("-") for each in cases if each.package == "rugarch"]
    compared = {words[-1] for words in titles if words[0].startswith("signature")}
    twins = compared & set(pyrugarch.rugarch.__all__) & set(pyrugarch.__all__)
    return sorted(name for name in EXPORTS.split() if python_name(name.rstrip("<-")) in twins)


@case("rugarch")
def every_export(r):
    """The names that begin with a dot describe classes and tables of methods."""
    in_r = """function() {
        names <- getNamespaceExports("rugarch")
        sort(names[!startsWith(names, ".")], method = "radix")
    }"""
    return r.twin(python=covered, r=in_r)()
