"""Agreement with R over many random fits: `python -m parity.sweeps --help`."""
