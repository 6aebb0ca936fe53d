"""What the packages' plots share. matplotlib is imported only when one is drawn."""
