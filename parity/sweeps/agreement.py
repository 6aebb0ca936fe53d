"""How often we agree with R, beside how often R agrees with itself."""

import hashlib
import pickle
import warnings
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from parity.harness.cases import Case, r_version_of
from parity.harness.python_side import PythonSide
from parity.sweeps import misses
from parity.sweeps.patience import within_seconds
from pyrugarch.errors import FalseMaximumWarning, PyrugarchError
from pyrugarch.interop.compare import compare
from pyrugarch.interop.tolerances import FIT, LOG_LIKELIHOOD_NAMES, NUDGES

_LONGEST_WAIT = 3600


@dataclass(frozen=True)
class Verdict:
    """How one run differs from R's."""

    problems: list
    undetermined: list
    is_false_maximum: bool = False

    @property
    def same_likelihood(self):
        return not any(line.partition(":")[0] in LOG_LIKELIHOOD_NAMES for line in self.problems)

    @property
    def same_throughout(self):
        return not self.problems and not self.undetermined

    @property
    def first_problem(self):
        return (self.problems or self.undetermined)[0]

    @property
    def is_undetermined(self):
        """Nothing differs, but R's noise is too large to say that everything agrees."""
        return bool(self.undetermined) and not self.problems


def judge(sweep, choices, returns, cache_folder, quick=False, patience=None):
    """Our verdict and that of R on moved data; None if R has no answer in `patience` seconds."""
    case, key = _case(sweep, choices, returns)
    runs, key = (_quick_r_runs, f"quick {key}") if quick else (_r_runs, key)
    compute = partial(runs, case)
    if patience:
        compute = partial(within_seconds, patience, compute, ({}, {}))
    reference, held_out = _cached(compute, key, cache_folder)
    if not reference:
        return None
    try:
        ours = case.in_python()
    except (PyrugarchError, KeyError):  # A fit that did not converge has no estimates.
        ours = {}
    verdict = Verdict(*compare(ours, reference, FIT), _passes_false_maximum(case))
    return verdict, Verdict(*compare(held_out, reference, FIT))


def _passes_false_maximum(case):
    """Whether a user's fit, without `keep_false_maximum`, leaves the place where R stops."""
    with (
        warnings.catch_warnings(record=True, action="always") as caught,
        suppress(PyrugarchError, KeyError),
    ):
        case.run(PythonSide())
    return any(each.category is FalseMaximumWarning for each in caught)


def explain_miss(sweep, choices, returns, cache_folder, patience):
    """For the sweeps of rugarch."""
    case, key = _case(sweep, choices, returns)
    compute = partial(misses.evidence_from_r, case, patience or _LONGEST_WAIT)
    return misses.explain(case, _cached(compute, f"evidence {key}", cache_folder))


def _case(sweep, choices, returns):
    """With its key in the cache."""
    run = partial(sweep.run, returns=returns, **choices)
    case = Case("", "", sweep.PACKAGE, run, FIT, keep_false_maximum=True)
    return case, repr((sweep.__name__, r_version_of(sweep.PACKAGE), choices, returns.tobytes()))


def _r_runs(case):
    # The run that R is judged by has no part in the allowance for R's noise.
    return _or_nothing(case.in_r), _or_nothing(partial(case.in_r_once, NUDGES + 1))


def _quick_r_runs(case):
    """The log-likelihood needs no allowance for R's noise, which spares most of R's runs."""
    base, held_out = (_or_nothing(partial(case.in_r_once, nudge)) for nudge in (0, NUDGES + 1))
    return {name: leaf for name, leaf in base.items() if name in LOG_LIKELIHOOD_NAMES}, held_out


def _or_nothing(run):
    from rpy2.rinterface_lib.embedded import RRuntimeError

    try:
        return run()
    except RRuntimeError:
        return {}


def _cached(compute, key, folder):
    if folder is None:
        return compute()
    path = folder / hashlib.sha256(key.encode()).hexdigest()
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(compute()))
    return pickle.loads(path.read_bytes())


def table(trials, quick=False):
    """Shares of agreement, from pairs of group names and verdicts."""
    groups = defaultdict(list)
    for names, verdicts in trials:
        for name in names:
            groups[name].append(verdicts)
    measures = {"same_likelihood": "likelihood"} | (
        {} if quick else {"same_throughout": "all values", "is_undetermined": "undetermined"}
    )
    headings = "".join(f" {title}: ours | R with itself |" for title in measures.values())
    lines = [f"| fits | count |{headings} false maxima |", "|---" * (3 + 2 * len(measures)) + "|"]
    everything = [verdicts for _, verdicts in trials]
    for name, verdicts in [*sorted(groups.items()), ("all", everything)]:
        shares = [
            sum(getattr(pair[side], measure) for pair in verdicts) / len(verdicts)
            for measure in measures
            for side in (0, 1)
        ]
        false_maxima = sum(ours.is_false_maximum for ours, _ in verdicts)
        cells = [name, len(verdicts), *(f"{share:.1%}" for share in shares), false_maxima]
        lines.append(f"| {' | '.join(map(str, cells))} |")
    return "\n".join(lines)
