"""The result of `ugarchspec`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.model_arguments import NamedNumbers
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.model_slot import model_slot, specification_in
from pyrugarch.rugarch.results.slot_types import SpecModelSlots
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

    model: SpecModelSlots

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
    def setfixed(self, value: NamedNumbers) -> "uGARCHspec":
        """A copy of the spec with some parameters held at given values.

        It is R's `setfixed(spec) <- value`.

        Parameters
        ----------
        value : dict or Series
            The values, by name. They replace all that were fixed before.

        Returns
        -------
        uGARCHspec
            The changed copy. The spec itself stays as it was.

        Examples
        --------
        {examples: spec}
        >>> dict(spec.setfixed(dict(mu=0)).model.fixed_pars)
        {'mu': 0.0}
        """
        s = self._specification
        fixed = read_values(lower_cased(value, "setfixed"), s, "setfixed", s.settable)
        return spec_of(replace(s, fixed=fixed))

    @r_function
    def setstart(self, value: NamedNumbers) -> "uGARCHspec":
        """A copy of the spec with starting values for the solver.

        It is R's `setstart(spec) <- value`.

        Parameters
        ----------
        value : dict or Series
            The values, by name. They replace all that were set before.

        Returns
        -------
        uGARCHspec
            The changed copy. The spec itself stays as it was.

        Examples
        --------
        {examples: spec}
        >>> dict(spec.setstart(dict(beta1=0.8)).model.start_pars)
        {'beta1': 0.8}
        """
        s = self._specification
        start = read_values(lower_cased(value, "setstart"), s, "setstart", s.settable)
        return spec_of(replace(s, start=start))

    @r_function
    def setbounds(self, value: Mapping[str, Sequence[float | None]]) -> "uGARCHspec":
        """A copy of the spec with bounds on some estimates.

        It is R's `setbounds(spec) <- value`.

        Parameters
        ----------
        value : dict
            A pair (lower, upper) for each name. None keeps the default at that end. Earlier bounds
            on other parameters stay.

        Returns
        -------
        uGARCHspec
            The changed copy. The spec itself stays as it was.

        Examples
        --------
        {examples: spec}
        >>> spec.setbounds(dict(beta1=(0.5, 0.9))).model.pars.loc["beta1", ["LB", "UB"]].tolist()
        [0.5, 0.9]
        """
        s = self._specification
        bounds = read_bounds(lower_cased(value, "setbounds"), s)
        return spec_of(replace(s, bounds={**s.bounds, **bounds}))
