"""The memory that kernels work in, and its views by name.

Every array of floats here ends in an axis of `LANES`. A likelihood has a parameter vector in each
lane; a forecast or simulation has a path in each.

A likelihood goes through a long sample a chunk at a time, to stay within the processor's cache.
The series in `WINDOWS` then exist only for that chunk and the lags before it.
"""

from typing import NamedTuple

from pyrugarch._engine.parameters import Layout, Parameters
from pyrugarch._support.jit import Pointer, inlined
from pyrugarch._support.jit.lanes import Rows, rows, section
from pyrugarch._support.typing import Floats, Ints


class Coefficients(NamedTuple):
    """The blocks of the parameter table, and then what a model derives from them.

    `kappa` is the expected value of each lag's shock term per unit of `h`. `stationary` is 1 or
    0, and `constraints` are what a solver keeps within bounds to make it 1. `memo` keeps each lag's
    last integral between evaluations. `from_eta1` is all of the table from that block on.
    """

    mu: Rows
    ar: Rows
    ma: Rows
    arfima: Rows
    archm: Rows
    mxreg: Rows
    omega: Rows
    alpha: Rows
    beta: Rows
    gamma: Rows
    eta1: Rows
    eta2: Rows
    delta: Rows
    lambda_: Rows
    vxreg: Rows
    skew: Rows
    shape: Rows
    ghlambda: Rows
    xi: Rows
    kappa: Rows
    persistence: Rows
    stationary: Rows
    constraints: Rows
    log_sigma_sum: Rows
    memo: Rows
    from_eta1: Rows


class Options(NamedTuple):
    """The fields of `Process` and `RecursionStart` that kernels need.

    In a projection, shocks from row `observed` on lie in the future, and a step takes their
    expected effect.
    """

    length: int
    chunk: int
    lags: int
    in_mean_power: int
    scaled_regressors: int
    sigma_in_mean: bool
    has_measure: bool
    targeting: bool
    target: float
    backcast_length: int
    backcast_decay: float
    in_sample: int
    observed: int
    projecting: bool
    estimating: bool
    density: Pointer


class Series(NamedTuple):
    """A row for each time.

    `h` is what the recursion runs on, such as the variance or its log. `component` and
    `auxiliary` are for the model's own use. `preliminary_eps` are the residuals with sigma at
    zero in the mean. `demeaned` is the return less the mean's level, and `innovation` is what the
    ARMA filter leaves of that.
    """

    h: Rows
    sigma: Rows
    eps: Rows
    z: Rows
    component: Rows
    auxiliary: Rows
    preliminary_eps: Rows
    demeaned: Rows
    innovation: Rows
    measure_density: Rows
    regressors: Rows
    mean_weights: Rows
    variance_weights: Rows
    options: Options


class DerivedParameters(NamedTuple):
    """`Coefficients` of one parameter vector, after the model has completed them."""

    parameters: Parameters
    kappa: Floats
    persistence: float
    is_stationary: bool
    constraints: Floats


class Workspace(NamedTuple):
    """`blocks` has the starts and the sizes of `Coefficients`.

    `offsets` has the row of time 0 in `buffers` for each of `Series`: equal series share a buffer.
    """

    table: Floats
    blocks: Ints
    buffers: Floats
    offsets: Ints
    regressors: Floats
    mean_weights: Floats
    variance_weights: Floats
    returns: Floats
    measure: Floats
    slots: Ints
    options: Options

    def block(self, name: str) -> Floats:
        start, size = self.blocks[:, Coefficients._fields.index(name)]
        return self.table[start : start + size]

    def series(self, name: str, first: int = 0, count: int | None = None) -> Floats:
        """`count` times from `first`, where a window must stand; by default all times."""
        row = self.offsets[BUFFERS.index(name)] + (0 if name in WINDOWS else first)
        return self.buffers[row : row + (self.options.length if count is None else count)]

    def derived(self, layout: Layout) -> DerivedParameters:
        """That of the first lane."""
        return DerivedParameters(
            Parameters(layout, self.table[: len(layout.names), 0].copy()),
            self.block("kappa")[:, 0].copy(),
            float(self.block("persistence")[0, 0]),
            bool(self.block("stationary")[0, 0]),
            self.block("constraints")[:, 0].copy(),
        )


BUFFERS = Series._fields[: Series._fields.index("regressors")]
WINDOWS = ("h", "sigma", "z")


@inlined
def coefficients_of(table: Floats, blocks: Ints) -> Coefficients:
    t, at, n = rows(table), blocks[0], blocks[1]
    return Coefficients(
        section(t, at[0], n[0]), section(t, at[1], n[1]), section(t, at[2], n[2]),
        section(t, at[3], n[3]), section(t, at[4], n[4]), section(t, at[5], n[5]),
        section(t, at[6], n[6]), section(t, at[7], n[7]), section(t, at[8], n[8]),
        section(t, at[9], n[9]), section(t, at[10], n[10]), section(t, at[11], n[11]),
        section(t, at[12], n[12]), section(t, at[13], n[13]), section(t, at[14], n[14]),
        section(t, at[15], n[15]), section(t, at[16], n[16]), section(t, at[17], n[17]),
        section(t, at[18], n[18]), section(t, at[19], n[19]), section(t, at[20], n[20]),
        section(t, at[21], n[21]), section(t, at[22], n[22]), section(t, at[23], n[23]),
        section(t, at[24], n[24]), section(t, at[25], n[25]),
    )  # fmt: skip


@inlined
def series_of(w: Workspace, first: int, n: int, shift: int) -> Series:
    """The `n` times from `first`, with the windows on the chunk from time `shift`."""
    whole, at, width = rows(w.buffers), w.offsets, w.regressors.shape[1]
    p = section(whole, first, len(whole) - first)
    return Series(
        section(p, at[0] - shift, n), section(p, at[1] - shift, n), section(p, at[2], n),
        section(p, at[3] - shift, n), section(p, at[4], n), section(p, at[5], n),
        section(p, at[6], n), section(p, at[7], n), section(p, at[8], n), section(p, at[9], n),
        section(rows(w.regressors), first * width, n * width),
        rows(w.mean_weights), rows(w.variance_weights), w.options,
    )  # fmt: skip


@inlined
def is_observed(s: Series, t: int) -> bool:
    """Whether the shock at `t` has happened."""
    return not s.options.projecting or t < s.options.observed


@inlined
def regressors_at(c: Coefficients, s: Series, t: int) -> Rows:
    """Those of the variance, and then those of the mean."""
    width = len(c.vxreg) + len(c.mxreg)
    return section(s.regressors, t * width, width)
