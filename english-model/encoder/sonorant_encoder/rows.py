"""The large encoder's batches: rows of varied speech, each a stream of 11.5 s from a cold start."""

from collections.abc import Iterable, Iterator
from itertools import count, cycle
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.utils.data import DataLoader, Dataset

from .augmentation import Augmenter, Example, unvaried
from .corpus import Corpus, Piece, times_heard
from .features import STRIDE

ROW_FRAMES = 384
ROW_PARTS = 6
"""The loss cuts a row into so many."""
LONGEST_PIECE_FRAMES = 330
TELEPHONE_SHARE = 0.22
SHUFFLED_CLIPS = 64
"""So many clips are drawn at once, so that the pieces of one seldom follow each other."""


class Rows(NamedTuple):
    spectra: Tensor
    states: Tensor
    """The aligned state of each frame."""
    utterances: Tensor
    """For each spectrum, the number of its example within the row."""
    spoken: Tensor
    """For each spectrum, whether its example has any speech."""

    @classmethod
    def filled(cls, rows: int, examples: Iterator[Example], silence: int) -> "Rows":
        parts = zip(*(_row(examples, silence) for _ in range(rows)), strict=True)
        return cls(*map(torch.stack, parts))

    def to(self, device: torch.device) -> "Rows":
        return Rows(*(part.to(device) for part in self))

    def delayed_states(self, delay: int, silence: int) -> Tensor:
        """Returns the targets of the features that describe the frame so many before."""
        return functional.pad(self.states, (delay, -delay), value=silence)


def _row(supply: Iterator[Example], silence: int) -> list[Tensor]:
    """Lays examples end to end, and cuts the last one off."""
    examples: list[Example] = []
    while sum(example.bounds[-1] for example in examples) < ROW_FRAMES:
        examples.append(next(supply))
    lengths = [len(example.spectra) for example in examples]
    spectra = np.concatenate([example.spectra for example in examples])[: STRIDE * ROW_FRAMES]
    states = np.concatenate([example.frame_states() for example in examples])[:ROW_FRAMES]
    utterances = np.repeat(np.arange(len(examples)), lengths)[: len(spectra)]
    spoken = np.array([(example.states != silence).any() for example in examples])[utterances]
    return [torch.from_numpy(part) for part in (spectra, states, utterances, spoken)]


def held_out_rows(corpus: Corpus) -> Rows:
    examples = [unvaried(corpus, piece) for piece in corpus.held_out_pieces(LONGEST_PIECE_FRAMES)]
    rows = max(1, sum(int(example.bounds[-1]) for example in examples) // ROW_FRAMES)
    return Rows.filled(rows, cycle(examples), corpus.silence)


class VariedRows(Dataset[Rows]):
    """A batch depends only on its number, so any number of workers make the same ones, and a run can resume."""

    def __init__(self, corpus: Corpus, weights: dict[str, float], rows: int) -> None:
        self.corpus, self.rows = corpus, rows
        times = np.array([times_heard(clip, weights) for clip in corpus.clips])
        self.shares = times / times.sum()

    def starting_at(self, number: int, workers: int) -> Iterator[Rows]:
        """Other processes make the batches ahead, since one can't keep a GPU busy."""
        loader: Iterable[Rows] = DataLoader(self, batch_size=None, sampler=count(number), num_workers=workers)
        return iter(loader)

    def __getitem__(self, number: int) -> Rows:
        random = np.random.default_rng([2, number])
        # The teacher hears these whole. The student's copy is masked later.
        augmenter = Augmenter(self.corpus, random, TELEPHONE_SHARE, masked_share=0)
        return Rows.filled(self.rows, augmenter.examples(self._pieces(random)), self.corpus.silence)

    def _pieces(self, random: np.random.Generator) -> Iterator[Piece]:
        while True:
            clips = [self.corpus.clips[each] for each in random.choice(len(self.shares), SHUFFLED_CLIPS, p=self.shares)]
            pieces = [piece for clip in clips for piece in self.corpus.cut(clip, random, LONGEST_PIECE_FRAMES)]
            yield from (pieces[index] for index in random.permutation(len(pieces)))
