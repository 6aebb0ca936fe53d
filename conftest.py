"""Options of the test run, and its account of what each R package was compared with."""

from collections import Counter


def pytest_addoption(parser):
    parser.addoption("--stored", action="store_true", help="use R's stored results, even with R")
    parser.addoption(
        "--live", default="", metavar="A,B", help="fail unless these R packages can run live"
    )
    parser.addoption("--cases", default="", metavar="A,B", help="only these modules of cases")


def pytest_terminal_summary(terminalreporter):
    reports = [r for kind in ("passed", "failed") for r in terminalreporter.stats.get(kind, [])]
    sources = Counter(v for r in reports for key, v in r.user_properties if key == "compared with")
    if sources:
        terminalreporter.section("parity with R")
    for source, count in sorted(sources.items()):
        terminalreporter.write_line(f"{source}: {count} cases")
    for report in reports:
        if name := dict(report.user_properties).get("matched on moved data"):
            terminalreporter.write_line(f"{name} matched only with the data's last place moved")
