"""The result of `dccfilter`."""

from pyrugarch.rmgarch.results import text
from pyrugarch.rmgarch.results.in_sample import DCCInSample
from pyrugarch.rmgarch.results.slot_types import DCCFilterSlots, DCCFittedModel


class DCCfilter(DCCInSample, r_class="DCCfilter"):
    """A DCC model with fixed parameters, run over data. Its slots are `mfilter` and `model`."""

    mfilter: DCCFilterSlots
    model: DCCFittedModel

    _results_slot = "mfilter"

    def _show(self) -> str:
        return text.filter(self._specification, self["model"], self["mfilter"])
