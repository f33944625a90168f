"""One pass over the examples, which can stop and go on."""

import time
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from sonorant_tagger.examples import IGNORED
from sonorant_tagger.network import Network
from sonorant_tagger.tokens import COMMA, MARKS, NONE, PERIOD

WINDOW = 64
BATCH = 48
MATRIX_RATE, BIAS_RATE, EMBEDDING_RATE = 0.016, 0.003, 0.16
MOMENTUM = 0.9
WARM_UP_STEPS = 30
DECAYING_SHARE = 0.7
CASE_WEIGHT = 0.5


@dataclass(frozen=True)
class Data:
    """The three embedding rows of each spelling, and running text with its labels."""

    features: Tensor
    spellings: Tensor
    marks: Tensor
    cases: Tensor

    @property
    def steps(self) -> int:
        return len(self.spellings) // (WINDOW * BATCH)

    def batch(self, step: int) -> tuple[Tensor, Tensor, Tensor]:
        spellings, marks, cases = (
            values[step * WINDOW * BATCH :][: WINDOW * BATCH].view(BATCH, WINDOW).T.long()
            for values in (self.spellings, self.marks, self.cases)
        )
        return self.features[spellings].long(), marks, cases


class Trainer:
    """Muon for the LSTM's matrices, Adam for its biases and the output, and row-wise AdaGrad for the embeddings."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.step = 0
        self.matrices = [weights for weights in network.lstm.parameters() if weights.ndim == 2]
        self.momenta = [torch.zeros_like(weights) for weights in self.matrices]
        biases = [weights for weights in network.lstm.parameters() if weights.ndim == 1]
        self.adam = torch.optim.Adam([*biases, *network.output.parameters()], betas=(MOMENTUM, 0.98))
        self.squares = torch.full((len(network.embeddings),), 1e-9)

    def run(self, data: Data, steps: int, seconds: float) -> float:
        """Trains until the last step or for so many seconds, and returns the recent loss."""
        deadline = time.monotonic() + seconds
        losses = []
        while self.step < steps and time.monotonic() < deadline:
            rate = min(1, (self.step + 1) / WARM_UP_STEPS, (1 - self.step / steps) / DECAYING_SHARE)
            losses.append(self._learn(*data.batch(self.step % data.steps), rate))
            self.step += 1
        return float(torch.tensor(losses[-100:]).mean())

    def save(self, file: Path) -> None:
        unfinished = file.with_suffix(".part")
        torch.save(
            (self.step, self.network.state_dict(), self.adam.state_dict(), self.momenta, self.squares), unfinished
        )
        unfinished.replace(file)

    def load(self, file: Path) -> None:
        self.step, weights, adam, self.momenta, self.squares = torch.load(file)
        self.network.load_state_dict(weights)
        self.adam.load_state_dict(adam)

    def _learn(self, features: Tensor, marks: Tensor, cases: Tensor, rate: float) -> float:
        rows, places = torch.unique(features, return_inverse=True)
        used = self.network.embeddings[rows].requires_grad_()
        embedded = functional.embedding_bag(places.view(-1, 3), used, mode="sum").view(WINDOW, BATCH, -1)
        loss = loss_of(self.network(embedded), marks, cases)
        self.network.zero_grad()
        torch.autograd.backward(loss)
        with torch.no_grad():
            self.adam.param_groups[0]["lr"] = rate * BIAS_RATE
            self.adam.step()
            for weights, momentum in zip(self.matrices, self.momenta, strict=True):
                gradient = _gradient(weights)
                momentum.lerp_(gradient, 1 - MOMENTUM)
                weights.mul_(1 - 0.03 * rate * MATRIX_RATE)
                weights.sub_(orthogonalised(gradient.lerp(momentum, MOMENTUM)), alpha=rate * MATRIX_RATE)
            gradient = _gradient(used)
            self.squares[rows] += gradient.square().mean(1)
            self.network.embeddings[rows] -= rate * EMBEDDING_RATE * gradient * self.squares[rows, None].rsqrt()
        return loss.item()


def loss_of(logits: Tensor, marks: Tensor, cases: Tensor) -> Tensor:
    known = cases != IGNORED
    punctuation = functional.cross_entropy(logits[..., :MARKS].flatten(0, 1), marks.flatten(), ignore_index=IGNORED)
    capitals = functional.binary_cross_entropy_with_logits(logits[..., MARKS][known], cases[known].float())
    return punctuation + CASE_WEIGHT * capitals


def orthogonalised(tall: Tensor) -> Tensor:
    """Brings all singular values near 1, by Muon's Newton-Schulz steps. PyTorch's own Muon needs bfloat16."""
    tall = tall / (tall.norm() + 1e-12)
    for _ in range(4):
        gram = tall.T @ tall
        tall = torch.addmm(tall, tall, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), beta=3.4445)
    return tall


def validate(network: Network, data: Data) -> tuple[Tensor, Tensor, float]:
    """Returns the logits and the true marks of the words that are not at an edge, and the loss."""
    batches = [data.batch(step) for step in range(data.steps)]
    with torch.no_grad():
        logits = torch.cat([network.logits(batch[0]) for batch in batches], 1)
    marks, cases = (torch.cat([batch[part] for batch in batches], 1) for part in (1, 2))
    inside = (marks != IGNORED) & (marks.roll(-1, 0) != IGNORED)
    inside[:8] = inside[-8:] = False
    return logits[inside][:, :MARKS], marks[inside], loss_of(logits, marks, cases).item()


def f1_scores(logits: Tensor, marks: Tensor) -> tuple[float, float]:
    """Returns the F1 of sentence ends and of commas. The two marks that end a sentence compete as one."""
    found = torch.stack([logits[:, NONE], logits[:, COMMA], logits[:, PERIOD:].logsumexp(1)]).argmax(0)
    true = marks.clamp(max=PERIOD)
    ends, commas = (
        float(200 * ((found == mark) & (true == mark)).sum() / ((found == mark).sum() + (true == mark).sum()))
        for mark in (PERIOD, COMMA)
    )
    return ends, commas


def best_offsets(logits: Tensor, marks: Tensor) -> Tensor:
    """Marks are rare, so the likeliest label leaves too many out. Returns what to add to their logits."""
    tried = [step / 5 for step in range(6)]
    offsets = [torch.tensor([0, comma, end, end]) for comma in tried for end in tried]
    return max(offsets, key=lambda offset: sum(f1_scores(logits + offset, marks)))


def _gradient(weights: Tensor) -> Tensor:
    assert weights.grad is not None
    return weights.grad
