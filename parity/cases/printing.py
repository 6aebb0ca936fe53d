"""Numbers and tables as text, on seeded values that are hard to print."""

from math import inf, nan
from random import Random

import numpy as np

from parity.harness import case
from pyrugarch._rlang import printing
from pyrugarch._rlang.missing import NA

KINDS = {
    "ordinary": lambda g: g.uniform(-1, 1) * 10 ** g.randint(-3, 3),
    "small": lambda g: g.uniform(-1, 1) * 10 ** g.randint(-8, -3),
    "short": lambda g: float(f"{g.randint(-20, 20)}e{g.randint(-5, 6)}"),
    "ties": lambda g: float(f"{g.randint(-999, 999)}5e{g.randint(-6, -1)}"),
    "far_ties": lambda g: float(
        f"{g.randint(1, 9)}.{'0' * g.randint(0, 14)}5e{g.randint(-40, 40)}"
    ),
    "nines": lambda g: float(f"9.{'9' * g.randint(0, 16)}{g.randint(0, 9)}e{g.randint(-5, 16)}"),
    "extreme": lambda g: float(f"{g.uniform(-9, 9):.{g.randint(0, 16)}f}e{g.randint(-323, 307)}"),
    "special": lambda g: g.choice([NA, nan, inf, -inf, 0.0, -0.0, 1.5, -1e5]),
}
WORDS = np.array(["mu", "", "Q(10)", 'a "b"', "back\\slash", "a rather long label", "alpha1"])


def numbers(kind, *shape):
    generator = Random(1)
    return np.reshape([kind(generator) for _ in range(np.prod(shape))], shape)


def labels(count):
    return [f"{word}{i}" for i, word in enumerate(np.resize(WORDS, count))]


def shown(r, python, r_body):
    """The text from `python`, and what R writes for the same arguments (..1, ..2, ...)."""
    source = f"function(...) paste(capture.output({r_body}), collapse = '\\n')"
    return r.twin(python=python, r=source)


@case("base", kind=KINDS, name=["round", "signif"])
def rounding_to_the_last_bit(r, kind, name):
    function = {"round": printing.r_round, "signif": printing.signif}[name]
    exactly = r.twin(
        python=lambda x, digits: [f"{y + 0:.17g}" for y in function(x, digits)],
        r=f"function(x, digits) sub('NA|NaN', 'nan', sub('I', 'i', sprintf('%.17g', "
        f"{name}(x, digits) + 0)))",
    )
    return [exactly(numbers(kind, 25), digits) for digits in (-2, 0, 1, 3, 6, 15, 310)]


@case("base", kind=KINDS)
def common_format(r, kind):
    together = r.twin(
        python=lambda x, digits, nsmall: printing.format_numbers(x, digits, nsmall),
        r="function(x, digits, nsmall) format(x, digits = digits, nsmall = nsmall)",
    )
    settings = [(1, 0), (3, 0), (4, 2), (7, 0), (7, 5), (15, 0), (17, 0)]
    rows = numbers(kind, len(settings), 6)
    return [together(row, *setting) for row, setting in zip(rows, settings, strict=True)]


@case("base", scipen=[-3, 1, 6])
def leaning_to_one_notation(r, scipen):
    each = r.twin(
        python=lambda x, n: [printing.format_numbers(y, 4, scipen=n)[0] for y in x],
        r="function(x, n) sapply(x, format, digits = 4, scientific = n)",
    )
    return each(1.5 * 10.0 ** np.arange(-13, 14), scipen)


@case("base", kind=KINDS)
def single_numbers(r, kind):
    cat = shown(
        r, lambda x: "\n".join(map(printing.format_number, x)), "for (x in ..1) cat(x, fill = TRUE)"
    )
    paste = r.twin(python=lambda x: list(map(printing.as_character, x)), r="paste")
    return {"cat": cat(numbers(kind, 60)), "paste": paste(numbers(kind, 60))}


@case("base", kind=KINDS, named=[False, True])
def numeric_vector(r, kind, named):
    show = shown(r, printing.format_vector, "print(setNames(..1, ..2), digits = ..3)")
    return show(numbers(kind, 23), labels(23) if named else None, 5)


