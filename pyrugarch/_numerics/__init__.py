"""R's numerical routines and its random stream. Nothing here knows of GARCH."""
