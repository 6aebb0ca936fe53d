"""The one seam between the package and whatever runs its work: see `run_tasks`."""

from pyrugarch._parallel.clusters import Cluster
from pyrugarch._parallel.scheduler import run_serially, run_tasks

__all__ = ["Cluster", "run_serially", "run_tasks"]
