"""Trains Sonorant's streaming encoders, from Whisper's and from Parakeet, and the acoustic models on top of them."""
