"""A progress bar, where someone is there to see it."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pyrugarch._parallel.batches import is_in_task

_QUIET_SECONDS = 2.0


@contextmanager
def progress(total: int, description: str) -> Iterator[Callable[[int], object]]:
    """Yields what to tell of finished tasks. Short runs, and runs within a task, show nothing."""
    if is_in_task() or not _is_interactive():
        yield lambda count: None
        return
    with warnings.catch_warnings():
        # In a notebook without ipywidgets, tqdm warns that it will draw the bar as text.
        warnings.simplefilter("ignore")
        from tqdm.auto import tqdm

    with tqdm(total=total, desc=description, delay=_QUIET_SECONDS, leave=False) as bar:
        yield bar.update


def _is_interactive() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel") or (sys.stderr is not None and sys.stderr.isatty())
