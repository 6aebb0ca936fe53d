"""The classes of tseries's results, their slots and their printed text."""
