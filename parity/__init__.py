"""The proof that pyrugarch gives R's answers. See README.md here."""
