"""Trains the neural language model that the search consults at word ends."""
