"""R's rmgarch: dynamic conditional correlation."""

__all__: list[str] = []
