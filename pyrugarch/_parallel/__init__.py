"""The one seam between the package and whatever runs its work: see `run_tasks`."""

from pyrugarch._parallel.clusters import Cluster
from pyrugarch._parallel.running import run_in_turn, run_tasks

__all__ = ["Cluster", "run_in_turn", "run_tasks"]
