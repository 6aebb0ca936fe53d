"""Timing rivals in turn, and showing the ratios."""

import math
import time

_SECONDS_A_TURN = 0.15


def best_times(runs, rounds):
    """The least time of each run, in seconds; None for a run that is None.

    The runs take turns, so that a slow spell of the machine falls on all of them.
    """
    present = {name: run for name, run in runs.items() if run is not None}
    best = dict.fromkeys(present, math.inf)
    for name, run in present.items():
        if name != "R":
            run()  # Loads or compiles what it needs.
    for _ in range(rounds):
        for name, run in present.items():
            best[name] = min(best[name], _best_of_a_turn(run))
    return {name: best.get(name) for name in runs}


def _best_of_a_turn(run):
    best, spent = math.inf, 0.0
    while spent < _SECONDS_A_TURN:
        began = time.perf_counter()
        run()
        seconds = time.perf_counter() - began
        best, spent = min(best, seconds), spent + seconds
    return best


def milliseconds(seconds):
    return "absent" if seconds is None else figure(1000 * seconds)


def ratio(theirs, ours):
    return None if theirs is None else theirs / ours


def figure(value):
    if value is None:
        return "-"
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def geometric_mean(values):
    known = [value for value in values if value is not None]
    return math.prod(known) ** (1 / len(known)) if known else None


def print_table(headings, rows):
    """In Markdown, a row as soon as it is known."""
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
