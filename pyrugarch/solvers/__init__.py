"""Numerical optimisers and derivatives. Nothing here knows of GARCH."""
