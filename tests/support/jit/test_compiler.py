"""Compiled code against the same function in the interpreter, which is the judge."""

import math
from enum import IntEnum
from functools import wraps
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyrugarch._support.jit import inlined, invoke, kernel, linked, packed, pointer_to
from pyrugarch._support.jit.compiler import CompileError
from pyrugarch._support.jit.lanes import rows

quick = settings(derandomize=True, max_examples=150, deadline=None, database=None)
integers, floats = st.integers(-50, 50), st.floats()


def agree(compiled, *arguments):
    """In the result, its types, the sign of a zero, and what is left in the arrays."""
    ours, theirs = (
        [each.copy() if isinstance(each, np.ndarray) else each for each in arguments] for _ in "12"
    )
    assert repr(compiled(*ours)) == repr(compiled.__wrapped__(*theirs))
    np.testing.assert_equal(ours, theirs)


@kernel
def integer_arithmetic(a, b):
    shifts = a << (b & 7), a >> (b & 7)
    return a + b * -a - 1, a // b, a % b, a / b, a // 4, a % -4, ~a & b | a ^ 5, *shifts, abs(a)


@quick
@given(integers, integers.filter(bool))
def test_integers(a, b):
    agree(integer_arithmetic, a, b)


@kernel
def float_arithmetic(x, y):
    order = x < y, x <= y, x > y, x >= y, x == y, x != y, not x, x in (y, 0.0), x not in (1.0, y)
    tests = math.isnan(x), math.isfinite(x), -1 < x <= y < 9, bool(y)
    return x + y * x - y, -x, abs(x), min(x, y), max(x, y, 1.0), *order, *tests


@quick
@given(floats, floats)
def test_floats_with_their_nans_and_infinities(x, y):
    agree(float_arithmetic, x, y)


@kernel
def rounding(x, y):
    roots = math.sqrt(abs(x)), math.copysign(2, x), abs(y) ** 0.3, math.log(abs(y))
    return x % y, int(x), math.floor(x), math.ceil(x), math.exp(-abs(x)), math.cos(x), *roots


@quick
@given(st.floats(-1e9, 1e9), st.floats(-99, 99).filter(bool))
def test_rounding_and_the_functions_of_math(x, y):
    agree(rounding, x, y)


@kernel
def loops(start, stop, step):
    total = last = 0
    for i in range(start, stop, step):
        if i % 3 == 0:
            continue
        for j in (i, 2, step):
            if j > 20:
                break
            total += j
        last, i = i, 99
    while True:
        total //= 2
        if -3 < total < 3:
            return total, last
        last += 1


@quick
@given(integers, integers, st.integers(-4, 4).filter(bool))
def test_loops(start, stop, step):
    agree(loops, start, stop, step)


@kernel
def mark_slices(cube, start, stop, at):
    views = cube[at, at, start:stop], cube[0, 1, start:], cube[-1][at][:stop]
    for view in views:
        for k in range(len(view)):
            view[-1 - k] += k + 1
    block, column = cube[start:stop, :, 1:], cube[at, start:, at]
    for i in range(len(block)):
        block[i, at][1:][0] *= 3
    for i in range(column.size):
        column[i] -= 100
    return block.shape, len(column), cube.size


@quick
@given(st.integers(-7, 7), st.integers(-7, 7), st.integers(-3, 2))
@pytest.mark.parametrize("layout", [np.array, np.transpose, lambda cube: cube[::-1, :, ::2]])
def test_indices_and_slices(layout, start, stop, at):
    ours, theirs = (layout(np.arange(72.0).reshape(3, 4, 6).copy()) for _ in range(2))
    assert mark_slices(ours, start, stop, at) == mark_slices.__wrapped__(theirs, start, stop, at)
    np.testing.assert_array_equal(ours, theirs)


@inlined
def counted(counts, k, answer):
    counts[k] += 1
    return answer


@kernel
def short_circuits(counts, a, b, c):
    first = counted(counts, 0, a) and counted(counts, 1, b) or counted(counts, 2, c)  # noqa: RUF021
    chain = 0 < counted(counts, 3, a) <= counted(counts, 4, b)
    return counted(counts, 5, first) if chain else not counted(counts, 6, first)


@given(st.booleans(), st.booleans(), st.booleans())
@quick
def test_only_what_python_would_evaluate_is_evaluated(a, b, c):
    agree(short_circuits, np.zeros(7, np.int64), a, b, c)


class Point(NamedTuple):
    x: float
    steps: int


class Move(IntEnum):
    SHORT = 1
    LONG = 7


TABLE, ORIGIN = np.array([[0.5, 1.5], [2.5, 3.5]]), Point(0.25, 0)


@linked
def moved(point, by: float):
    return Point(point.x * by, point.steps + Move.LONG)


