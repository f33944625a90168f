"""Lays examples end to end, so that a batch needs no padding and holds changes of speaker and level."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from .augmentation import Augmenter, Example, unvaried
from .corpus import Corpus, Piece
from .features import BANDS, SILENT, STRIDE, Ints, splice
from .model import BLOCK

BATCH_FRAMES = 1400
BATCH_PARTS = 8
"""The loss cuts a batch into so many."""
COLD_START_SHARE = 0.6


@dataclass(frozen=True)
class Batch:
    spliced: Tensor
    streams: Tensor
    """The number of each frame's stream."""
    states: Tensor
    """The aligned state of each frame."""
    sources: Ints

    def to(self, device: torch.device) -> "Batch":
        return Batch(self.spliced.to(device), self.streams.to(device), self.states.to(device), self.sources)


def _joined(streams: list[list[Example]], silence: int) -> Batch:
    spare = -sum(int(example.bounds[-1]) for stream in streams for example in stream) % BLOCK
    if spare:
        spectra = np.full((spare * STRIDE, BANDS), SILENT, np.float32)
        streams[-1].append(Example.without_speech(spectra, silence))
    spliced = [splice(torch.from_numpy(np.concatenate([each.spectra for each in stream]))) for stream in streams]
    examples = [example for stream in streams for example in stream]
    return Batch(
        torch.cat(spliced),
        torch.from_numpy(np.repeat(np.arange(len(streams)), [len(frames) for frames in spliced])),
        torch.from_numpy(np.concatenate([example.frame_states() for example in examples])),
        np.concatenate([example.sources for example in examples]),
    )


def held_out(corpus: Corpus) -> Batch:
    return _joined([[unvaried(corpus, piece)] for piece in corpus.held_out_pieces()], corpus.silence)


class Batches(Iterator[Batch]):
    """An endless supply of varied speech. What comes next depends only on `epoch` and `position`."""

    def __init__(self, corpus: Corpus, weights: dict[str, float], frames: int, epoch: int, position: int = 0) -> None:
        self.corpus = corpus
        self.weights = weights
        self.frames = frames
        self.epoch = epoch
        self.position = position
        self._pieces = corpus.epoch(epoch, weights)

    def __next__(self) -> Batch:
        random = np.random.default_rng([1, self.epoch, self.position])
        examples = Augmenter(self.corpus, random).examples(iter(self._piece, None))
        streams: list[list[Example]] = []
        frames = 0
        while frames < self.frames:
            example = next(examples)
            if not streams or random.random() < COLD_START_SHARE:
                streams.append([])
            streams[-1].append(example)
            frames += int(example.bounds[-1])
        return _joined(streams, self.corpus.silence)

    def _piece(self) -> Piece:
        if self.position >= len(self._pieces):
            self.epoch, self.position = self.epoch + 1, 0
            self._pieces = self.corpus.epoch(self.epoch, self.weights)
        self.position += 1
        return self._pieces[self.position - 1]
