"""One pass over the windows with a sampled softmax, which can stop and go on."""

from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from sonorant_language.network import Network
from sonorant_tagger.training import orthogonalised

BATCH = 128
MATRIX_RATE, OTHER_RATE = 0.02, 0.003
MOMENTUM = 0.9
WEIGHT_DECAY = 0.02
WARM_UP_STEPS = 50
DECAYING_SHARE = 0.7
# The softmax has all of the most frequent rows, and a sample of the others.
FREQUENT, SAMPLED = 768, 768
NORMALISER_WEIGHT = 0.1


class Trainer:
    """Muon for the matrices, and Adam for the rest."""

    def __init__(self, network: Network, frequencies: Tensor) -> None:
        self.network = network
        self.step = 0
        self.matrices = [*(each for each in network.lstm.parameters() if each.ndim == 2), network.projection.weight]
        self.momenta = [torch.zeros_like(weights) for weights in self.matrices]
        others = [each for each in network.parameters() if all(each is not matrix for matrix in self.matrices)]
        self.adam = torch.optim.Adam(others, betas=(MOMENTUM, 0.995), fused=True)
        self.frequent = min(FREQUENT, len(frequencies) // 2)
        self.proposal = frequencies**0.75
        self.proposal[: self.frequent] = 0
        self.proposal /= self.proposal.sum()

    def learn(self, windows: Tensor, steps: int) -> float:
        """Takes the next step of so many, and returns the cross entropy."""
        rate = min(1, (self.step + 1) / WARM_UP_STEPS, (1 - self.step / steps) / DECAYING_SHARE)
        entropy, mismatch = self._losses(windows.T.long())
        self.network.zero_grad()
        torch.autograd.backward(entropy + NORMALISER_WEIGHT * mismatch)
        with torch.no_grad():
            self.adam.param_groups[0]["lr"] = rate * OTHER_RATE
            self.adam.step()
            for weights, momentum in zip(self.matrices, self.momenta, strict=True):
                assert weights.grad is not None
                momentum.lerp_(weights.grad, 1 - MOMENTUM)
                direction = weights.grad.lerp(momentum, MOMENTUM).bfloat16()
                tall = len(direction) > direction.shape[1]
                direction = orthogonalised(direction) if tall else orthogonalised(direction.T).T
                weights.mul_(1 - WEIGHT_DECAY * rate * MATRIX_RATE).sub_(direction, alpha=rate * MATRIX_RATE)
        self.step += 1
        return entropy.item()

    def save(self, file: Path) -> None:
        unfinished = file.with_suffix(".part")
        torch.save((self.step, self.network.state_dict(), self.adam.state_dict(), self.momenta), unfinished)
        unfinished.replace(file)

    def load(self, file: Path) -> None:
        self.step, weights, adam, self.momenta = torch.load(file)
        self.network.load_state_dict(weights)
        self.adam.load_state_dict(adam)

    def _losses(self, rows: Tensor) -> tuple[Tensor, Tensor]:
        targets = rows[1:].flatten()
        sampled = torch.multinomial(self.proposal, SAMPLED, replacement=True)
        candidates = torch.cat([torch.arange(self.frequent), sampled])
        looked_up = functional.embedding(torch.cat([rows.flatten(), candidates]), self.network.embeddings)
        embedded, rivals = looked_up[: rows.numel()].view(*rows.shape, -1), looked_up[rows.numel() :]
        biases = self.network.biases[candidates] - functional.pad(
            (SAMPLED * self.proposal[sampled]).log(), (self.frequent, 0)
        )
        with torch.autocast("cpu", torch.bfloat16):
            queries, normalisers = (each.flatten(0, 1) for each in self.network(embedded[:-1].bfloat16()))
            logits = functional.linear(queries, rivals, biases)
        logits[:, self.frequent :].masked_fill_(targets[:, None] == sampled, -torch.inf)
        right = (queries * embedded[1:].flatten(0, 1)).sum(1) + self.network.biases[targets]
        # One column of a log-softmax gives the normaliser, at a fraction of logsumexp's cost.
        total = logits[:, 0].float() - logits.log_softmax(1, dtype=torch.float32)[:, 0]
        # A rare target counts once, whether or not it was drawn.
        total = torch.where(targets < self.frequent, total, torch.logaddexp(total, right))
        return (total - right).mean(), (total - normalisers).square().mean()
