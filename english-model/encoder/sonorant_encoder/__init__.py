"""Fine-tunes Whisper's encoder into Sonorant's streaming encoder, and trains the acoustic models on top of it."""
