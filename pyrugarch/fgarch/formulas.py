"""The formulas of `garchFit`, such as `"100 * (SPI - SBI) ~ arma(1, 0) + garch(1, 1)"`.

The text is parsed into a tree by the grammar below, and never run as code.

    formula = [sum] "~" sum          sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed}
    signed  = ("+" | "-") signed | atom ["^" signed]
    atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.errors import ArgumentError
from pyrugarch.rlang.arguments import as_count, choose
from pyrugarch.rlang.printing import as_character

MOST_LAGS = 50
_MOST_TOKENS = 200

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_NAME = re.compile(r"`[^`]+`|(?:[^\W\d]|\.)[\w.]*")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{_NAME.pattern}|\S")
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
    "abs": np.abs,
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
}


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
            return as_character(float(self.head)) if _NUMBER.fullmatch(self.head) else self.head
        if self.head not in _OPERATORS:
            return f"{self.head.removesuffix('(')}({', '.join(parts)})"
        if len(parts) == 1:
            return self.head + parts[0]
        return (self.head if self.head in "/^" else f" {self.head} ").join(parts)

    def value(self, column: Callable[[str], Floats]) -> Any:
        """The arithmetic, on the columns that `column` finds by name."""
        if not self.operands:
            is_number = _NUMBER.fullmatch(self.head)
            return float(self.head) if is_number else column(self.head.strip("`"))
        values = [operand.value(column) for operand in self.operands]
        if self.head in _OPERATORS:
            return _OPERATORS[self.head](*([0.0, *values][-2:]))
        name = "I" if self.head == "(" else choose(self.head, _FUNCTIONS, "function in a formula")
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
    terms = right.operands if right.head == "+" else (right,)
    if len(terms) == 2 and (terms[0].head == "+" or terms[1].head == "arma"):
        raise ArgumentError(f"{text!r} must have at most one mean term, then one variance term.")
    mean = terms[0] if len(terms) == 2 else Expression("arma", (Expression("0"),) * 2)
    variance = terms[-1]
    order = Order(
        *_lags(mean, ("arma",), "mean"), *_lags(variance, ("garch", "aparch"), "variance")
    )
    if order.p == 0:
        raise ArgumentError(f"The first order of {variance}, the ARCH order, must be 1 or more.")
    whole = f"~{right}" if response is None else f"{response} ~ {right}"
    return Formula(response, variance.head, order, str(mean), str(variance), whole)


def _lags(term: Expression, models: tuple[str, ...], role: str) -> tuple[int, int]:
    if term.head in _FULL_FORMS:
        raise ArgumentError(
            f"Unknown formula term {term}. Write it in full, as {_FULL_FORMS[term.head]}; "
            "the choices are 'arma', 'garch', 'aparch'."
        )
    choose(term.head, models, f"{role} term in the formula,")
    texts = [str(operand) for operand in term.operands]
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
        self._pending: list[str] = ["", *reversed(_TOKEN.findall(text))]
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
        return self._chain(("*", "/"), self._signed)

    def _chain(self, operators: tuple[str, ...], operand: Callable[[], Expression]) -> Expression:
        left = operand()
        while operator := self._take(*operators):
            left = Expression(operator, (left, operand()))
        return left

    def _signed(self) -> Expression:
        if sign := self._take("+", "-"):
            return Expression(sign, (self._signed(),))
        base = self._atom()
        return Expression("^", (base, self._signed())) if self._take("^") else base

    def _atom(self) -> Expression:
        if self._take("("):
            return Expression("(", self._arguments())
        if _NUMBER.fullmatch(self._pending[-1]):
            return Expression(self._pending.pop())
        if not _NAME.fullmatch(self._pending[-1]):
            self._fail("a name or a number")
        name = self._pending.pop()
        return Expression(name, self._arguments() if self._take("(") else ())

    def _arguments(self) -> tuple[Expression, ...]:
        arguments = [self._sum()]
        while self._take(","):
            arguments.append(self._sum())
        self._expect(")")
        return tuple(arguments)

    def _take(self, *wanted: str) -> str | None:
        return self._pending.pop() if self._pending[-1] in wanted else None

    def _expect(self, token: str) -> None:
        if self._take(token) is None:
            self._fail(repr(token) if token else "the end")

    def _fail(self, wanted: str) -> NoReturn:
        found = repr(self._pending[-1]) if self._pending[-1] else "the end"
        raise ArgumentError(
            f"Cannot read the formula {self._text!r}: expected {wanted}, found {found}. "
            f"A formula looks like {_FORMS}."
        )
