"""The result of `dccspec`."""

from dataclasses import replace
from functools import cached_property

from pyrugarch._rlang.arguments import as_number, named_values
from pyrugarch._rlang.lists import Lazy
from pyrugarch._rlang.model_arguments import NamedNumbers
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.advice import suggestion
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.model.specification import DCCSpecification, specification_from_saved
from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.model_slot import margins_slot, model_slot
from pyrugarch.rmgarch.results.slot_types import DCCSpecModel, MarginModels


def read_joint_values(
    given: object, specification: DCCSpecification, what: str
) -> dict[str, float]:
    spellings, values = {name.lower(): name for name in specification.ranges}, {}
    for key, value in named_values(given, what).items():
        if name := spellings.get(key.lower().removeprefix("[joint]")):
            values[name] = as_number(value, f"{key} in {what}")
        else:
            known = f"the joint parameters are {', '.join(specification.ranges) or 'none'}."
            message = (
                f"{what} drops {key!r}, as R does: {known}{suggestion(key, specification.ranges)}"
            )
            warn(message, IgnoredArgumentWarning)
    if values.get("mshape", 5) <= 2:
        raise ArgumentError(f"mshape in {what} is {values['mshape']:g}, and must be above 2.")
    return values


def spec_of(specification: DCCSpecification) -> "DCCspec":
    slots = {
        "model": model_slot(specification),
        "umodel": Lazy(lambda: margins_slot(specification)),
    }
    return DCCspec(slots, {"design": specification.saved()})._with_cached(
        _specification=specification
    )


def specification_of(spec: object, caller: str) -> DCCSpecification:
    if not isinstance(spec, DCCspec):
        raise ArgumentError(
            f"{caller}() takes a spec from dccspec() first, and got {type(spec).__name__}."
        )
    return spec._specification


class HasDCCSpecification(RObject):
    """A spec, or a result that keeps its specification."""

    @cached_property
    def _specification(self) -> DCCSpecification:
        return specification_from_saved(self._extras["design"])


class DCCspec(HasDCCSpecification, r_class="DCCspec"):
    """A model without data. Its slots are `model` and `umodel`."""

    model: DCCSpecModel
    umodel: MarginModels

    def _show(self) -> str:
        return text.spec(self._specification)

    def setfixed(self, value: NamedNumbers) -> "DCCspec":
        """A copy of the spec with some joint parameters held at given values.

        Parameters
        ----------
        value : dict or Series
            The values, by name, such as `dcca1`. They replace all that were fixed before.

        Returns
        -------
        DCCspec
            The changed copy. As in R, it has no starting values.

        Examples
        --------
        {examples: multispec}
        >>> dccspec(specs).setfixed(dict(dcca1=0.02)).model.pars.loc["dcca1", "Level"].item()
        0.02
        """
        fixed = read_joint_values(value, self._specification, "setfixed")
        return spec_of(replace(self._specification, fixed=fixed, start={}))

    def setstart(self, value: NamedNumbers) -> "DCCspec":
        """A copy of the spec with starting values for the joint parameters.

        Parameters
        ----------
        value : dict or Series
            The values, by name, such as `dccb1`. They replace all that were set before.

        Returns
        -------
        DCCspec
            The changed copy.

        Examples
        --------
        {examples: multispec}
        >>> dccspec(specs).setstart(dict(dccb1=0.9)).model.pars.loc["dccb1", "Level"].item()
        0.9
        """
        return spec_of(
            replace(
                self._specification, start=read_joint_values(value, self._specification, "setstart")
            )
        )
