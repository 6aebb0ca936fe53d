"""The cases. Each module's results from R are stored under its name."""
