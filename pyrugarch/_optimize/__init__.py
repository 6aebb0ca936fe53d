"""R's optimisers, and a global search. Nothing here knows of GARCH."""
