"""From a specification and data to estimates and their covariance."""
