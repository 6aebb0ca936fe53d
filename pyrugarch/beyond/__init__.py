"""What R lacks."""

__all__: list[str] = []
