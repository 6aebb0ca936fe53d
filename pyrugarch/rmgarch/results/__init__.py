"""The classes of rmgarch's results, their slots and their printed text."""