@kernel
def walk(count, rival):
    now = before = ORIGIN
    other = now if rival is None else Point(rival.x, rival.steps)
    for k in range(count):
        before = now
        now = moved(now, 3 if k % 2 else TABLE[1, k // 2 % 2])
        now, other = other, now
    (x, steps), _ = now, before
    return x, steps, before.x, other[0], other[-1]


@quick
@given(st.integers(0, 9), st.sampled_from([None, Point(2.0, 3)]))
def test_a_tuple_is_a_value_and_keeps_it(count, rival):
    ours, theirs = walk(count, rival), walk.__wrapped__(count, rival)
    assert ours == theirs


RECORD = np.dtype((np.record, [("count", "i8"), ("recent", "f8", 3), ("total", "f8")]))


@kernel
def tally(records, value):
    record = records[-1]
    record.recent[record.count % 3] = value
    record.count += 1
    record.total = record.recent[0] + record.recent[-1]


def test_records_change_in_place():
    ours, theirs = np.zeros(2, RECORD), np.zeros(2, RECORD)
    for value in (1.0, 2.0, 4.0, 8.0):
        tally(ours, value), tally.__wrapped__(theirs, value)
    assert ours.tobytes() == theirs.tobytes() != bytes(ours.nbytes)


@linked
def squares(count):
    made = np.empty((count, 2))
    for k in range(count):
        made[k, 0], made[k, 1] = k, k * k
    return made


@linked
def last_square(count):
    return squares(count)[-1, 1]


@kernel
def many_arrays(rounds, count):
    total = 0.0
    for _ in range(rounds):
        total += last_square(count)
    return total, squares(count)[1:]


def test_an_array_lasts_until_its_last_holder_returns():
    total, table = many_arrays(2, 3)
    assert (total, table.tolist()) == (8.0, [[1, 1], [2, 4]])
    assert many_arrays(0, 0)[1].shape == (0, 2)
    resource = pytest.importorskip("resource")
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # Either would leak more than a gigabyte.
    many_arrays(1000, 100_000)
    for _ in range(1000):
        many_arrays(0, 100_000)
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < 1.5 * before


@kernel
def fails(way, number):
    assert way
    if way == 1:
        return 1 // number
    if way == 3:
        return 1 >> number
    if way == 4:
        return np.empty((number, number)).size
    for k in range(0, 9, number):
        return len(squares(k + number))
    return len(squares(number))


@pytest.mark.parametrize(
    ("way", "number", "error"),
    [
        (0, 1, AssertionError),
        (1, 0, ZeroDivisionError),
        (2, 0, ValueError),
        (2, 2**50, MemoryError),
        (2, -1, MemoryError),
        (3, 64, ValueError),
        (3, -1, ValueError),
        (4, 2**32, MemoryError),
        (4, -1, MemoryError),
        (1, 2**70, OverflowError),
    ],
)
def test_a_failure_is_an_exception(way, number, error):
    assert fails(1, 1) == 1
    with pytest.raises(error):
        fails(way, number)


@kernel
def first_of(values, scale: float):
    return values[0] * scale


def test_each_kind_of_argument_gets_code_of_its_own():
    grid = np.array([[1.5, 2.5], [3.5, 4.5]])
    arguments = (grid[1], 2), (grid[:, 1], np.float32(2)), (np.array([7]), True), ((4, 5.0), 0.5)
    for _ in range(2):
        assert [first_of(*each) for each in arguments] == [7.0, 5.0, 7.0, 2.0]


@pytest.mark.parametrize(
    "values",
    [
        *(np.ones(2, each) for each in ("f4", ">f8", "i4,f8,i4", [("inner", RECORD)])),
        np.ones(2, {"names": ["x"], "formats": ["f8"], "offsets": [4], "itemsize": 16}),
        np.frombuffer(bytes(17), offset=1),
        [1.0],
        "1",
    ],
)
def test_an_argument_of_another_type_is_refused_and_not_misread(values):
    first_of(np.ones(2), 1.0)
    with pytest.raises(TypeError, match="A kernel"):
        first_of(values, 1.0)


@kernel
def write_x(point, out):
    out[0] = point.x


@kernel
def relay(pointer, context, out):
    invoke(pointer, (context, out))


def test_a_packed_value_reaches_the_kernel_at_a_pointer():
    out = np.zeros(1)
    pointer = pointer_to(write_x, ORIGIN, out)
    for context, expected in ((Point(3, 0), 3), (packed(Point(4.0, 0)), 4)):
        relay(pointer, context, out)
        assert out[0] == expected


def test_a_pointer_suits_the_examples_that_it_was_asked_for():
    out = np.zeros(1)
    for context in (Point(1.5, 0), Reversed(2.5, 7)) * 2:
        pointer = pointer_to(write_x, context, out)
        assert out[0] != context.x
        relay(pointer, packed(context), out)
        assert out[0] == context.x
    with pytest.raises(TypeError, match="returns a value"):
        pointer_to(first_of, out, 1.0)


@kernel
def set_on_every_path(x):
    while True:
        if x > 9:
            y = x
            break
        if x < 0:
            return x
        x *= 2
    return y


def test_a_path_that_has_left_need_not_set_a_variable():
    agree(set_on_every_path, 3)


def test_a_decorators_effect_is_not_dropped():
    @wraps(moved)
    def twice(point, by):
        return moved(moved(point, by), by)

    def caller(x):
        return twice(ORIGIN, x).x

    agree(kernel(caller), 2.0)


def narrows(x):
    total = 0
    total += x


def operand_for_a_result(x):
    return x or 1.0


def forgets_to_return(x):  # noqa: RET503
    if x:
        return x


def makes_a_list(x):
    return [x]


def calls_python(x):
    return round(x)


def uses_a_keyword(x):
    return moved(ORIGIN, by=x)


def reads_too_early(x):
    x += TABLE  # noqa: F823
    TABLE = x  # noqa: F841


def indexes_a_mixed_tuple(x):
    return ORIGIN[int(x)]


def sets_on_one_branch(x):
    if x > 0:
        y = x
    return y


def reads_after_a_loop_that_may_not_run(x):
    for k in range(int(x)):
        x += k
    return k


def breaks_before_setting(x):
    while True:
        if x > 0:
            break
        y = x
    y += 1


class Reversed(NamedTuple):
    steps: float
    x: int


def changes_the_fields(x):
    point = ORIGIN
    point = Reversed(x, 2)
    return point.x


def writes_to_a_global(x):
    TABLE[0][1] = x


def indexes_by_a_bool(x):
    return TABLE[0, x > 0]


def names_the_step(x):
    for k in range(0, 9, step=2):
        x += k


def needs_more_bits(x):
    return int(x) + 0x1_0000_0000_0000_0000


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (narrows, "float does not fit in int"),
        (operand_for_a_result, "float does not fit in bool"),
        (forgets_to_return, "float and None"),
        (makes_a_list, "cannot use List"),
        (calls_python, "cannot call round"),
        (uses_a_keyword, "arguments by position"),
        (reads_too_early, "TABLE has no value"),
        (indexes_a_mixed_tuple, "needs a constant index"),
        (sets_on_one_branch, "y may have no value"),
        (reads_after_a_loop_that_may_not_run, "k may have no value"),
        (breaks_before_setting, "y may have no value"),
        (changes_the_fields, "the fields"),
        (writes_to_a_global, "cannot be assigned to"),
        (indexes_by_a_bool, "cannot be a bool"),
        (names_the_step, "range takes"),
        (needs_more_bits, "does not fit in 64 bits"),
    ],
)
def test_what_would_differ_from_python_is_refused_with_its_line(function, message):
    with pytest.raises(CompileError, match=rf"{message}.*\n  File .*test_compiler.py., line \d+"):
        kernel(function)(1.5)


