"""Trains the voice encoder that tells speakers apart."""
