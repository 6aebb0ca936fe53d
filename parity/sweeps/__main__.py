"""Fit random models to random windows of returns, here and in R, and report the agreement."""

import argparse
import importlib
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import pyrugarch
from parity.harness.cases import r_version_of
from parity.sweeps.agreement import explain_miss, judge, table
from parity.sweeps.misses import summary

WINDOW_LENGTHS = (500, 1000, 1500)
UNITS = {"decimals": 1, "percent": 100}


def _arguments():
    parser = argparse.ArgumentParser(prog="python -m parity.sweeps", description=__doc__)
    parser.add_argument("sweep", help="a module of parity/sweeps, such as rugarch")
    parser.add_argument("--data", type=Path, help="CSV of returns in decimals, a column a series")
    parser.add_argument("--fits", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cache", type=Path, help="a folder that keeps R's results between runs")
    parser.add_argument("--quick", action="store_true", help="compare the log-likelihood alone")
    parser.add_argument("--patience", type=int, help="the seconds that R may spend on a fit")
    parser.add_argument("--explain", action="store_true", help="look into rugarch's misses")
    return parser.parse_args()


def _returns(path):
    if path is None:
        return np.log(pyrugarch.data("EuStockMarkets")).diff().dropna()
    return _exactly(pd.read_csv(path).select_dtypes("float").columns, path)


def _exactly(columns, path):
    """The default parser of pandas 2 can miss the last digit."""
    return pd.read_csv(path, usecols=columns, converters=dict.fromkeys(columns, float))


def _window(returns, rng, units):
    column, length = str(rng.choice(returns.columns)), int(rng.choice(WINDOW_LENGTHS))
    start, unit = int(rng.integers(len(returns) - length)), str(rng.choice(list(units)))
    values = returns[column].to_numpy()[start : start + length] * units[unit]
    return values, unit, f"{column}[{start}:{start + length}] in {unit}"


def main():
    arguments = _arguments()
    sweep = importlib.import_module(f"parity.sweeps.{arguments.sweep}")
    if not r_version_of(sweep.PACKAGE):
        sys.exit(f"A sweep needs R, rpy2 and the R package {sweep.PACKAGE}.")
    if arguments.explain and sweep.PACKAGE != "rugarch":
        sys.exit("--explain is for the sweeps of rugarch.")
    returns, trials, explanations = _returns(arguments.data), [], []
    for number in range(arguments.fits):
        rng = np.random.default_rng([arguments.seed, number])
        values, unit, window = getattr(sweep, "window", _window)(returns, rng, UNITS)
        group, choices = sweep.draw(rng)
        verdicts = judge(
            sweep, choices, values, arguments.cache, arguments.quick, arguments.patience
        )
        if verdicts is not None:
            trials.append(((group, f"in {unit}"), verdicts))
        if verdicts is None or not verdicts[0].same_throughout:
            problem = verdicts[0].first_problem if verdicts else "R has no answer"
            print(f"{number}: {window}, {choices}\n    {problem}", flush=True)
        if arguments.explain and verdicts and not verdicts[0].same_likelihood:
            found = explain_miss(sweep, choices, values, arguments.cache, arguments.patience)
            explanations.append(found)
            print(f"    {found}", flush=True)
    print(f"\n{sweep.PACKAGE} {r_version_of(sweep.PACKAGE)}; R had no answer in", end=" ")
    print(f"{arguments.fits - len(trials)} of {arguments.fits} fits, which are left out.\n")
    print(table(trials, arguments.quick))
    if arguments.explain:
        print(f"\n{summary(explanations)}")


if __name__ == "__main__":
    main()
