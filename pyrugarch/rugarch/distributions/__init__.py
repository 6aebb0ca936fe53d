"""rugarch's functions of distributions."""

__all__: list[str] = []
