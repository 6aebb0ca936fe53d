"""R package."""

__all__: list[str] = []
