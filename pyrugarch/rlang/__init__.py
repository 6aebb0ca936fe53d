"""R's habits: the random stream, number printing, named lists and argument matching."""
