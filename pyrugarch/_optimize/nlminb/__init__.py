"""Gay's quasi-Newton trust-region solver, as SUMSL and as the PORT routines behind R's `nlminb`.

A BFGS Hessian in Cholesky form gives a quadratic model, and double-dogleg steps minimise it within
a region that grows and shrinks with the model's success. The two editions differ in a few rules,
marked `revised`. Both are kept, because R's estimates are wherever these rules stop.

Gay (1983), Algorithm 611: subroutines for unconstrained minimization using a model/trust-region
approach, ACM Transactions on Mathematical Software 9, 503-524.
"""

from pyrugarch._optimize.nlminb.nlminb import (
    Evaluations,
    NlminbControl,
    NlminbResult,
    nlminb,
    nlminb_trace,
)
from pyrugarch._optimize.nlminb.records import Stop
from pyrugarch._optimize.nlminb.solution import IterationHistory, PortSolution
from pyrugarch._optimize.nlminb.sumsl import HEADLINES, SumslControl, sumsl, sumsl_trace

__all__ = [
    "HEADLINES",
    "Evaluations",
    "IterationHistory",
    "NlminbControl",
    "NlminbResult",
    "PortSolution",
    "Stop",
    "SumslControl",
    "nlminb",
    "nlminb_trace",
    "sumsl",
    "sumsl_trace",
]
