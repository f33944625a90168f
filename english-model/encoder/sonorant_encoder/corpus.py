"""The aligned speech that `sonorant encoder prepare` writes."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .features import FRAME_SAMPLES, Floats, Ints

SILENCE_PHONE = 0
HELD_OUT_EVERY = 250
# The encoder remembers about this long, and short pieces put more speakers into a batch.
LONGEST_PIECE_FRAMES = 200
SHORTEST_PIECE_FRAMES = 50
TIGHT_SHARE = 0.25
MOST_MARGIN_FRAMES = 14


@dataclass(frozen=True)
class Clip:
    name: str
    first_sample: int
    first_frame: int
    samples: int
    states: Ints
    bounds: Ints
    """The frame at which each state starts, and then the end."""
    starts_word: Ints


@dataclass(frozen=True)
class Piece:
    """Some frames of a clip."""

    clip: Clip
    start: int
    end: int

    def segments(self) -> tuple[Ints, Ints]:
        bounds = self.clip.bounds.clip(self.start, self.end) - self.start
        return self.clip.states[np.diff(bounds) > 0], np.unique(bounds)

    def frames(self) -> Ints:
        """Returns the numbers of its frames in the corpus."""
        return self.clip.first_frame + np.arange(self.start, self.end)

    def word_starts(self) -> Ints:
        """Returns the segments at which a word or a pause starts, and then their number."""
        starts = self.clip.starts_word[np.diff(self.clip.bounds.clip(self.start, self.end)) > 0]
        return np.append(np.flatnonzero(starts), len(starts))


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def _clips(path: Path) -> Iterator[Clip]:
    first_sample = first_frame = 0
    for row in table(path):
        states, frames, starts = (np.array(row[name].split(), np.int64) for name in ("states", "frames", "starts_word"))
        bounds = np.append(0, frames.cumsum())
        yield Clip(row["id"], first_sample, first_frame, int(row["samples"]), states, bounds, starts)
        first_sample += int(row["samples"])
        first_frame += int(bounds[-1])


def times_heard(clip: Clip, weights: dict[str, float]) -> float:
    """Returns the weight of the first pattern that matches the clip's name."""
    return next((weight for pattern, weight in weights.items() if re.match(pattern, clip.name)), 1.0)


class Corpus:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        phones = [row["phone"] for row in table(folder / "states.tsv")]
        numbers = {phone: number for number, phone in enumerate(dict.fromkeys(phones))}
        self.phone_of_state: Ints = np.array([numbers[phone] for phone in phones])
        self.silence = int(np.argmax(self.phone_of_state == SILENCE_PHONE))
        clips = list(_clips(folder / "clips.tsv"))
        self.n_frame = sum(int(clip.bounds[-1]) for clip in clips)
        self.teacher_file = folder / "teacher.npy"
        self.held_out = clips[::HELD_OUT_EVERY]
        self.clips = [clip for index, clip in enumerate(clips) if index % HELD_OUT_EVERY]
        self._speech = np.memmap(folder / "speech.s16", "<i2", "r")
        self._noise = np.memmap(folder / "noise.s16", "<i2", "r") if (folder / "noise.s16").stat().st_size else None

    def __reduce__(self) -> tuple[type["Corpus"], tuple[Path]]:
        """A worker process maps the files again, and is not sent a copy of the speech."""
        return Corpus, (self._folder,)

    @property
    def n_state(self) -> int:
        return len(self.phone_of_state)

    def samples(self, piece: Piece, extra: int = 0) -> Floats:
        start = piece.start * FRAME_SAMPLES
        wanted = (piece.end - piece.start) * FRAME_SAMPLES + extra
        first = piece.clip.first_sample + start
        samples = self._speech[first : first + min(wanted, piece.clip.samples - start)].astype(np.float32) / 32768
        return np.pad(samples, (0, wanted - len(samples)))

    def noise(self, count: int, random: np.random.Generator) -> Floats | None:
        if self._noise is None:
            return None
        start = random.integers(len(self._noise))
        return np.asarray(np.resize(self._noise[start : start + count], count) / 32768, np.float32)

    def epoch(self, number: int, weights: dict[str, float]) -> list[Piece]:
        """Returns shuffled pieces, with each clip as often as its weight says."""
        random = np.random.default_rng([0, number])
        pieces: list[Piece] = []
        for clip in self.clips:
            for _ in range(int(times_heard(clip, weights) + random.random())):
                pieces += self.cut(clip, random)
        return [pieces[index] for index in random.permutation(len(pieces))]

    def held_out_pieces(self, longest: int = LONGEST_PIECE_FRAMES) -> list[Piece]:
        random = np.random.default_rng(0)
        return [next(self.cut(clip, random, longest)) for clip in self.held_out]

    def cut(self, clip: Clip, random: np.random.Generator, longest: int = LONGEST_PIECE_FRAMES) -> Iterator[Piece]:
        """Cuts between words, at a pause if there is one, and leaves out most of the silence around the speech."""
        silent = clip.states == self.silence
        first = 0
        while first < len(silent):
            lengths = clip.bounds[:-1] - clip.bounds[first]
            rests = clip.bounds[-1] - clip.bounds[:-1]
            fits = (lengths >= SHORTEST_PIECE_FRAMES) & (rests >= SHORTEST_PIECE_FRAMES) & (clip.starts_word > 0)
            fits &= lengths <= longest
            choices = np.flatnonzero(fits & silent if (fits & silent).any() else fits)
            is_last = rests[first] <= longest or len(choices) == 0
            end = len(silent) if is_last else int(random.choice(choices))
            spoken = first + np.flatnonzero(~silent[first:end])
            if len(spoken):
                yield self._with_margins(clip, int(spoken[0]), int(spoken[-1]) + 1, random)
            first = end

    def _with_margins(self, clip: Clip, first: int, end: int, random: np.random.Generator) -> Piece:
        def margin(neighbour: int) -> int:
            if not 0 <= neighbour < len(clip.states) or clip.states[neighbour] != self.silence:
                return 0
            wanted = 0 if random.random() < TIGHT_SHARE else random.integers(MOST_MARGIN_FRAMES + 1)
            return int(min(wanted, clip.bounds[neighbour + 1] - clip.bounds[neighbour]))

        return Piece(clip, int(clip.bounds[first]) - margin(first - 1), int(clip.bounds[end]) + margin(end))
