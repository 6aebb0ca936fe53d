"""The one seam between the package and whatever runs its work: see `run_tasks`."""

from pyrugarch.parallel.clusters import Cluster
from pyrugarch.parallel.running import run_in_turn, run_tasks

__all__ = ["Cluster", "run_in_turn", "run_tasks"]
