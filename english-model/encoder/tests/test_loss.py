from itertools import pairwise, product
from types import SimpleNamespace

import numpy as np
import pytest
import torch

from sonorant_encoder.loss import ACOUSTIC_SCALE, LEAK, TOLERANCE_FRAMES, SequenceLoss

CLIP = SimpleNamespace(
    states=np.array([0, 1, 2, 0, 3, 1, 2, 3, 0, 2, 1, 0]),
    bounds=np.array([0, 3, 4, 9, 12, 13, 14, 20, 24, 25, 30, 32, 40]),
)
STATES = torch.from_numpy(np.repeat(CLIP.states, np.diff(CLIP.bounds)))[None]


def losses(scores, states=STATES, parts=8):
    return SequenceLoss(SimpleNamespace(clips=[CLIP], n_state=4), parts)(scores, states)


def test_the_gradient_is_the_slope_of_the_loss():
    torch.manual_seed(0)
    scores, direction = torch.randn(1, 40, 4, requires_grad=True), torch.randn(1, 40, 4)
    losses(scores).sequence.backward()
    rise = losses(scores + 0.02 * direction).sequence - losses(scores - 0.02 * direction).sequence
    assert (scores.grad * direction).sum().item() == pytest.approx(rise.item() / 0.04, rel=0.02)


def test_without_the_boost_it_is_the_spoken_paths_share_of_all_paths(monkeypatch):
    monkeypatch.setattr("sonorant_encoder.loss.BOOST", 0)
    torch.manual_seed(0)
    scores, aligned = 3 * torch.randn(1, 6, 4), [0, 0, 0, 0, 1, 2]
    counts = np.zeros((4, 4))
    np.add.at(counts, (CLIP.states[:-1], CLIP.states[1:]), 1)
    unigram = (counts.sum(0) + 1) / (counts.sum() + 4)
    moves = (1 - LEAK) * counts / counts.sum(1, keepdims=True) + np.eye(4) + LEAK * unigram
    likelihoods = (ACOUSTIC_SCALE * scores[0]).exp().numpy()
    spoken = every = 0
    for path in product(range(4), repeat=6):
        heard = unigram[path[0]] * likelihoods[range(6), path].prod()
        every += heard * np.prod([moves[pair] for pair in pairwise(path)])
        near = (aligned[max(0, time - TOLERANCE_FRAMES) : time + TOLERANCE_FRAMES + 1] for time in range(6))
        if set(np.diff(path)) <= {0, 1} and all(state in allowed for state, allowed in zip(path, near, strict=True)):
            spoken += heard * np.prod([moves[old, new] for old, new in pairwise(path) if old != new])

    loss = losses(scores, torch.tensor([aligned]), parts=1).sequence

    assert loss.item() == pytest.approx(np.log(every / spoken) / 6, abs=1e-5)


def test_scores_that_follow_the_alignment_lose_nothing_and_others_do():
    aligned = 40 * torch.eye(4)[STATES]
    assert losses(aligned).sequence.item() == pytest.approx(0, abs=0.05)
    assert losses(aligned.roll(1, 2)).sequence.item() > 1


def test_rows_are_averaged_and_stacked_batches_are_kept_apart():
    torch.manual_seed(0)
    scores, states = torch.randn(3, 2, 40, 4), torch.randint(4, (3, 2, 40))
    together = losses(scores, states).figures()
    for name, values in together.items():
        alone = [losses(scores[at][None], states[at][None]).figures()[name] for at in product(range(3), range(2))]
        torch.testing.assert_close(values, torch.stack(alone).view(3, 2).mean(1))
