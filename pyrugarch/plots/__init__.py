"""R's plots in matplotlib, which is imported only when one is drawn."""
