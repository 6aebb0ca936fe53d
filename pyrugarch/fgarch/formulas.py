"""The formulas of `garchFit`, such as `"100 * (SPI - SBI) ~ arma(1, 0) + garch(1, 1)"`.

The text is parsed into a tree by the grammar below, and never run as code.

    formula  = [sum] "~" sum          sum     = product {("+" | "-") product}
    product  = range {("*" | "/") range}      range   = signed {":" signed}
    signed   = ("+" | "-") signed | selected ["^" signed]
    selected = atom {"$" name | "[" arguments "]"}
    atom     = number | string | name | name "(" arguments ")" | "(" sum ")"
    arguments = [[name "="] sum] {"," [[name "="] sum]}

As in any formula of R, the right-hand side is a set of terms: `+` adds one, `-` removes one,
brackets group them, and the constants 1 and 0 stand for an intercept and for none.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

import numpy as np

from pyrugarch._rlang.arguments import as_count, choose
from pyrugarch._rlang.printing import as_character
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

MOST_LAGS = 50
_MOST_TOKENS = 200

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?L?")
_NAME = re.compile(r"`[^`\\]+`|(?:[^\W\d]|\.)[\w.]*")
_STRING = re.compile(r"""(?:"[^"'\\\n]*"|'[^"'\\\n]*')""")
_TOKEN = re.compile(rf"#.*|{_NUMBER.pattern}|{_NAME.pattern}|{_STRING.pattern}|\*\*|\S")
_CONSTANTS = {"1": True, "1L": True, "TRUE": True, "0": False, "0L": False, "FALSE": False}
_FORMS = '"~ garch(1, 1)" or "~ arma(1, 0) + aparch(1, 1)"'
_FULL_FORMS = {"ar": "arma(p, 0)", "ma": "arma(0, q)", "arch": "garch(p, 0)"}

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "I": np.positive,
    "as.numeric": np.positive,
    "as.vector": np.positive,
    "abs": np.abs,
    "exp": np.exp,
    "expm1": np.expm1,
    "log": np.log,
    "log10": np.log10,
    "log1p": np.log1p,
    "log2": np.log2,
    "mean": np.mean,
    "median": np.median,
    "rev": np.flip,
    "scale": lambda x: (x - np.mean(x)) / np.std(x, ddof=1),
    "sd": lambda x: np.std(x, ddof=1),
    "sign": np.sign,
    "sqrt": np.sqrt,
}
# These are read, because R drops the left-hand side of a single series whatever it is.
_SELECTORS = {"$": "{}${}", ":": "{}:{}", "=": "{} = {}"}


class Order(NamedTuple):
    """The lags of the AR, MA, ARCH and GARCH terms, under R's names."""

    u: int
    v: int
    p: int
    q: int


@dataclass(frozen=True)
class Expression:
    """A number or a name, or else an operator, a function or brackets with their operands."""

    head: str
    operands: tuple["Expression", ...] = ()

    def __str__(self) -> str:
        """The text as R lays it out."""
        parts = [str(operand) for operand in self.operands]
        if not parts:
            is_double = _NUMBER.fullmatch(self.head) and not self.head.endswith("L")
            return as_character(float(self.head)) if is_double else self.head
        if self.head in _SELECTORS:
            return _SELECTORS[self.head].format(*parts)
        if self.head == "[":
            return f"{parts[0]}[{', '.join(parts[1:])}]"
        if self.head not in _OPERATORS:
            return f"{self.head.removesuffix('(')}({', '.join(parts)})"
        if len(parts) == 1:
            return self.head + parts[0]
        return (self.head if self.head in "/^" else f" {self.head} ").join(parts)

    def value(self, column: Callable[[str], Floats]) -> Any:
        """The arithmetic, on the columns that `column` finds by name."""
        if not self.operands:
            is_number = _NUMBER.fullmatch(self.head)
            return float(self.head.rstrip("L")) if is_number else column(self.head.strip("`"))
        if self.head in (*_SELECTORS, "[", "diff"):
            raise ArgumentError(
                f"A formula cannot work out {self}. Give that series as the data, or name a column."
            )
        values = [operand.value(column) for operand in self.operands]
        if self.head in _OPERATORS:
            return _OPERATORS[self.head](*([0.0, *values][-2:]))
        name = "I" if self.head == "(" else choose(self.head, _FUNCTIONS, "function in a formula")
        if name == "log" and len(values) == 2:
            return np.log(values[0]) / np.log(values[1])
        if len(values) > 1:
            raise ArgumentError(f"In a formula, {name}() takes one argument, unlike {self}.")
        return _FUNCTIONS[name](values[0])


@dataclass(frozen=True)
class Formula:
    """A checked formula. The three texts are as R prints them."""

    response: Expression | None
    variance_model: str
    order: Order
    mean_text: str
    variance_text: str
    text: str
    drops_intercept: bool

    @property
    def text_for_one_series(self) -> str:
        """R writes the formula anew around the name `data`, and integers lose their L."""
        return "data ~ " + re.sub(r"(?<=\d)L", "", self.text.rpartition("~")[2].strip())


def parse_formula(text: object) -> Formula:
    """Read the formula of a fit."""
    if not isinstance(text, str):
        raise ArgumentError(
            f"formula must be text such as {_FORMS}, not a {type(text).__name__}. "
            "The data are the second argument."
        )
    return _parse(str(text))


