"""What DCC, BEKK and their kin share."""
