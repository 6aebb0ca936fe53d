"""Vectors, matrices and data frames as R prints them, 80 columns wide."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyrugarch._rlang.missing import NA, is_na
from pyrugarch._rlang.printing.numbers import as_character, format_numbers
from pyrugarch._rlang.printing.text import WIDTH, encode, pad, width_of
from pyrugarch.errors import ArgumentError

Values: TypeAlias = Sequence[Any] | NDArray[Any]
Labels: TypeAlias = Iterable[object] | None

_TYPE_NAMES = {"b": "logical", "i": "integer", "u": "integer", "f": "numeric", "O": "character"}


def format_vector(
    values: Values, names: Labels = None, digits: int = 7, print_gap: int = 1, quote: bool = False
) -> str:
    """`print` of a vector of numbers or strings."""
    vector = _as_array(values).ravel()
    if not vector.size:
        return f"{'' if names is None else 'named '}{_TYPE_NAMES[vector.dtype.kind]}(0)"
    cells, gap = _cells(vector, digits, quote), " " * print_gap
    if names is None:
        return "\n".join(_numbered_lines(cells, gap, right=vector.dtype != object))
    return "\n".join(_named_lines(cells, _labels(names, len(cells), "names"), gap))


def format_matrix(
    values: Values,
    row_names: Labels = None,
    column_names: Labels = None,
    digits: int = 7,
    print_gap: int = 1,
    quote: bool = False,
    right: bool = False,
    na_print: str | None = None,
) -> str:
    """`print` of a matrix, given by rows; each column of numbers has a format of its own."""
    matrix = _as_array(values)
    if matrix.ndim != 2:
        raise ArgumentError(f"A matrix has two dimensions, not {matrix.ndim}.")
    if matrix.shape == (0, 0):
        return "<0 x 0 matrix>"
    numeric = matrix.dtype != object
    headings = _headings(column_names, matrix.shape[1])
    right_headings = numeric or (right and column_names is not None)
    columns = [
        _column(heading, _cells(column, digits, quote, na_print), numeric or right, right_headings)
        for heading, column in zip(headings, matrix.T, strict=True)
    ]
    return "\n".join(_blocks(_row_label_column(row_names, len(matrix)), columns, " " * print_gap))


def format_data_frame(
    columns: Mapping[str, Values] | Sequence[tuple[str, Values]],
    row_names: Labels = None,
    digits: int = 7,
) -> str:
    """`print` of a data frame. Columns whose names repeat can be given as (name, values) pairs."""
    pairs = list(columns.items() if isinstance(columns, Mapping) else columns)
    names = [name for name, _ in pairs]
    cells = [_cells(_as_array(values).ravel(), digits) for _, values in pairs]
    if row_names is None:
        row_names = range(1, len(cells[0]) + 1 if cells else 0)
    if not cells:
        rows = len(list(row_names))
        return f"data frame with 0 columns and {rows} row{'' if rows == 1 else 's'}"
    if len({len(column) for column in cells}) > 1:
        raise ArgumentError(f"The columns differ in length: {[len(column) for column in cells]}.")
    if not cells[0]:
        return f"{format_vector(names)}\n<0 rows> (or 0-length row.names)"
    margin = _row_label_column(row_names, len(cells[0]))
    padded = [
        _column(encode(str(name)), column, True, True)
        for name, column in zip(names, cells, strict=True)
    ]
    return "\n".join(_blocks(margin, padded, " "))


def _as_array(values: Values) -> NDArray[Any]:
    """An array of numbers, or else of objects: strings and `None`."""
    array = np.asarray(values)
    if array.dtype.kind in "biuf":
        return array
    objects = np.asarray(values, dtype=object)
    if not objects.size or any(isinstance(value, str) for value in objects.flat):
        return objects
    from_none = [NA if value is None else value for value in objects.flat]
    return np.array(from_none, dtype=np.float64).reshape(objects.shape)


def _cells(
    vector: NDArray[Any], digits: int, quote: bool = False, na_print: str | None = None
) -> list[str]:
    if vector.dtype == object:
        texts = [_as_text(value) for value in vector]
        return [na_print if t is None and na_print is not None else encode(t, quote) for t in texts]
    if na_print is None or vector.dtype.kind != "f":
        return format_numbers(vector, digits)
    missing = is_na(vector)
    present = iter(format_numbers(vector[~missing], digits))
    return [na_print if absent else next(present) for absent in missing]


def _as_text(value: Any) -> str | None:
    """Among strings a number becomes one, as in R's `c`."""
    if value is None or isinstance(value, str):
        return value
    return None if is_na(value) else as_character(value)


def _labels(names: Iterable[object], count: int, what: str) -> list[str]:
    labels = [encode(None if name is None else str(name)) for name in names]
    if len(labels) != count:
        raise ArgumentError(f"{what} has {len(labels)} labels, but {count} are needed.")
    return labels


def _numbered_lines(cells: list[str], gap: str, right: bool) -> Iterator[str]:
    width, margin = max(map(width_of, cells)), len(f"[{len(cells)}]")
    per_line = max((WIDTH - margin) // max(width + len(gap), 1), 1)
    for start in range(0, len(cells), per_line):
        line = (gap + pad(cell, width, right=right) for cell in cells[start : start + per_line])
        yield f"[{start + 1}]".rjust(margin) + "".join(line)


def _named_lines(cells: list[str], names: list[str], gap: str) -> Iterator[str]:
    width = max(map(width_of, cells + names))
    per_line = max(WIDTH // max(width + len(gap), 1), 1)
    for start in range(0, len(cells), per_line):
        for row in (names, cells):
            yield "".join(pad(t, width, right=True) + gap for t in row[start : start + per_line])


def _headings(names: Labels, count: int) -> list[str]:
    if names is None:
        return [f"[,{j + 1}]" for j in range(count)]
    return _labels(names, count, "column_names")


def _row_label_column(names: Labels, count: int) -> list[str]:
    """The row labels, under an empty heading."""
    if names is not None and count:
        return _column("", _labels(names, count, "row_names"), False, False)
    # R leaves room for the label of one row more than there are.
    blank = " " * len(f"[{count + 1},]")
    return _column(blank, [f"[{i + 1},]" for i in range(count)], True, True)


def _column(heading: str, cells: list[str], right: bool, right_heading: bool) -> list[str]:
    width = max(map(width_of, [heading, *cells]))
    return [pad(heading, width, right=right_heading), *(pad(c, width, right=right) for c in cells)]


def _blocks(margin: list[str], columns: list[list[str]], gap: str) -> Iterator[str]:
    """The lines of a table; columns that do not fit go on below, beside the same margin."""
    block = [margin]
    for column in columns:
        heading = gap.join(part[0] for part in (*block, column))
        if len(block) > 1 and width_of(heading) >= WIDTH:
            yield from map(gap.join, zip(*block, strict=True))
            block = [margin]
        block.append(column)
    yield from map(gap.join, zip(*block, strict=True))
