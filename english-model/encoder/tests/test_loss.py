from types import SimpleNamespace

import numpy as np
import pytest
import torch

from sonorant_encoder.loss import SequenceLoss

STATES = np.array([0, 1, 2, 0, 3, 1, 2, 3, 0, 2, 1, 0])
BOUNDS = [0, 3, 4, 9, 12, 13, 14, 20, 24, 25, 30, 32, 40]


def losses(scores):
    clip = SimpleNamespace(states=STATES, bounds=np.array(BOUNDS))
    return SequenceLoss(SimpleNamespace(clips=[clip], n_state=4))(scores, clip.states, clip.bounds)


def test_the_gradient_is_the_slope_of_the_loss():
    torch.manual_seed(0)
    scores, direction = torch.randn(40, 4, requires_grad=True), torch.randn(40, 4)
    losses(scores).sequence.backward()
    rise = losses(scores + 0.02 * direction).sequence - losses(scores - 0.02 * direction).sequence
    assert (scores.grad * direction).sum().item() == pytest.approx(rise.item() / 0.04, rel=0.02)


def test_scores_that_follow_the_alignment_lose_nothing_and_others_do():
    aligned = 40 * torch.eye(4)[np.repeat(STATES, np.diff(BOUNDS))]
    assert losses(aligned).sequence.item() == pytest.approx(0, abs=0.05)
    assert losses(aligned.roll(1, 1)).sequence.item() > 1
