"""Many fits at once: rolls, bootstraps, simulated distributions and several series."""

__all__: list[str] = []
