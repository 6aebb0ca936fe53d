"""Several series at once. Stacks of matrices have time, or the path, on their first axis."""
