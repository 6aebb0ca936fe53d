"""A result's calls, written as an R script."""

import json
import math
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._numerics.random.seeds import r_random_seed, seed_of
from pyrugarch._rlang.arguments import as_flag, is_absent
from pyrugarch._rlang.usage import with_usage
from pyrugarch.interop.r_names import is_plain_name
from pyrugarch.interop.translation import (
    REPLACEMENT_FUNCTIONS,
    RCall,
    RFormula,
    calls_behind,
    named_arguments,
    r_name,
)

_WIDTH = 80
_LONGEST_INLINE = 12
_KINDS = ("spec", "fit", "filter", "forecast", "sim", "path", "roll", "boot", "control")
# c() and data.frame() would take an entry of one of these names for an option.
_OPTIONS = (
    *("recursive", "use.names"),
    *("row.names", "check.rows", "check.names", "fix.empty.names", "stringsAsFactors"),
)


@with_usage
def to_r_code(result: object, *, with_data: bool = True) -> str:
    """Write the calls that made a result as an R script.

    The script stands alone: it loads the packages, spells out the data to the last digit, and
    sets R's random numbers where ours stood.

    Parameters
    ----------
    result : spec or result
        Something that a function of one of R's packages returned here.
    with_data : bool
        Whether to write out the data. If not, they are left as names, such as `x`.

    Returns
    -------
    str
        The script. Its last line gives the same result in R.

    Examples
    --------
    {examples: fit}
    >>> print(to_r_code(fit, with_data=False))
    library(rugarch)
    spec <- ugarchspec(mean.model = list(armaOrder = c(0, 0)))
    fit <- ugarchfit(spec = spec, data = x)
    """
    calls = calls_behind(result, "to_r_code")
    script = _Script(as_flag(with_data, "with_data"))
    for call in calls:
        script.add(call)
    packages = dict.fromkeys(call.package for call in calls if call.package)
    return "\n".join([*(f"library({name})" for name in packages), *script.data, *script.lines])


class _Script:
    def __init__(self, with_data: bool) -> None:
        self.with_data = with_data
        self.data: list[str] = []
        self.lines: list[str] = []
        self.variables: dict[int | str, str] = {}
        self.counts: Counter[str] = Counter()

    def add(self, call: RCall) -> None:
        if call.stream is not None and is_absent(call.arguments.get("rseed")):
            self.lines.append(_seeding(np.frombuffer(call.stream, np.int64)))
        arguments = [(name, self.code(value, name)) for name, value in named_arguments(call)]
        name = self.variables[id(call)] = self.new_name(_kind(call.function))
        if call.function in REPLACEMENT_FUNCTIONS:
            (_, spec), (_, value) = arguments
            self.lines += [f"{name} <- {spec}", f"{call.function}({name}) <- {value}"]
        else:
            self.lines.append(_statement(f"{name} <- {r_name(call.function)}(", arguments))

    def new_name(self, stem: str) -> str:
        self.counts[stem] += 1
        return stem if self.counts[stem] == 1 else f"{stem}{self.counts[stem]}"

    def code(self, value: Any, name: str = "") -> str:
        if isinstance(value, RCall):
            return self.variables[id(value)]
        if isinstance(value, Mapping):
            return _call("list", [(key, self.code(entry, key)) for key, entry in value.items()])
        if isinstance(value, list):
            return _call("list", [("", self.code(item, name)) for item in value])
        if not isinstance(value, np.ndarray | pd.Series | pd.DataFrame):
            return _constant(value)
        text = _data(value)
        if value.size <= _LONGEST_INLINE:
            return text
        if text not in self.variables:
            is_own_name = name != "data" and is_plain_name(r_name(name))
            variable = self.new_name(r_name(name) if is_own_name else "x")
            self.variables[text] = variable
            self.data += [_wrapped(f"{variable} <- {text}")] * self.with_data
        return self.variables[text]


def _kind(function: str) -> str:
    if function in REPLACEMENT_FUNCTIONS:
        return "spec"
    kinds = [kind for kind in _KINDS if function.lower().endswith(kind)]
    return kinds[0] if kinds else "fit" if function in ("garch", "arma", "BEKK") else "result"


def _seeding(state: np.ndarray) -> str:
    seed = seed_of(state)
    if seed is not None:
        return f"set.seed({seed})"
    return _wrapped(
        f'assign(".Random.seed", as.integer({_vector(r_random_seed(state))}), globalenv())'
    )


def _pairs(arguments: Iterable[tuple[str, str]]) -> list[str]:
    return [f"{_symbol(r_name(name))} = {code}" if name else code for name, code in arguments]


def _call(function: str, arguments: Iterable[tuple[str, str]]) -> str:
    return f"{function}({', '.join(_pairs(arguments))})"


def _statement(opening: str, arguments: list[tuple[str, str]]) -> str:
    pairs = _pairs(arguments)
    line = f"{opening}{', '.join(pairs)})"
    return line if len(line) <= _WIDTH else "\n  ".join([opening, ",\n  ".join(pairs)]) + "\n)"


def _wrapped(line: str) -> str:
    # Breaks come only after commas that no string holds.
    kept_whole = re.sub(r'"(?:\\.|[^"\\])*"', lambda m: m[0].replace(" ", "\0"), line)
    options: dict[str, Any] = {"break_on_hyphens": False, "break_long_words": False}
    kept_whole = re.sub("(?<!,) ", "\0", kept_whole)
    return textwrap.fill(kept_whole, _WIDTH, subsequent_indent="  ", **options).replace("\0", " ")


def _symbol(name: str) -> str:
    return name if is_plain_name(name) else _string(name)


def _string(text: str) -> str:
    """R's parser refuses some characters that cannot be seen, such as marks of direction."""
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{{{ord(c):x}}}" for c in quoted)


def _constant(value: Any) -> str:
    if value is None or isinstance(value, RFormula):
        return value or "NULL"
    if isinstance(value, str):
        return _string(value)
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    number = float(value)
    if not math.isfinite(number):
        return "NA" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    return repr(number).removesuffix(".0")


def _vector(values: Iterable[Any]) -> str:
    return f"c({', '.join(map(_constant, values))})"


def _data(value: Any) -> str:
    if isinstance(value, np.ndarray):
        flat = _vector(value.ravel(order="F").tolist())
        is_vector = value.ndim < 2
        return flat if is_vector else f"array({flat}, dim = {_vector(value.shape)})"
    is_dated = isinstance(value.index, pd.DatetimeIndex)
    if isinstance(value, pd.DataFrame):
        columns = [_vector(each) for _, each in value.items()]
        numbers = _named("data.frame", value.columns, columns, "check.names = FALSE")
    else:
        numbers = _vector(value) if is_dated else _named("c", value.index, map(_constant, value))
    if is_dated:
        times = _vector(value.index.astype(str))
        return f'xts::xts({numbers}, as.POSIXct({times}, tz = "UTC"))'
    return numbers


def _named(function: str, labels: Iterable[Any], codes: Iterable[str], *options: str) -> str:
    names = [str(label) for label in labels]
    if all(is_plain_name(name) and name not in _OPTIONS for name in names):
        pairs = [f"{name} = {code}" for name, code in zip(names, codes, strict=True)]
        return f"{function}({', '.join([*pairs, *options])})"
    return f"setNames({function}({', '.join(codes)}), {_vector(names)})"
