"""The result of `ugarchspec`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from pyrugarch._rlang.arguments import r_function
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.model_slot import model_slot, specification_in
from pyrugarch.rugarch.results.unconditional import UnconditionalMoments
from pyrugarch.rugarch.spec_options import (
    lower_cased,
    read_bounds,
    read_values,
)


def spec_of(specification: Specification) -> "uGARCHspec":
    kind = specification.model.result_class(uGARCHspec)
    return kind({"model": model_slot(specification)})._with_cached(_specification=specification)


def specification_of(spec: object, caller: str) -> Specification:
    if not isinstance(spec, uGARCHspec):
        raise ArgumentError(
            f"{caller}() takes a spec from ugarchspec() first, and got {type(spec).__name__}."
        )
    return spec._specification


class uGARCHspec(UnconditionalMoments, r_class="uGARCHspec"):
    """A model without data. Its slot is `model`."""

    @cached_property
    def _specification(self) -> Specification:
        # The spec of a fit has R's slots, which show no bounds.
        s, kept = specification_in(self["model"]), self._extras.get("bounds")
        return replace(s, bounds={name: tuple(pair) for name, pair in kept.items()}) if kept else s

    @cached_property
    def _fixed_model(self) -> FixedModel:
        s = self._specification
        return FixedModel(s, s.complete_parameters("A persistence or moment"))

    def _show(self) -> str:
        return text.spec(self._specification)

    @r_function
    def setfixed(self, value: Mapping[str, float]) -> "uGARCHspec":
        """A copy with these parameters fixed, and no others: R's `setfixed(spec) <- value`."""
        s = self._specification
        fixed = read_values(lower_cased(value, "setfixed"), s, "setfixed", s.settable)
        return spec_of(replace(s, fixed=fixed))

    @r_function
    def setstart(self, value: Mapping[str, float]) -> "uGARCHspec":
        """A copy with these starting values, and no others: R's `setstart(spec) <- value`."""
        s = self._specification
        start = read_values(lower_cased(value, "setstart"), s, "setstart", s.settable)
        return spec_of(replace(s, start=start))

    @r_function
    def setbounds(self, value: Mapping[str, Sequence[float | None]]) -> "uGARCHspec":
        """A copy with these (lower, upper) bounds too: R's `setbounds(spec) <- value`."""
        s = self._specification
        bounds = read_bounds(lower_cased(value, "setbounds"), s)
        return spec_of(replace(s, bounds={**s.bounds, **bounds}))
