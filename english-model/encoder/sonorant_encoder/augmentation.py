"""Varies speech as speakers, rooms, microphones and telephone lines do."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy.fft
import scipy.signal
from numpy.random import Generator

from . import sounds
from .corpus import Corpus, Piece
from .features import BANDS, FRAME_SAMPLES, HOP, SAMPLE_RATE, STRIDE, WINDOW, Floats, Ints, log_mel
from .sounds import log_uniform

OVERLAP = WINDOW - HOP
NO_SOURCE = -1
NO_SPEECH_SHARE = 0.08


@dataclass(frozen=True)
class Example:
    spectra: Floats
    states: Ints
    bounds: Ints
    sources: Ints
    """The frame of the corpus that each frame was made of, or `NO_SOURCE`."""

    @classmethod
    def without_speech(cls, spectra: Floats, silence: int) -> "Example":
        frames = len(spectra) // STRIDE
        return cls(spectra, np.array([silence]), np.array([0, frames]), np.full(frames, NO_SOURCE))

    def frame_states(self) -> Ints:
        return np.repeat(self.states, np.diff(self.bounds))


def unvaried(corpus: Corpus, piece: Piece) -> Example:
    return Example(log_mel(corpus.samples(piece, OVERLAP)), *piece.segments(), piece.frames())


def _rms(samples: Floats) -> float:
    return float(np.sqrt(samples @ samples / len(samples))) + 1e-9


def _in_frames(bounds: Floats, frames: int) -> Ints:
    """Rounds so that each state keeps a frame."""
    steps = np.arange(len(bounds))
    spare = np.maximum.accumulate(np.rint(bounds).astype(np.int64) - steps).clip(0, frames - steps[-1])
    spare[-1] = frames - steps[-1]
    return np.asarray(spare + steps, np.int64)


class Augmenter:
    def __init__(
        self, corpus: Corpus, random: Generator, telephone_share: float = 0.15, masked_share: float = 0.25
    ) -> None:
        self.corpus = corpus
        self.random = random
        self.telephone_share = telephone_share
        self.masked_share = masked_share

    def examples(self, pieces: Iterator[Piece]) -> Iterator[Example]:
        """Varies endless pieces, and puts sounds without speech among them."""
        while True:
            yield self.no_speech() if self._chance(NO_SPEECH_SHARE) else self.speech(next(pieces))

    def speech(self, piece: Piece) -> Example:
        states, bounds = piece.segments()
        samples = self.corpus.samples(piece, OVERLAP)
        level, sources = _rms(samples), piece.frames()
        if self._chance(0.15):
            samples, states, bounds = self._with_a_word_twice(piece, samples)
            sources = np.full(bounds[-1], NO_SOURCE)
        if self._chance(0.12):
            before, after = (int(frames) for frames in self.random.integers(1, 16, 2))
            samples = np.pad(samples, (before * FRAME_SAMPLES, after * FRAME_SAMPLES))
            states = np.concatenate([[self.corpus.silence], states, [self.corpus.silence]])
            bounds = np.concatenate([[0], before + bounds, [before + bounds[-1] + after]])
            sources = np.pad(sources, (before, after), constant_values=NO_SOURCE)
        speed = log_uniform(0.9, 1.25 if self._chance(0.25) else 1.11, self.random) if self._chance(0.5) else 1
        samples, speed = self._through_room(samples, speed)
        hop = round(HOP * log_uniform(0.88, 1.35, self.random) / speed**0.5) if self._chance(0.4) else HOP
        spectra = log_mel(self._through_line(self._with_noise(samples, level)), hop)
        frames = len(spectra) // STRIDE
        if frames < len(states):
            return unvaried(self.corpus, piece)
        bounds = _in_frames((bounds * HOP / hop / speed).astype(np.float32), frames)
        sources = sources.take(((np.arange(frames) + 0.5) * speed * hop / HOP).astype(np.int64), mode="clip")
        return Example(self._masked(spectra[: frames * STRIDE]), states, bounds, sources)

    def no_speech(self) -> Example:
        frames = int(self.random.integers(15, 100))
        count = frames * FRAME_SAMPLES + OVERLAP
        kind = self.random.random()
        sound = sounds.tones(count, self.random) if kind < 0.45 else self._noise(count) * np.float32(kind < 0.95)
        if self._chance(0.5):
            sound = self._mixed(sound, sounds.hiss(count, self.random), _rms(sound), self.random.uniform(10, 50))
        return Example.without_speech(log_mel(self._through_line(sound)), self.corpus.silence)

    def _chance(self, share: float) -> bool:
        return self.random.random() < share

    def _with_a_word_twice(self, piece: Piece, samples: Floats) -> tuple[Floats, Ints, Ints]:
        """Books hardly ever repeat a word, and an encoder that has only heard books takes "eight eight" for one."""
        states, bounds = piece.segments()
        words = [span for span in pairwise(piece.word_starts()) if states[span[0]] != self.corpus.silence]
        if not words:
            return samples, states, bounds
        first, end = words[self.random.integers(len(words))]
        order = np.r_[:end, first : len(states)]
        # A frame's middle lies this far behind its first sample.
        start, stop = bounds[[first, end]] * FRAME_SAMPLES + OVERLAP // 2
        repeated = np.concatenate([samples[:stop], samples[start:]])
        return repeated, states[order], np.append(0, np.diff(bounds)[order].cumsum())

    def _through_room(self, samples: Floats, speed: float) -> tuple[Floats, float]:
        """Filters and resamples in one transform. Returns the speed that its lengths allow."""
        size = scipy.fft.next_fast_len(len(samples) + SAMPLE_RATE // 2, real=True)
        spectrum = scipy.fft.rfft(samples, size)
        hertz = scipy.fft.rfftfreq(size, 1 / SAMPLE_RATE).astype(np.float32)
        if self._chance(0.25):
            spectrum *= scipy.fft.rfft(self._echoes(), size)
        if self._chance(0.6):
            spectrum *= 10 ** (np.interp(np.sqrt(hertz), np.linspace(0, 90, 9), self.random.normal(0, 4, 9)) / 20)
        if self._chance(0.2):
            low, high = self.random.uniform(50, 400), self.random.uniform(3000, 7500)
            spectrum *= hertz**2 / (hertz**2 + low**2) / (1 + (hertz / high) ** int(self.random.integers(6, 40)))
        resized = scipy.fft.next_fast_len(int(size / speed)) if speed != 1 else size
        resampled = scipy.fft.irfft(spectrum, resized)[: max(WINDOW, len(samples) * resized // size)]
        return np.asarray(resampled, np.float32), size / resized

    def _echoes(self) -> Floats:
        seconds = np.arange(SAMPLE_RATE // 2) / SAMPLE_RATE
        tail = self.random.standard_normal(len(seconds)) * 1e-3 ** (seconds / self.random.uniform(0.15, 0.7))
        tail[: self.random.integers(20, 200)] = 0
        tail *= 10 ** (-self.random.uniform(0, 15) / 20) / np.linalg.norm(tail)
        tail[0] = 1
        return np.asarray(tail, np.float32)

    def _with_noise(self, samples: Floats, level: float) -> Floats:
        if self._chance(0.55):
            samples = self._mixed(samples, self._noise(len(samples)), level, self.random.uniform(3, 22))
        if self._chance(0.05):
            samples = self._mixed(samples, self._babble(len(samples)), level, self.random.uniform(10, 25))
        if self._chance(0.06):
            samples = self._mixed(samples, sounds.clicks(len(samples), self.random), level, self.random.uniform(-5, 20))
        return samples

    def _noise(self, count: int) -> Floats:
        noise = self._one_noise(count)
        if self._chance(0.25):
            noise = self._mixed(noise, self._one_noise(count), _rms(noise), self.random.uniform(0, 10))
        return sounds.coloured(noise, self.random) if self._chance(0.6) else noise

    def _one_noise(self, count: int) -> Floats:
        recorded = self.corpus.noise(count, self.random) if self._chance(0.45) else None
        if recorded is not None:
            return recorded
        kinds = (sounds.hiss, sounds.clatter, sounds.hum, sounds.clicks)
        return kinds[self.random.choice(len(kinds), p=(0.68, 0.2, 0.06, 0.06))](count, self.random)

    def _babble(self, count: int) -> Floats:
        clips = [self.corpus.clips[index] for index in self.random.integers(len(self.corpus.clips), size=4)]
        voices = [np.resize(self.corpus.samples(Piece(clip, 0, int(clip.bounds[-1]))), count) for clip in clips]
        return np.asarray(sum(voice / _rms(voice) for voice in voices), np.float32)

    @staticmethod
    def _mixed(samples: Floats, noise: Floats, level: float, decibels_below: float) -> Floats:
        return samples + noise * np.float32(level / _rms(noise) * 10 ** (-decibels_below / 20))

    def _through_line(self, samples: Floats) -> Floats:
        """Sets the level, which may clip, and rounds to 16 bits or to a telephone's 8."""
        kind = self.random.random()
        low, high = (3, 25) if kind < 0.07 else (-48, -22) if kind < 0.25 else (-22, 0)
        gain = 10 ** (self.random.uniform(low, high) / 20) / (np.abs(samples).max() + 1e-6)
        samples = (samples * np.float32(gain)).clip(-1, 1)
        if self._chance(self.telephone_share):
            return self._telephoned(samples, companded=low > -30 and self._chance(0.7))
        return np.asarray(np.rint(samples * 32768) / 32768, np.float32)

    @staticmethod
    def _telephoned(samples: Floats, companded: bool) -> Floats:
        size = 2 * scipy.fft.next_fast_len(len(samples) // 2 + 1, real=True)
        narrow = scipy.signal.resample(np.pad(samples, (0, size - len(samples))), size // 2).clip(-1, 1)
        if companded:
            codes = np.rint(np.log1p(255 * np.abs(narrow)) / np.log(256) * 127)
            narrow = np.sign(narrow) * np.expm1(codes / 127 * np.log(256)) / 255
        return np.asarray(scipy.signal.resample(narrow, size)[: len(samples)], np.float32)

    def _masked(self, spectra: Floats) -> Floats:
        """SpecAugment."""
        if self._chance(self.masked_share):
            mean = spectra.mean()
            band = self.random.integers(BANDS)
            spectra[:, band : band + self.random.integers(1, 14)] = mean
            for start in self.random.integers(len(spectra), size=len(spectra) // 150):
                spectra[start : start + self.random.integers(1, 10)] = mean
        return spectra
