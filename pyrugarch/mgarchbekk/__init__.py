"""R's mgarchBEKK."""

__all__: list[str] = []
