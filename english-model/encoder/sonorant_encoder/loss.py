"""Lattice-free MMI (Povey and others, 2016), smoothed by cross entropy."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse
import torch
from numpy.typing import NDArray
from torch import Tensor

from .corpus import Corpus
from .features import Floats, Ints

ACOUSTIC_SCALE = 0.4
"""How much the scores, which are log likelihoods for the cross entropy, count in a path."""
ROWS = 8
"""A batch is cut into so many rows, which take their steps together."""
TOLERANCE_FRAMES = 2
LEAK = 0.01
BOOST = 0.1
"""By so many nats a frame, the spoken states must beat their rivals (boosted MMI; Povey and others, 2008)."""
LOWEST_SCORE = -40


@dataclass(frozen=True)
class Losses:
    """In nats a frame. Both have gradients."""

    sequence: Tensor
    cross_entropy: Tensor


class SequenceLoss:
    """Weighs the aligned states, whose bounds may move a little, against all paths through a bigram of the states."""

    def __init__(self, corpus: Corpus) -> None:
        pairs = np.concatenate([[clip.states[:-1], clip.states[1:]] for clip in corpus.clips], axis=1)
        counts = scipy.sparse.csr_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(corpus.n_state,) * 2)
        bigram = scipy.sparse.diags_array((1 - LEAK) / np.maximum(1, counts.sum(1))) @ counts
        # Staying in a state costs nothing, here as in the search.
        self._backward = (bigram + scipy.sparse.eye_array(corpus.n_state)).astype(np.float32).tocsr()
        self._forward = self._backward.T.tocsr()
        self._unigram = ((counts.sum(0) + 1) / (counts.sum() + corpus.n_state)).astype(np.float32)
        frames = np.ones(corpus.n_state)
        for clip in corpus.clips:
            np.add.at(frames, clip.states, np.diff(clip.bounds))
        self.log_prior = torch.from_numpy(np.log(frames / frames.sum())).float()

    def __call__(self, scores: Tensor, states: Ints, bounds: Ints) -> Losses:
        scaled = ACOUSTIC_SCALE * scores.detach()
        likelihoods = (scaled - scaled.amax(1, keepdim=True)).clamp(min=LOWEST_SCORE).exp().numpy()
        spoken, log_spoken = self._numerator(likelihoods, states, bounds)
        any_path, log_any_path = self._denominator(likelihoods * np.exp(BOOST * (1 - spoken)))
        surrogate = ACOUSTIC_SCALE * (scores * torch.from_numpy(any_path - spoken)).sum()
        sequence = surrogate - surrogate.detach() + log_any_path - log_spoken
        # The fixed alignment keeps the times of words from drifting.
        targets = spoken / 2
        targets[np.arange(len(scores)), np.repeat(states, np.diff(bounds))] += 0.5
        cross_entropy = torch.nn.functional.cross_entropy(scores + self.log_prior, torch.from_numpy(targets))
        return Losses(sequence / len(scores), cross_entropy)

    def _numerator(self, likelihoods: Floats, states: Ints, bounds: Ints) -> tuple[Floats, float]:
        frames = np.arange(len(likelihoods)).reshape(ROWS, -1).T[:, :, None]
        first = np.searchsorted(bounds[1:] + TOLERANCE_FRAMES, frames[0], side="right")
        segments = first + np.arange((np.searchsorted(bounds, frames[-1] + TOLERANCE_FRAMES + 1) - first).max())
        allowed = segments < len(states)
        segments = segments.clip(max=len(states) - 1)
        allowed = allowed & (frames >= bounds[segments] - TOLERANCE_FRAMES)
        allowed &= frames < bounds[segments + 1] + TOLERANCE_FRAMES
        emissions = likelihoods[frames, states[segments]].astype(np.float64) * allowed
        moves = self._backward[states[segments[:, :-1]].ravel(), states[segments[:, 1:]].ravel()].reshape(ROWS, -1)
        moves = moves + LEAK * self._unigram[states[segments[:, 1:]]]
        alpha, beta = np.empty_like(emissions), np.ones_like(emissions)
        total = 0.0
        predicted: NDArray[np.float64] = self._unigram[states[segments]].astype(np.float64)
        for time, emission in enumerate(emissions):
            alpha[time] = predicted * emission
            total += np.log(sums := alpha[time].sum(1, keepdims=True)).sum()
            alpha[time] /= sums
            predicted = alpha[time].copy()
            predicted[:, 1:] += alpha[time, :, :-1] * moves
        for time in range(len(emissions) - 1, 0, -1):
            later = beta[time] * emissions[time]
            later /= later.sum(1, keepdims=True)
            beta[time - 1] = later
            beta[time - 1, :, :-1] += later[:, 1:] * moves
        alpha *= beta
        alpha /= alpha.sum(2, keepdims=True)
        time_at, row_at, segment_at = np.nonzero(allowed)
        posteriors = np.zeros_like(likelihoods)
        np.add.at(posteriors, (frames[time_at, row_at, 0], states[segments[row_at, segment_at]]), alpha[allowed])
        return posteriors, total

    def _denominator(self, likelihoods: Floats) -> tuple[Floats, float]:
        emissions = np.ascontiguousarray(likelihoods.reshape(ROWS, -1, likelihoods.shape[1]).transpose(1, 2, 0))
        ones = np.ones(likelihoods.shape[1], np.float32)
        posteriors = np.empty_like(emissions)
        total = 0.0
        predicted = self._unigram[:, None]
        for time, emission in enumerate(emissions):
            alpha = predicted * emission
            total += float(np.log(sums := ones @ alpha).sum())
            posteriors[time] = alpha / sums
            predicted = self._forward @ posteriors[time] + LEAK * self._unigram[:, None]
        beta = np.ones_like(emissions[0])
        for time in range(len(emissions) - 1, -1, -1):
            posteriors[time] *= beta
            posteriors[time] /= ones @ posteriors[time]
            later = beta * emissions[time]
            later /= ones @ later
            beta = self._backward @ later + LEAK * (self._unigram @ later)
        return posteriors.transpose(2, 0, 1).reshape(likelihoods.shape), total
