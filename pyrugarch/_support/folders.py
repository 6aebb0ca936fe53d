"""The one folder outside its installation that the package writes to."""

import os
import sys
from pathlib import Path


def cache_folder() -> Path:
    """PYRUGARCH_CACHE, or the platform's place for a user's caches."""
    if chosen := os.environ.get("PYRUGARCH_CACHE"):
        return Path(os.path.expanduser(chosen))
    variable, usual = {
        "win32": ("LOCALAPPDATA", "~/AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "~/Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", "~/.cache"))
    return Path(os.path.expanduser(os.environ.get(variable) or usual), "pyrugarch")
