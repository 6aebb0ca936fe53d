"""R's printing of numbers and tables, character for character, at width 80.

`print` of a result that has several lines writes exactly what R writes.
"""

from pyrugarch._rlang.printing.inference import format_coefmat, format_htest, format_pval
from pyrugarch._rlang.printing.numbers import as_character, format_number, format_numbers
from pyrugarch._rlang.printing.rounding import r_round, signif
from pyrugarch._rlang.printing.tables import format_data_frame, format_matrix, format_vector
from pyrugarch._rlang.printing.text import printable, strwrap

__all__ = [
    "as_character",
    "format_coefmat",
    "format_data_frame",
    "format_htest",
    "format_matrix",
    "format_number",
    "format_numbers",
    "format_pval",
    "format_vector",
    "printable",
    "r_round",
    "signif",
    "strwrap",
]
