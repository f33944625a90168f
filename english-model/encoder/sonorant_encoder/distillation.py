"""Knowledge distillation: the encoder hears a varied piece, and predicts what Whisper made of the whole clean clip.

A tied state is a few bits a frame, and on so few hours the encoder would forget the rest of what Whisper knew.
"""

import logging
from typing import Literal

import numpy as np
import torch
from numpy.lib.format import open_memmap
from numpy.typing import NDArray
from torch import Tensor, nn

from .corpus import Clip, Corpus, Piece
from .features import FRAME_SAMPLES, HOP, WINDOW, Ints
from .precision import mixed_precision
from .teacher import WHISPER_FRAME_SAMPLES, whole_window
from .whisper import Whisper

log = logging.getLogger(__name__)

STEPS_PER_DEVIATION = 24
LEAST_SPOKEN_FRAMES = 40
"""Fewer are too few to tell the speaker and the channel from the words."""
REPORT_CLIPS = 1000


def record(corpus: Corpus, whisper: Whisper) -> None:
    """Adds Whisper's features to the corpus, a byte for each value. A frame without a target is all zeros."""
    if not corpus.teacher_file.exists():
        open_memmap(corpus.teacher_file, "w+", np.int8, (corpus.n_frame, whisper.width))
    targets = _recorded(corpus, "r+")
    if targets.shape[1] != whisper.width:
        raise ValueError(f"{corpus.teacher_file} is of another Whisper; delete it")
    for number, clip in enumerate(corpus.clips):
        rows = targets[clip.first_frame : clip.first_frame + clip.bounds[-1]]
        spoken = np.flatnonzero(np.repeat(clip.states != corpus.silence, np.diff(clip.bounds)))
        if len(spoken) >= LEAST_SPOKEN_FRAMES and not rows.any():
            heard, features = _features(corpus, whisper, clip, spoken)
            rows[heard] = (features * STEPS_PER_DEVIATION).round().clamp(-127, 127).to(torch.int8).numpy()
        if number % REPORT_CLIPS == 0:
            log.info("heard %d of %d clips", number, len(corpus.clips))


def _recorded(corpus: Corpus, mode: Literal["r", "r+"]) -> NDArray[np.int8]:
    targets: NDArray[np.int8] = open_memmap(corpus.teacher_file, mode)
    if len(targets) != corpus.n_frame:
        raise ValueError(f"{corpus.teacher_file} is of another corpus; delete it")
    return targets


@torch.no_grad()
@mixed_precision()
def _features(corpus: Corpus, whisper: Whisper, clip: Clip, spoken: Ints) -> tuple[Ints, Tensor]:
    """Returns the spoken frames that fit Whisper's window, and their features after CMVN."""
    start = max(0, int(spoken[0]) - 8)
    window = (len(whisper.tensors["embed_positions.weight"]) - 4) * WHISPER_FRAME_SAMPLES // FRAME_SAMPLES
    end = min(int(clip.bounds[-1]), int(spoken[-1]) + 8, start + window)
    encoded = whole_window(whisper, corpus.samples(Piece(clip, start, end)))[0].float()
    heard = spoken[spoken < end]
    middles = torch.from_numpy((heard - start) * FRAME_SAMPLES + HOP + WINDOW // 2) / WHISPER_FRAME_SAMPLES
    features = encoded[middles.long()].lerp(encoded[middles.long() + 1], middles.frac()[:, None])
    return heard, (features - features.mean(0)) / (features.std(0, correction=0) + 1e-5)


class Distillation(nn.Module):
    """A linear layer from the encoder's last one to the recorded features. Only training has it."""

    def __init__(self, corpus: Corpus, width: int) -> None:
        super().__init__()
        self.targets = _recorded(corpus, "r")
        self.projection = nn.Parameter(torch.zeros(self.targets.shape[1], width))
        self.offset = nn.Parameter(torch.zeros(self.targets.shape[1]))

    def forward(self, hidden: Tensor, sources: Ints) -> Tensor:
        """Returns the mean squared error, which is 1 for an encoder that knows nothing."""
        rows = self.targets[sources]
        known = torch.from_numpy((sources >= 0) & rows.any(1)).to(hidden.device)
        with mixed_precision(hidden.device):
            predicted = nn.functional.linear(hidden, self.projection, self.offset)
        errors = predicted.float() - torch.from_numpy(rows).to(hidden.device) / STEPS_PER_DEVIATION
        return errors.square().mean(1) @ known.float() / known.sum().clamp(min=1)
