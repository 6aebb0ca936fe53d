"""A DCC model with its data, and the steps that call rugarch or the VAR functions."""
