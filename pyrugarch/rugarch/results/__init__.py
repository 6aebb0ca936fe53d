"""The classes of rugarch's results, their slots and their printed text."""
