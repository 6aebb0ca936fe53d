import platform

import pytest

from parity.harness.cases import Case, cases_of, module_names, r_version_of
from parity.harness.store import stored_leaves, stored_version
from parity.retries import DECIDED_BY_ROUNDING, FURTHER_TRIES
from pyrugarch.interop.compare import compare
from pyrugarch.interop.flatten import flatten
from pyrugarch.interop.tolerances import FIT


def pytest_generate_tests(metafunc):
    if "case" not in metafunc.fixturenames:
        return
    chosen = metafunc.config.getoption("cases")
    cases = [
        c for module in (chosen.split(",") if chosen else module_names()) for c in cases_of(module)
    ]
    if metafunc.config.getoption("live_only"):
        # A package that was to run live must stay, so that its absence fails.
        demanded = metafunc.config.getoption("live").split(",")
        cases = [case for case in cases if case.package in demanded or case.can_run_live()]
    metafunc.parametrize("case", cases, ids=[case.title for case in cases])


def test_matches_r(case, pytestconfig, record_property):
    if case.package in pytestconfig.getoption("live").split(","):
        assert r_version_of(case.package), f"R's {case.package} was to run live, and cannot"

    # Read even for a live run, so that no case can go without a stored result.
    theirs = stored_leaves(case)
    if not pytestconfig.getoption("stored") and case.can_run_live():
        record_property("compared with", f"{case.package} {r_version_of(case.package)}, live")
        theirs = case.in_r()
    else:
        record_property("compared with", f"{case.package} {stored_version(case)}, stored")

    assert theirs, "R returned nothing to compare"
    found, nudge = compared(case, theirs)
    if found.differing:
        pytest.fail("\n".join(found.differing), pytrace=False)
    if nudge:
        record_property("matched on moved data", case.title)
    if found.undetermined:
        paths = ", ".join(line.partition(":")[0] or "the result" for line in found.undetermined)
        record_property("undetermined", f"{case.title} ({paths})")
        pytest.skip(f"undetermined: {found.undetermined[0]}")


def compared(case, theirs):
    """With the way that the data had to be moved, which is 0 if they were not."""
    first = compare(case.in_python(), theirs, case.tolerance)
    if first.differing and case.title in DECIDED_BY_ROUNDING:
        for nudge in range(1, 1 + FURTHER_TRIES):
            if not (found := compare(case.in_python(nudge), theirs, case.tolerance)).differing:
                return found, nudge
    return first, 0


def test_the_listed_cases_are_fits():
    modules = {title.partition(":")[0] for title in DECIDED_BY_ROUNDING}
    fits = {c.title for module in modules for c in cases_of(module) if c.tolerance.movements}
    assert fits >= DECIDED_BY_ROUNDING


@pytest.mark.parametrize("title", [min(DECIDED_BY_ROUNDING), "other:case"])
def test_only_a_listed_case_is_tried_again(title):
    misses_at_first = Case(*title.split(":"), "base", lambda r: float(r.nudged(1.0) != 1), FIT)
    found, _ = compared(misses_at_first, flatten(1.0))
    assert bool(found.differing) == (title not in DECIDED_BY_ROUNDING)


def test_the_probe_tells_the_reference_blas_from_openblas():
    if not r_version_of("base") or platform.machine() != "x86_64":
        pytest.skip("needs R and rpy2, on x86-64")
    from parity.harness.r_side import from_source, rounds_as_reference_blas

    library = from_source("extSoftVersion()[['BLAS']]")[0]
    if "openblas" not in library and "/blas/libblas" not in library:
        pytest.skip("needs Debian's reference BLAS, or OpenBLAS")
    assert rounds_as_reference_blas() == ("openblas" not in library)
