"""Lattice-free MMI (Povey and others, 2016), smoothed by cross entropy."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .corpus import Corpus
from .precision import CPU

ACOUSTIC_SCALE = 0.4
"""How much the scores, which are log likelihoods for the cross entropy, count in a path."""
TOLERANCE_FRAMES = 2
LEAK = 0.01
BOOST = 0.1
"""By so many nats a frame, the spoken states must beat their rivals (boosted MMI; Povey and others, 2008)."""
LOWEST_SCORE = -40
CROSS_ENTROPY_WEIGHT = 0.1
"""Beside the sequence loss, at the end of a run."""

Step = Callable[[Tensor], Tensor]


@dataclass(frozen=True)
class Losses:
    """In nats a frame. Both have gradients."""

    sequence: Tensor
    cross_entropy: Tensor

    def figures(self) -> dict[str, Tensor]:
        return {"MMI": self.sequence, "cross entropy": self.cross_entropy}


def _forward_backward(emissions: Tensor, first: Tensor, onward: Step, back: Step) -> tuple[Tensor, Tensor]:
    """Takes emissions by time, part and state. Returns their posteriors, and each part's log likelihood."""
    posteriors, sums = torch.empty_like(emissions), torch.empty_like(emissions[:, :, :1])
    steps = list(zip(emissions, posteriors, sums, strict=True))
    predicted = first
    for emission, alpha, total in steps:
        torch.mul(predicted, emission, out=alpha)
        alpha /= torch.sum(alpha, 1, keepdim=True, out=total)
        predicted = onward(alpha)
    beta = torch.ones_like(emissions[0])
    for emission, posterior, _ in reversed(steps):
        posterior *= beta
        later = beta * emission
        beta = back(later.div_(later.sum(1, keepdim=True)))
    posteriors /= posteriors.sum(2, keepdim=True).clamp(min=torch.finfo(posteriors.dtype).tiny)
    return posteriors, sums.log().sum((0, 2))


def _for_products(matrix: Tensor, device: torch.device) -> Tensor:
    """A bigram is mostly zeros. A CPU gains by skipping them, and a GPU is fast enough without."""
    if device.type != "cpu":
        return matrix.to(device)
    with warnings.catch_warnings(action="ignore"):  # PyTorch calls the layout a beta.
        return matrix.to_sparse_csr()


class SequenceLoss:
    """Weighs the aligned states, whose bounds may move a little, against all paths through a bigram of the states."""

    def __init__(self, corpus: Corpus, parts: int, device: torch.device = CPU) -> None:
        """Each row will be cut into so many parts, which take their steps together."""
        self.parts = parts
        pairs, frames = np.zeros((corpus.n_state,) * 2), np.ones(corpus.n_state)
        for clip in corpus.clips:
            np.add.at(pairs, (clip.states[:-1], clip.states[1:]), 1)
            np.add.at(frames, clip.states, np.diff(clip.bounds))
        counts = torch.from_numpy(pairs)
        # Staying in a state costs nothing, here as in the search.
        bigram = ((1 - LEAK) * counts / counts.sum(1, keepdim=True).clamp(min=1) + torch.eye(len(counts))).float()
        self._from_state, self._to_state = _for_products(bigram, device), _for_products(bigram.T, device)
        self._unigram = ((counts.sum(0) + 1) / (counts.sum() + len(counts))).to(device, torch.float32)
        self._moves = bigram.to(device) + LEAK * self._unigram
        self._log_prior = torch.from_numpy(np.log(frames / frames.sum())).to(device, torch.float32)

    def __call__(self, scores: Tensor, states: Tensor) -> Losses:
        """Takes the aligned states by row and frame, and all states' scores. Dimensions before the rows are kept."""
        with torch.no_grad():
            scaled = ACOUSTIC_SCALE * scores.reshape(-1, states.shape[-1] // self.parts, scores.shape[-1])
            likelihoods = scaled.sub_(scaled.amax(2, keepdim=True)).clamp_(min=LOWEST_SCORE).exp_().transpose(0, 1)
            spoken, log_spoken = self._numerator(likelihoods, states.flatten(0, -2))
            any_path, log_any_path = self._denominator((1 - spoken).mul_(BOOST).exp_().mul_(likelihoods))
            spoken, any_path = (each.transpose(0, 1).reshape(scores.shape) for each in (spoken, any_path))
            value = (log_any_path - log_spoken).float().view(*states.shape[:-2], -1).mean(-1) / len(likelihoods)
        surrogate = ACOUSTIC_SCALE * (scores * any_path.sub_(spoken)).sum(-1).mean((-2, -1))
        # The fixed alignment keeps the times of words from drifting.
        targets = spoken.scatter_add_(-1, states[..., None], torch.ones_like(spoken[..., :1])).div_(2)
        cross_entropy = -((scores + self._log_prior).log_softmax(-1) * targets).sum(-1).mean((-2, -1))
        return Losses(surrogate - surrogate.detach() + value, cross_entropy)

    def _numerator(self, likelihoods: Tensor, states: Tensor) -> tuple[Tensor, Tensor]:
        """Goes through a part's segments in order. A frame may lie in those of the frames near it."""
        frames, margin = len(likelihoods), TOLERANCE_FRAMES
        padded = torch.cat([states[:, :1]] * margin + [states] + [states[:, -1:]] * margin, 1)
        parts = padded.unfold(1, frames + 2 * margin, frames).flatten(0, 1)
        segment_of_frame = functional.pad((parts.diff() != 0).cumsum(1), (1, 0))
        state_of_segment = torch.zeros_like(parts).scatter_(1, segment_of_frame, parts)
        segments = torch.arange(parts.shape[1], device=parts.device)
        earliest, latest = segment_of_frame.T[: -2 * margin, :, None], segment_of_frame.T[2 * margin :, :, None]
        index = state_of_segment.expand(frames, -1, -1)
        # Where the model is wrong for long, the spoken path is too unlikely for floats.
        emissions = likelihoods.gather(2, index).double() * ((segments >= earliest) & (segments <= latest))
        moves = functional.pad(self._moves[state_of_segment[:, :-1], state_of_segment[:, 1:]], (0, 1)).double()
        posteriors, total = _forward_backward(
            emissions,
            self._unigram[state_of_segment].double(),
            lambda alpha: alpha + (alpha * moves).roll(1, 1),
            lambda beta: beta.addcmul(beta.roll(-1, 1), moves),
        )
        return torch.zeros_like(likelihoods).scatter_add_(2, index, posteriors.float()), total

    def _denominator(self, likelihoods: Tensor) -> tuple[Tensor, Tensor]:
        """Any state may also follow any other, by a leak to the unigram."""
        leak = LEAK * self._unigram
        return _forward_backward(
            likelihoods,
            self._unigram,
            lambda alpha: (self._to_state @ alpha.T.contiguous()).T + leak,
            lambda beta: (self._from_state @ beta.T.contiguous()).T + (beta @ leak)[:, None],
        )
