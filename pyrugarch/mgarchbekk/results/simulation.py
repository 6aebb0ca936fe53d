"""The result of `simulateBEKK`."""

from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.base import BekkResult


class BEKKsim(BekkResult, r_class="simulateBEKK"):
    """A simulated BEKK process, with R's slots."""

    _matrices_slot = "true.params"

    def _show(self) -> str:
        return text.simulation(self)
