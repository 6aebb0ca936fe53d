"""The result of `simulateBEKK`."""

from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.base import BekkResult


class BEKKsim(BekkResult, r_class="simulateBEKK"):
    """A simulated BEKK process, with R's slots."""

    length: int
    series_count: int
    params: Floats
    true_params: RList
    white_noise: Floats
    eps: list[Floats]

    _matrices_slot = "true.params"

    def _show(self) -> str:
        return text.simulation(self)
