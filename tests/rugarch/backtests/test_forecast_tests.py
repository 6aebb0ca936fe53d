import pickle

import numpy as np
import pytest

from pyrugarch import (
    ArgumentError,
    BerkowitzTest,
    DACTest,
    DataError,
    DataWarning,
    GMMTest,
    HLTest,
    PValueWarning,
    mcsTest,
    set_seed,
    show,
)

RNG = np.random.default_rng(1)
Z, U, LOSSES = RNG.normal(size=400), RNG.random(400), RNG.random((400, 3))


def test_results_pickle(capsys):
    results = BerkowitzTest(Z, 2), GMMTest(Z), HLTest(U), DACTest(Z, U - 0.5), mcsTest(LOSSES, 0.1)
    for result in results:
        show(pickle.loads(pickle.dumps(result)))
        assert capsys.readouterr().out == f"{result}\n"


def test_the_default_test_of_direction_is_the_first():
    assert DACTest(Z, U - 0.5) == DACTest(Z, U - 0.5, "PT")


@pytest.mark.parametrize("test", ["PT", "AG"])
def test_forecasts_of_one_sign(test):
    with pytest.warns(PValueWarning, match="never changes"):
        found = DACTest(U, Z, test)
    assert np.isnan(found.Stat)
    assert found.DirAcc == np.mean(Z > 0)


def test_a_far_outlier_leaves_the_tail_test_finite():
    test = BerkowitzTest(np.append(Z, -45), tail_test=True)
    assert 100 < test.LR < np.inf


def test_an_empty_tail():
    with pytest.warns(DataWarning, match="No value lies below"):
        BerkowitzTest(U, tail_test=True)


def test_hong_li_warns():
    with pytest.warns(DataWarning, match="no probabilities"):
        HLTest(Z)
    with pytest.warns(PValueWarning, match="lags of 2"):
        assert HLTest(U, 1).statistic.isna().tolist() == [True] * 6 + [False]


def test_twin_models_stay_in_the_set_together():
    set_seed(1)
    found = mcsTest(np.column_stack([U, U + LOSSES[:, 0], U]), 0.05)
    assert (sorted(found.includedR), found.excludedSQ.tolist()) == ([1, 3], [2])


def test_the_set_does_not_depend_on_the_order_of_the_columns():
    losses, found = LOSSES + np.array([0, 0.02, 0.2]), []
    for columns in ([0, 1, 2], [2, 0, 1]):
        set_seed(1)
        test = mcsTest(losses[:, columns], 0.05, nblock=3)
        found.append(([columns[k - 1] for k in test.includedR], test.pvalsR.tolist()))
    assert found[0] == found[1]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: DACTest(Z, Z, "pt"), ArgumentError, "nearest valid name is 'PT'"),
        (lambda: BerkowitzTest(Z, 0), ArgumentError, "lags"),
        (lambda: BerkowitzTest(np.append(Z, np.inf)), DataError, "infinite"),
        (lambda: BerkowitzTest(np.ones(9)), DataError, "constant"),
        (lambda: GMMTest(Z[:6]), DataError, "too short"),
        (lambda: GMMTest(np.sign(Z)), DataError, "collinear"),
        (lambda: GMMTest(Z, kurt=[3, 4]), DataError, "kurt has 2"),
        (lambda: HLTest(U, kernel="normal"), ArgumentError, "quartic"),
        (lambda: mcsTest(U, 0.1), DataError, "one column"),
        (lambda: mcsTest(LOSSES, 0.1, 10**7), ArgumentError, "limit"),
        (lambda: mcsTest(LOSSES, 0.1, nblock=401, boot="block"), ArgumentError, "nblock"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
