"""Trains the tagger that gives spoken words their capitals and punctuation."""
