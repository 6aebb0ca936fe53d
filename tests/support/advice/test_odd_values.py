"""Whatever is given for any argument, the answer is a result or a short error of our own."""

import warnings

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from pyrugarch._support.advice.quoting import quoted
from tests.support.advice import calls

_LONGEST = 600
ODD = {
    "ragged": [[1, 2], [3]],
    "mixed": [1, [2, 3]],
    "past a float": 10**400,
    "past 64 bits": 10**30,
    "huge in a list": [10**400, 1],
    "array": np.array([1.0, 2, 3]),
    "series": pd.Series(calls.X),
    "spec": calls.SPEC,
}


def faults_of(name):
    function, arguments = calls.call_of(name)
    # A call that fails anyway would hide the faults.
    function(**arguments)
    for place in calls.places(function):
        for label, value in ODD.items():
            for fault in faults_in(function, calls.changed(arguments, place, value)):
                yield f"{name}, {place}, {label}: {fault}"
        plt.close("all")


def faults_in(function, arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", p.PyrugarchWarning)
        try:
            function(**arguments)
            texts = []
        except p.PyrugarchError as error:
            texts = [str(error)]
        except Exception as error:
            return [repr(error)]
    ours = [each for each in caught if issubclass(each.category, p.PyrugarchWarning)]
    texts += [str(each.message) for each in ours]
    misplaced = [each.filename for each in ours if each.filename != __file__]
    return misplaced + [text for text in texts if len(text) > _LONGEST or "\n" in text]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", calls.functions())
def test_functions(name):
    assert list(faults_of(name)) == []


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("maker", calls.MAKERS)
def test_methods(maker):
    assert [fault for name in calls.methods(maker) for fault in faults_of(name)] == []


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: p.ugarchfit(calls.SPEC, [10**400, 1]), "data"),
        (lambda: p.ugarchpath(calls.FIXED, 10**400), "n_sim .* an integer of about 401 digits"),
        (lambda: p.ugarchpath(calls.FIXED, presigma=[1, [2, 3]]), "rows of presigma"),
        (lambda: p.ugarchpath(calls.FIXED, calls.X), "n_sim .* an array of 300 values"),
        (lambda: p.ugarchfit(calls.SPEC, calls.X, calls.SPEC), "out_sample .* a uGARCHspec"),
    ],
)
def test_the_error_names_the_argument(action, message):
    with pytest.raises(p.PyrugarchError, match=message):
        action()


def test_values_are_quoted_briefly():
    assert quoted((1, np.float64(2.5), "a")) == "(1, 2.5, 'a')"
    assert quoted({"a": [calls.SPEC]}) == "{'a': [a uGARCHspec]}"
    assert quoted([0] * 10**6) == "[0, 0, 0, 0, 0, 0, ...]"
    assert quoted(calls.TWO) == "a DataFrame of 300 by 2 values"
    assert len(quoted("a" * 1000)) == 80
