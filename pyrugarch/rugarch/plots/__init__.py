"""The plots of rugarch's results, drawn from their public methods and slots."""