@lru_cache(maxsize=128)
def _parse(text: str) -> Formula:
    response, right = _Parser(text).formula()
    terms, intercepts = _terms(right)
    if not terms:
        raise ArgumentError(f"{quoted(text)} has no variance term. A formula looks like {_FORMS}.")
    if len(terms) > 2 or (len(terms) == 2 and terms[1].head == "arma"):
        for term in terms:
            _lags(term, ("arma", "garch", "aparch"), "model")
        raise ArgumentError(
            f"{quoted(text)} must have at most one mean term, then one variance term."
        )
    mean = terms[0] if len(terms) == 2 else Expression("arma", (Expression("0"),) * 2)
    variance = terms[-1]
    order = Order(
        *_lags(mean, ("arma",), "mean"), *_lags(variance, ("garch", "aparch"), "variance")
    )
    if order.p == 0:
        raise ArgumentError(f"The first order of {variance}, the ARCH order, must be 1 or more.")
    whole = f"~{right}" if response is None else f"{response} ~ {right}"
    return Formula(
        response, variance.head, order, str(mean), str(variance), whole, intercepts[-1:] == [False]
    )


def _terms(side: Expression) -> tuple[list[Expression], list[bool]]:
    """The distinct terms, and for each constant whether it asks for an intercept."""
    if side.head == "(":
        return _terms(side.operands[0])
    if side.head not in ("+", "-"):
        if str(side) in _CONSTANTS:
            return [], [_CONSTANTS[str(side)]]
        return ([] if str(side) == "NULL" else [side]), []
    terms, intercepts = _terms(side.operands[0]) if len(side.operands) == 2 else ([], [])
    others, constants = _terms(side.operands[-1])
    if side.head == "+":
        return list({str(term): term for term in terms + others}.values()), intercepts + constants
    kept = [term for term in terms if str(term) not in map(str, others)]
    return kept, intercepts + [not each for each in constants]


def _lags(term: Expression, models: tuple[str, ...], role: str) -> tuple[int, int]:
    if term.head in _FULL_FORMS:
        raise ArgumentError(
            f"Unknown formula term {term}. Write it in full, as {_FULL_FORMS[term.head]}; "
            "the choices are 'arma', 'garch', 'aparch'."
        )
    if term.head in (*_OPERATORS, *_SELECTORS):
        raise ArgumentError(f"The terms of a formula are joined by +, unlike {term}.")
    choose(term.head, models, f"{role} term in the formula,")
    texts = [str(operand).removeprefix("+").removesuffix("L") for operand in term.operands]
    if len(texts) not in (1, 2) or not all(map(_NUMBER.fullmatch, texts)):
        raise ArgumentError(
            f"The formula term {term} must hold one or two whole numbers, as in {_FORMS}. "
            'To use variables, write f"~ garch({p}, {q})".'
        )
    lags = [as_count(float(text), f"An order of {term}", limit=MOST_LAGS) for text in texts]
    return lags[0], sum(lags[1:])


class _Parser:
    """One method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._text = text
        tokens = [token for token in _TOKEN.findall(text) if not token.startswith("#")]
        self._pending: list[str] = ["", *("^" if each == "**" else each for each in tokens[::-1])]
        if len(self._pending) > _MOST_TOKENS:
            raise ArgumentError(f"The formula is past the limit of {_MOST_TOKENS} symbols.")

    def formula(self) -> tuple[Expression | None, Expression]:
        response = None if self._pending[-1] == "~" else self._sum()
        self._expect("~")
        right = self._sum()
        self._expect("")
        return response, right

    def _sum(self) -> Expression:
        return self._chain(("+", "-"), self._product)

    def _product(self) -> Expression:
        return self._chain(("*", "/"), self._range)

    def _range(self) -> Expression:
        return self._chain((":",), self._signed)

    def _chain(self, operators: tuple[str, ...], operand: Callable[[], Expression]) -> Expression:
        left = operand()
        while operator := self._take(*operators):
            left = Expression(operator, (left, operand()))
        return left

    def _signed(self) -> Expression:
        if sign := self._take("+", "-"):
            return Expression(sign, (self._signed(),))
        base = self._selected()
        return Expression("^", (base, self._signed())) if self._take("^") else base

    def _selected(self) -> Expression:
        whole = self._atom()
        while mark := self._take("$", "["):
            parts = self._arguments("]") if mark == "[" else (Expression(self._name()),)
            whole = Expression(mark, (whole, *parts))
        return whole

    def _atom(self) -> Expression:
        if self._take("("):
            inner = self._sum()
            self._expect(")")
            return Expression("(", (inner,))
        if _NUMBER.fullmatch(self._pending[-1]) or _STRING.fullmatch(self._pending[-1]):
            return Expression(self._pending.pop().replace("'", '"'))
        name = self._name()
        return Expression(name, self._arguments(")") if self._take("(") else ())

    def _name(self) -> str:
        if not _NAME.fullmatch(self._pending[-1]):
            self._fail("a name or a number")
        return self._pending.pop()

    def _arguments(self, end: str) -> tuple[Expression, ...]:
        arguments = [self._argument(end)]
        while self._take(","):
            arguments.append(self._argument(end))
        self._expect(end)
        return tuple(arguments)

    def _argument(self, end: str) -> Expression:
        if self._pending[-1] in (",", end):
            return Expression("")
        if self._pending[-2:-1] == ["="]:
            name = Expression(self._name())
            self._expect("=")
            return Expression("=", (name, self._sum()))
        return self._sum()

    def _take(self, *wanted: str) -> str | None:
        return self._pending.pop() if self._pending[-1] in wanted else None

    def _expect(self, token: str) -> None:
        if self._take(token) is None:
            self._fail(repr(token) if token else "the end")

    def _fail(self, wanted: str) -> NoReturn:
        found = quoted(self._pending[-1]) if self._pending[-1] else "the end"
        raise ArgumentError(
            f"Cannot read the formula {quoted(self._text)}: expected {wanted}, found {found}. "
            f"A formula looks like {_FORMS}."
        )
