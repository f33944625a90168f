"""Synthetic sounds that are not speech: hiss, hum, clicks, clatter, and the tones of telephones and instruments."""

import numpy as np
import scipy.fft
from numpy.random import Generator

from .features import SAMPLE_RATE, Floats


def log_uniform(low: float, high: float, random: Generator) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def hiss(count: int, random: Generator) -> Floats:
    """Noise from white to brown, whose level may wander."""
    size = scipy.fft.next_fast_len(count, real=True)
    hertz = scipy.fft.rfftfreq(size, 1 / SAMPLE_RATE)
    white = random.standard_normal(2 * len(hertz), np.float32).view(np.complex64)
    slope = ((hertz + 50) ** -random.uniform(-0.1, 1)).astype(np.float32)
    noise = scipy.fft.irfft(white * slope, size)[:count]
    if random.random() < 0.4:
        levels = 10 ** random.normal(0, 0.3, 2 + count // int(random.integers(800, 16000)))
        noise = noise * np.interp(np.linspace(0, len(levels) - 1, count), np.arange(len(levels)), levels)
    return np.asarray(noise, np.float32)


def hum(count: int, random: Generator) -> Floats:
    pitch = log_uniform(45, 130, random)
    return _partials([pitch * harmonic for harmonic in range(1, 7)], count, random)


def clicks(count: int, random: Generator) -> Floats:
    sound = np.zeros(count, np.float32)
    for start in random.integers(count, size=random.integers(1, 5)):
        length = min(count - start, int(log_uniform(2, 1200, random)))
        sound[start : start + length] += random.standard_normal(length) * np.exp(-5 * np.arange(length) / length)
    return sound


def clatter(count: int, random: Generator) -> Floats:
    """Hard things that are struck, and ring for a moment."""
    sound = np.zeros(count, np.float32)
    for start in random.integers(count, size=1 + int(count / SAMPLE_RATE * log_uniform(1, 10, random))):
        length = min(count - start, int(log_uniform(0.02, 0.3, random) * SAMPLE_RATE))
        ringing = _partials([log_uniform(300, 7500, random) for _ in range(5)], length, random)
        strike = ringing + log_uniform(0.1, 3, random) * random.standard_normal(length, np.float32)
        sound[start : start + length] += log_uniform(0.1, 1, random) * strike * np.exp(-5 * np.arange(length) / length)
    return sound


def coloured(sound: Floats, random: Generator) -> Floats:
    """Moves a sound's energy to other bands. Most recorded noise is a rumble, which hides little of speech."""
    size = scipy.fft.next_fast_len(len(sound), real=True)
    decibels = random.normal(0, 6, 8) + np.linspace(0, random.uniform(0, 24), 8)
    gains = np.interp(np.sqrt(scipy.fft.rfftfreq(size, 1 / SAMPLE_RATE)), np.linspace(0, 90, 8), 10 ** (decibels / 20))
    filtered = scipy.fft.irfft(scipy.fft.rfft(sound, size) * gains.astype(np.float32), size)
    return np.asarray(filtered[: len(sound)], np.float32)


def tones(count: int, random: Generator) -> Floats:
    """Beeps of one or two sines, as telephones and machines make, or notes with harmonics."""
    sound = np.zeros(count, np.float32)
    on, off = (int(log_uniform(0.05, most, random) * SAMPLE_RATE) for most in (2, 0.7))
    musical, repeats = random.random() < 0.3, random.random() < 0.5
    pitches: list[float] = []
    for start in range(int(random.integers(min(off, count))), count, on + (0 if musical else off)):
        if musical:
            roots = [log_uniform(80, 900, random) for _ in range(random.integers(1, 4))]
            pitches = [root * harmonic for root in roots for harmonic in range(1, 7)]
        elif not (pitches and repeats):
            lowest = log_uniform(300, 2600, random)
            pitches = [lowest, lowest * random.uniform(1.05, 2.4)][: random.integers(1, 3)]
        length = min(on, count - start)
        decay = np.exp(-np.arange(length) / length * random.uniform(0, 4)) if musical else 1
        sound[start : start + length] = _partials(pitches, length, random) * decay
    return sound


def _partials(pitches: list[float], count: int, random: Generator) -> Floats:
    phases = np.array(pitches, np.float32)[:, None] * np.arange(count, dtype=np.float32) * (2 * np.pi / SAMPLE_RATE)
    return np.asarray(random.uniform(0.3, 1, len(pitches)).astype(np.float32) @ np.sin(phases), np.float32)
