"""Time pyrugarch beside the peers that are installed, and print the ratios as Markdown."""

import argparse
import os
import warnings

# Before NumPy and R load their BLAS: every contender gets one thread.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

from benchmarks import fits, lesson, means_and_backtests, multivariate, peers, processes, refits

SECTIONS = {
    section.__name__: section
    for section in (
        *(fits.headline, fits.models, fits.distributions, fits.others),
        *(lesson.lesson, processes.length),
        *(refits.roll, refits.workers, refits.scaling),
        *(means_and_backtests.means, means_and_backtests.backtests),
        *(multivariate.dcc, multivariate.wide),
    )
}
_FORMER_NAMES = {"start": "lesson"}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(SECTIONS)}; by default all")
    parser.add_argument("--rounds", type=int, default=3, help="turns that each contender gets")
    arguments = parser.parse_args()
    arguments.sections = [_FORMER_NAMES.get(name, name) for name in arguments.sections]
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")

    packages = ("pyrugarch", *peers.R_PACKAGES, *peers.PYTHON_PACKAGES)
    print(", ".join(f"{name} {peers.version_of(name) or 'absent'}" for name in packages))
    warnings.simplefilter("ignore")
    for name in arguments.sections or SECTIONS:
        print(f"\n{SECTIONS[name].__doc__}")
        SECTIONS[name](arguments.rounds)


if __name__ == "__main__":
    main()
