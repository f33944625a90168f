"""The loop that trains either encoder, and goes on from its checkpoint when it is started again."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Protocol

import torch
from torch import Tensor, nn

from .features import FRAMES_AN_HOUR
from .loss import CROSS_ENTROPY_WEIGHT
from .network import Checkpoint, save

log = logging.getLogger(__name__)

REPORT_STEPS = 25
CHECKPOINT_STEPS = 100
MOST_SKIPPED_STEPS = 10

Figures = dict[str, Tensor]


@dataclass(frozen=True)
class Plan:
    hours: float
    """How much varied speech is heard. The learning rate falls until its end."""
    learning_rate: float
    weights: dict[str, float]
    cross_entropy: float
    """Its weight at the start."""
    distillation: float
    """The weight, at the start, of the distance from the teacher."""

    def cross_entropy_weight(self, left: float) -> float:
        """Cross entropy teaches more at first, and the sequence loss is what counts in the end."""
        return left * self.cross_entropy + (1 - left) * CROSS_ENTROPY_WEIGHT


@dataclass(frozen=True)
class BatchLoss:
    total: Tensor
    figures: Figures
    """Its terms, for the log."""
    frames: int


class Task(Protocol):
    """What differs between the encoders. `left` is the share of the run that is still to come."""

    @property
    def network(self) -> nn.Module: ...

    def optimiser(self) -> torch.optim.Optimizer:
        """Each of its groups has a `factor` on the learning rate."""

    def schedule(self, step: int, left: float) -> float:
        """Returns the share of the peak learning rate."""

    def next_loss(self, step: int, left: float) -> BatchLoss: ...

    def held_out_figures(self) -> Figures: ...

    def checkpoint(self) -> Checkpoint:
        """Returns the weights, and the position in the speech."""


def adam(factors: Iterable[tuple[nn.Parameter, float]], second_moment_decay: float) -> torch.optim.Optimizer:
    """Parameters of one rate share a group, which a GPU then updates at once."""
    groups = defaultdict(list)
    for parameter, factor in factors:
        groups[factor].append(parameter)
    options = [{"params": parameters, "factor": factor} for factor, parameters in groups.items()]
    return torch.optim.AdamW(options, betas=(0.9, second_moment_decay), weight_decay=0, fused=True)


def _means(steps: list[Figures]) -> str:
    names = dict.fromkeys(name for figures in steps for name in figures)
    return ", ".join(f"{name} {fmean(each[name].item() for each in steps if name in each):.4f}" for name in names)


class Trainer:
    def __init__(self, task: Task, plan: Plan, resumed: Checkpoint | None, path: Path) -> None:
        """`resumed` is the unfinished run that the task was made from, if it was."""
        self.task, self.plan, self.path = task, plan, path
        self.optimiser = task.optimiser()
        self.step: int = resumed["step"] if resumed else 0
        self.hours: float = resumed["hours"] if resumed else 0
        self._skipped = 0
        if resumed:
            self.optimiser.load_state_dict(resumed["optimiser"])

    def run(self) -> None:
        recent: list[Figures] = []
        while self.hours < self.plan.hours:
            recent.append(self._learn())
            finished = self.hours >= self.plan.hours
            if self.step % REPORT_STEPS == 0 or finished:
                log.info("step %d, %.2f hours: %s", self.step, self.hours, _means(recent))
                recent.clear()
            if self.step % CHECKPOINT_STEPS == 0 or finished:
                self._save()
            if self.step % (3 * CHECKPOINT_STEPS) == CHECKPOINT_STEPS or finished:
                self._report()

    def _learn(self) -> Figures:
        left = 1 - self.hours / self.plan.hours
        for group in self.optimiser.param_groups:
            group["lr"] = self.plan.learning_rate * self.task.schedule(self.step, left) * group["factor"]
        # A resumed run then draws the same masks and dropout.
        torch.manual_seed(self.step)
        loss = self.task.next_loss(self.step, left)
        torch.autograd.backward(loss.total)
        self._update()
        self.step += 1
        self.hours += loss.frames / FRAMES_AN_HOUR
        return {name: value.detach() for name, value in loss.figures.items()}

    def _update(self) -> None:
        """One bad batch should not end a long run."""
        if nn.utils.clip_grad_norm_(self.task.network.parameters(), 1.0).isfinite():
            self.optimiser.step()
            self._skipped = 0
        else:
            log.warning("skipped step %d, whose gradient is not finite", self.step + 1)
            self._skipped += 1
        if self._skipped == MOST_SKIPPED_STEPS:
            raise FloatingPointError("the training has diverged; start it anew with a lower --learning-rate")
        self.optimiser.zero_grad()

    @torch.no_grad()
    def _report(self) -> None:
        self.task.network.eval()
        log.info("held out: %s", _means([self.task.held_out_figures()]))
        self.task.network.train()

    def _save(self) -> None:
        progress = {"step": self.step, "hours": self.hours, "optimiser": self.optimiser.state_dict()}
        save(self.task.checkpoint() | progress, self.path)
