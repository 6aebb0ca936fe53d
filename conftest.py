"""Options of the test run, and its account of what each R package was compared with."""

import importlib.util
import sys
from collections import Counter

import pytest

LACKS_NLOPT = not importlib.util.find_spec("nlopt")
LISTS = {
    "matched on moved data": "cases that matched only with the data's last place moved",
    "undetermined": "undetermined cases, skipped: R's own values move too far to judge ours",
}


def pytest_addoption(parser):
    parser.addoption("--stored", action="store_true", help="use R's stored results, even with R")
    parser.addoption(
        "--live", default="", metavar="A,B", help="fail unless these R packages can run live"
    )
    parser.addoption("--live-only", action="store_true", help="leave out cases that R cannot run")
    parser.addoption("--cases", default="", metavar="A,B", help="only these modules of cases")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """Where a plain install has no nlopt, the tests that need its solver are skipped."""
    from pyrugarch._optimize.nloptr import NO_NLOPT

    try:
        return (yield)
    except Exception as error:
        if NO_NLOPT in str(error) and LACKS_NLOPT:
            pytest.skip("needs nlopt")
        raise


def pytest_runtest_teardown(item):
    """Examples leave their figures open, as a user would."""
    if isinstance(item, pytest.DoctestItem) and "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


def pytest_terminal_summary(terminalreporter):
    kinds = ("passed", "failed", "skipped")
    reports = [r for kind in kinds for r in terminalreporter.stats.get(kind, [])]
    notes = [dict(getattr(report, "user_properties", ())) for report in reports]
    cases = [each for each in notes if "compared with" in each]
    if cases:
        terminalreporter.section("parity with R")
    for source, count in sorted(Counter(each["compared with"] for each in cases).items()):
        terminalreporter.write_line(f"{source}: {count} cases")
    for key, heading in LISTS.items():
        if names := sorted(each[key] for each in cases if key in each):
            terminalreporter.write_line("\n  ".join([f"{heading}: {len(names)}", *names]))