@case("base", named=[False, True], quote=[False, True])
def string_vector(r, named, quote):
    body = "print(setNames(..1, ..2), digits = ..3, print.gap = ..4, quote = ..5)"
    show = shown(r, lambda x, n, d, g, q: printing.format_vector(x, n, d, g, q), body)
    return show(np.resize(WORDS, 12), labels(12) if named else None, 7, 2, quote)


def matrix(r, values, named, **options):
    names = [labels(count) if named else None for count in values.shape]
    body = "(function(x, rows, columns, ...) print(`dimnames<-`(x, list(rows, columns)), ...))(...)"
    return shown(r, printing.format_matrix, body)(values, *names, **options)


@case("base", kind=KINDS, named=[False, True])
def numeric_matrix(r, kind, named):
    return matrix(r, numbers(kind, 9, 8), named, digits=4, na_print="-" if named else None)


@case("base", named=[False, True], quote=[False, True], right=[False, True])
def string_matrix(r, named, quote, right):
    return matrix(r, np.resize(WORDS, (3, 6)), named, quote=quote, right=right, print_gap=2)


@case("base", shape={"no_rows": (0, 3), "no_columns": (2, 0), "nothing": (0, 0)})
def empty_matrix(r, shape):
    show = shown(r, lambda s: printing.format_matrix(np.zeros(s)), "matrix(0, ..1[1], ..1[2])")
    return show(shape)


@case("base", kind=KINDS)
def data_frame(r, kind):
    def ours(x, words, names):
        return printing.format_data_frame(dict(zip(names, [words, *x.T], strict=True)), None, 4)

    show = shown(r, ours, "print(setNames(data.frame(..2, ..1), ..3), digits = 4)")
    return show(numbers(kind, len(WORDS), 7), WORDS, labels(8))


P_VALUES = {
    "mixed": [0.73, 0.1, 0.05, 0.0099, 0.001, 1.234e-4, 5.6e-9, 1e-20, NA],
    "tiny": [0, 1e-17, 1e-300],
    "short": [0.5, 0, 1],
    "no_stars": [0.1, 0.25, 0.9],
    "missing": [nan, NA, nan],
}


@case("base", p=P_VALUES)
def p_values(r, p):
    return [r.twin(python=printing.format_pval, r="format.pval")(p, d) for d in range(1, 8)]


@case("stats", kind=KINDS, p=P_VALUES)
def coefficient_table(r, kind, p):
    table = np.column_stack([numbers(kind, len(p), 3), p])
    body = "printCoefmat(`dimnames<-`(..1, list(..2, ..3)), digits = ..4)"
    columns = ["Estimate", "Std. Error", "t value", "Pr(>|t|)"]
    return shown(r, printing.format_coefmat, body)(table, labels(len(p)), columns, 4)


@case("stats", p=[0.04321, 1e-20])
def short_test(r, p):
    body = """structure(class = 'htest', list(method = ..1, data.name = ..2,
        statistic = unlist(..3), parameter = unlist(..4), p.value = ..5))"""
    show = shown(r, printing.format_htest, body)
    return show("Box-Ljung test", "Residuals", {"X-squared": 1059.8512}, {"df": 2}, p)


@case("stats", null={"one": {"mean": 0.5}, "two": {"a": 1, "b": 2.25}, "none": None})
def long_test(r, null):
    def ours(method, null):
        return printing.format_htest(
            method,
            "x",
            alternative="less",
            null_value=null,
            conf_int=(-inf, 1 / 3),
            estimate={"m": 0.1},
        )

    body = """structure(class = 'htest', list(method = ..1, data.name = 'x', alternative = 'less',
        null.value = unlist(..2), conf.int = structure(c(-Inf, 1/3), conf.level = 0.95),
        estimate = c(m = 0.1)))"""
    return shown(r, ours, body)("A test with a name too long for one line " * 3, null)


@case("base", width=[5, 20, 72])
def paragraphs(r, width):
    text = "One sentence.  Another one. A third (short.)  More\nwords   here.\n\nNew paragraph\n\n"
    return r.twin(python=printing.strwrap, r="strwrap")(text, width, 2, 1, "> ")
