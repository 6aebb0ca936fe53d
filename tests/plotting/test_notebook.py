"""What a notebook shows, through IPython's own shell and inline backend."""

import json
import subprocess
import sys

NOTEBOOK = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

shell = InteractiveShell.instance()
shell.enable_gui = lambda gui=None: None
shell.enable_matplotlib("inline")
shell.display_formatter.active_types = shell.display_formatter.format_types
shown = []
for cell in sys.argv[1:]:
    with capture_output() as captured:
        shell.run_cell(cell).raise_error()
    shown.append([output.data.get("text/plain") if "image/png" not in output.data else "picture"
                  for output in captured.outputs])
print(json.dumps(shown))
"""
CELLS = {
    'from pyrugarch import *; fit = ugarchfit(ugarchspec(), data("dem2gbp"))': [],
    "plot(fit, which=3)": ["picture"],
    "figure = plot(fit, which=3)": ["picture"],
    "figure": ["picture"],
    "import matplotlib.pyplot as plt; plot(fit, 1, ax=plt.subplots()[1])": ["picture"],
    "display(ugarchspec())": "spec",
}


def test_results_show_as_in_r_and_plots_once(tmp_path, monkeypatch):
    from pyrugarch import ugarchspec

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    output = subprocess.check_output([sys.executable, "-c", NOTEBOOK, *CELLS], text=True)
    expected = [
        [repr(ugarchspec()).removesuffix("\n")] if each == "spec" else each
        for each in CELLS.values()
    ]
    assert json.loads(output.splitlines()[-1]) == expected
