"""Where on this computer a data file may be."""

import os
import re
import sys
from collections.abc import Iterator
from glob import escape, glob
from pathlib import Path

# Where R keeps packages unless told otherwise: the user's own first, then the system's.
_USUAL_LIBRARIES = (
    "~/R/*-library/*",
    "~/Library/R/*/*/library",
    "~/Library/R/*/library",
    "~/AppData/Local/R/win-library/*",
    "~/Documents/R/win-library/*",
    f"{escape(sys.prefix)}/lib/R/library",
    "/usr/local/lib/R/*library",
    "/usr/lib*/R/*library",
    "/opt/R/*/lib/R/library",
    "/opt/homebrew/lib/R/*/site-library",
    "/Library/Frameworks/R.framework/Versions/*/Resources/library",
    "C:/Program Files/R/R-*/library",
)


def local_file(name: str, package: str) -> Path | None:
    """The `.rda` file in the folder named by PYRUGARCH_DATA, or else in an installed R package."""
    chosen = os.environ.get("PYRUGARCH_DATA")
    folders = [Path(os.path.expanduser(chosen))] if chosen else []
    folders += [library / package / "data" for library in _r_libraries()]
    return next(filter(os.path.isfile, (folder / f"{name}.rda" for folder in folders)), None)


def _r_libraries() -> Iterator[Path]:
    patterns = [
        # R fills in %v, %p and the like with its version and platform.
        re.sub("%[Vvpoa]", "*", escape(folder))
        for variable in ("R_LIBS", "R_LIBS_USER", "R_LIBS_SITE")
        for folder in os.environ.get(variable, "").split(os.pathsep)
        if folder
    ]
    if home := os.environ.get("R_HOME"):
        patterns.append(f"{escape(home)}/*library")
    for pattern in (*patterns, *_USUAL_LIBRARIES):
        yield from map(Path, sorted(glob(os.path.expanduser(pattern)), reverse=True))
