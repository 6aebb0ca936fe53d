"""ARFIMA models with a constant variance."""

__all__: list[str] = []
