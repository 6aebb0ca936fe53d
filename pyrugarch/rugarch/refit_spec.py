"""The specification that a bootstrap or a simulated distribution fits again."""

from dataclasses import replace

from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, KnownFaultWarning, warn
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.spec import uGARCHspec


def specification_to_refit(holder: uGARCHfit | uGARCHspec, caller: str) -> Specification:
    """A fit's own, or a spec's with nothing fixed."""
    if isinstance(holder, uGARCHspec):
        s = replace(holder._specification, fixed={})
    else:
        s = holder.getspec()._specification
        if holder._dataset.specification.targeting:
            warn(
                "As in R, the refits have no variance targeting, and from omega on their "
                "estimates stand under the wrong names: omega is before alpha1, not last. Fit "
                "without variance_targeting.",
                KnownFaultWarning,
            )
    if measure := s.model.measure_argument:
        raise ArgumentError(
            f"{caller} cannot refit {s.model.name}: simulated returns have no {measure}."
        )
    return s