def compares_lanes(x):
    if x[0] < 0.0:
        x[0] = 0.0


def squares_lanes(x):
    x[0] = x[0] ** 2


def calls_math_on_lanes(x):
    x[0] = math.exp(x[0])


def forgets_an_index(x):
    x[0] = x * 2.0


def misspells_a_field(x):
    x[0] = ORIGIN.step


def never_marked(x):
    return x


def calls_a_plain_function(x):
    never_marked(1.0)


def gives_nothing(x) -> float:
    x[0] = 1.0


@pytest.mark.parametrize(
    ("function", "advice", "line"),
    [
        (compares_lanes, "use where", "if x[0] < 0.0:"),
        (squares_lanes, "x * x", "x[0] = x[0] ** 2"),
        (calls_math_on_lanes, "jit.lane_math", "x[0] = math.exp(x[0])"),
        (forgets_an_index, "needs an index", "x[0] = x * 2.0"),
        (misspells_a_field, "(x, steps) has no attribute step", "x[0] = ORIGIN.step"),
        (calls_a_plain_function, "@inlined", "never_marked(1.0)"),
        (gives_nothing, "without returning a value", "x[0] = 1.0"),
    ],
)
def test_a_newcomers_mistake_gets_advice_and_its_own_line_last(function, advice, line):
    marked = inlined(function)

    @kernel
    def outer(matrix):
        for _ in range(1):
            marked(rows(matrix))

    with pytest.raises(CompileError) as caught:
        outer(np.zeros((1, 8)))
    assert advice in str(caught.value)
    assert [note.split("\n")[1].strip() for note in caught.value.__notes__] == [
        "marked(rows(matrix))",
        line,
    ]
