"""How often we agree with R, beside how often R agrees with itself."""

import hashlib
import pickle
from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from parity.harness.cases import Case, r_version_of
from parity.harness.compare import differences
from parity.harness.tolerances import FIT, LOG_LIKELIHOOD_NAMES, NUDGES
from pyrugarch.errors import PyrugarchError


@dataclass(frozen=True)
class Verdict:
    """How one run differs from R's."""

    problems: list

    @property
    def same_likelihood(self):
        return not any(line.partition(":")[0] in LOG_LIKELIHOOD_NAMES for line in self.problems)

    @property
    def same_throughout(self):
        return not self.problems


def judge(sweep, choices, returns, cache_folder):
    """Our verdict and that of R on moved data; None if R itself has no answer."""
    case = Case("", "", sweep.PACKAGE, partial(sweep.run, returns=returns, **choices), FIT)
    key = repr((sweep.__name__, r_version_of(sweep.PACKAGE), choices, returns.tobytes()))
    reference, held_out = _cached(partial(_r_runs, case), key, cache_folder)
    if not reference:
        return None
    try:
        ours = case.in_python()
    except (PyrugarchError, KeyError):  # A fit that did not converge has no estimates.
        ours = {}
    return tuple(Verdict(differences(run, reference, FIT)) for run in (ours, held_out))


def _r_runs(case):
    # The run that R is judged by has no part in the allowance for R's noise.
    return _or_nothing(case.in_r), _or_nothing(partial(case.in_r_once, NUDGES + 1))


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


def table(trials):
    """Shares of agreement, from pairs of group names and verdicts."""
    groups = defaultdict(list)
    for names, verdicts in trials:
        for name in names:
            groups[name].append(verdicts)
    lines = [
        "| fits | count | likelihood: ours | R with itself | all values: ours | R with itself |",
        "|---|---|---|---|---|---|",
    ]
    everything = [verdicts for _, verdicts in trials]
    for name, verdicts in [*sorted(groups.items()), ("all", everything)]:
        shares = [
            sum(getattr(pair[side], measure) for pair in verdicts) / len(verdicts)
            for measure in ("same_likelihood", "same_throughout")
            for side in (0, 1)
        ]
        lines.append(f"| {name} | {len(verdicts)} | {' | '.join(f'{s:.1%}' for s in shares)} |")
    return "\n".join(lines)
