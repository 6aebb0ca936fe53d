"""Run the cases in R and store the results: `python -m parity.regenerate [MODULE ...]`."""

import sys

from parity.harness import store
from parity.harness.cases import cases_of, module_names, r_version_of


def regenerate(module):
    cases = cases_of(module)
    for case in cases:
        if not case.can_run_live():
            since = "" if case.since == "0" else f" {case.since} or later"
            blas = ", with the reference BLAS" if case.reference_blas else ""
            sys.exit(f"{module} needs R, rpy2 and the R package {case.package}{since}{blas}.")
    packages = sorted({"base", *(case.package for case in cases)})
    versions = {package: r_version_of(package) for package in packages}
    store.save(module, versions, {case.name: _run(case) for case in cases})
    print(f"{module}: stored {len(cases)} cases from {versions}")


def _run(case):
    try:
        return case.in_r()
    except Exception as error:
        error.add_note(f"in the case {case.name}")
        raise


if __name__ == "__main__":
    for name in sys.argv[1:] or module_names():
        regenerate(name)
