"""R's habits: number printing, named lists, objects and argument matching."""
