"""The classes of mgarchbekk's results, their slots and their printed text."""
