"""Tests of forecasts and of value at risk."""

__all__: list[str] = []
