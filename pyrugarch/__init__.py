"""R's GARCH packages in Python."""
