"""The names and types in the slots of tseries' results, for editors and type checkers."""

from pyrugarch._rlang.slot_types import Slots
from pyrugarch._support.typing import Ints


class ArmaLags(Slots):
    ar: Ints | None
    ma: Ints | None
