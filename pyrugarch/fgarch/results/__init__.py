"""The classes of fgarch's results, their slots and their printed text."""
