"""Fine-tunes the encoder, and goes on from its checkpoint when it is started again."""

import logging
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

from .batches import Batch, Batches, held_out
from .conversion import WINDOW_FRAMES, convert
from .corpus import Corpus
from .distillation import Distillation
from .features import FRAME_SAMPLES, SAMPLE_RATE
from .gaussians import SharedCovariance
from .loss import SequenceLoss
from .model import Encoder, Shape
from .precision import mixed_precision
from .whisper import Whisper

log = logging.getLogger(__name__)

BATCH_FRAMES = 1400
CHUNKS = (8, 4, 8, 16, 8, 4)
WARM_UP_STEPS = 40
REPORT_STEPS = 25
CHECKPOINT_STEPS = 100
CROSS_ENTROPY_WEIGHT = 0.1
# These keep a state's mean near the mean of its frames, which adaptation and the SLDS rely on.
SPREAD_WEIGHT = 0.001
OFFSET_WEIGHT = 0.01


@dataclass(frozen=True)
class Plan:
    hours: float
    """How much varied speech is heard. The learning rate reaches zero at its end."""
    learning_rate: float
    weights: dict[str, float]
    cross_entropy: float
    """Its weight at the start."""
    distillation: float
    """The weight of its loss, if the corpus has Whisper's features."""


class Network(nn.Module):
    def __init__(self, encoder: Encoder, corpus: Corpus) -> None:
        super().__init__()
        self.encoder = encoder
        self.output = SharedCovariance(torch.from_numpy(corpus.phone_of_state), encoder.shape.outputs)

    @classmethod
    def from_whisper(cls, whisper: Whisper, shape: Shape, corpus: Corpus, windows: int) -> "Network":
        batches = list(islice(Batches(corpus, {}, WINDOW_FRAMES, epoch=0), windows))
        encoder, hidden = convert(whisper, shape, [batch.spliced[:WINDOW_FRAMES] for batch in batches])
        network = cls(encoder, corpus)
        states = torch.cat([batch.frame_states()[:WINDOW_FRAMES] for batch in batches])
        network.output.start(encoder.bottleneck, hidden, states)
        return network

    @classmethod
    def unpacked(cls, tensors: dict[str, Tensor], corpus: Corpus) -> "Network":
        """Takes what `sonorant encoder unpack` wrote. The FAHMM's means lie near the softmax's, and stand in."""
        means, window = tensors.pop("means"), tensors.pop("window")
        if len(means) != corpus.n_state:
            raise ValueError("the corpus was aligned to the states of another model")
        mlp_width, width = tensors["layers.0.mlp_in.weight"].shape
        n_head = len(tensors["layers.0.attention.sink_bias"])
        n_layer = sum(name.endswith("mlp_in.weight") for name in tensors)
        network = cls(Encoder(Shape(width, n_head, n_layer, mlp_width, means.shape[1], int(window[0]))), corpus)
        network.encoder.load_state_dict(tensors)
        network.output.state_offsets.data.copy_(means)
        return network

    @classmethod
    def restored(cls, checkpoint: dict[str, Any], corpus: Corpus) -> "Network":
        network = cls(Encoder(Shape(**checkpoint["shape"])), corpus)
        network.load_state_dict(checkpoint["weights"])
        return network

    def checkpoint(self) -> dict[str, Any]:
        return {"shape": asdict(self.encoder.shape), "weights": self.state_dict()}


def save(content: dict[str, Any], path: Path) -> None:
    unfinished = path.with_suffix(".part")
    torch.save(content, unfinished)
    unfinished.replace(path)


def encode(encoder: Encoder, batch: Batch, chunk: int) -> tuple[Tensor, Tensor]:
    """Returns the last hidden layer and the features. The Gaussians are too sharp for features in bfloat16."""
    with mixed_precision():
        hidden = encoder(batch.spliced, batch.streams, chunk)
    return hidden, encoder.bottleneck(hidden)


def _rate_factor(name: str, parameter: Tensor) -> float:
    """What Whisper never had learns faster than what it knows."""
    if name.startswith("output.") or name.endswith(("position_bias", "sink_bias")):
        return 25
    if name.startswith("distillation."):
        return 6
    return 3 if parameter.dim() == 1 or "sink" in name or "bottleneck" in name else 1


class Trainer:
    def __init__(self, start: dict[str, Any], corpus: Corpus, plan: Plan, path: Path) -> None:
        """Starts from a checkpoint's weights. If `path` holds an unfinished run, it goes on with that instead."""
        resumed = torch.load(path) if path.exists() else None
        checkpoint = resumed or start
        self.corpus, self.plan, self.path = corpus, plan, path
        self.network = Network.restored(checkpoint, corpus)
        parameters = dict(self.network.named_parameters())
        self.distillation: Distillation | None = None
        distils = plan.distillation != 0 and corpus.teacher_file.exists()
        if resumed and distils != bool(resumed["distillation"]):
            began = "without" if distils else "with"
            raise ValueError(f"{path} began {began} distillation; to change that, give it as --start of a new run")
        if distils:
            self.distillation = Distillation(corpus, self.network.encoder.shape.width)
            self.distillation.load_state_dict(checkpoint.get("distillation") or self.distillation.state_dict())
            parameters |= self.distillation.named_parameters("distillation")
        groups = [{"params": [each], "factor": _rate_factor(name, each)} for name, each in parameters.items()]
        self.optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0, fused=True)
        self.loss = SequenceLoss(corpus)
        self.batches = Batches(corpus, plan.weights, BATCH_FRAMES, *checkpoint.get("position", (1, 0)))
        self.step: int = resumed["step"] if resumed else 0
        self.hours: float = resumed["hours"] if resumed else 0
        if resumed:
            self.optimiser.load_state_dict(resumed["optimiser"])

    def run(self) -> None:
        unheard = held_out(self.corpus)
        recent: list[list[float]] = []
        while self.hours < self.plan.hours:
            recent.append(self._learn(next(self.batches)))
            if self.step % REPORT_STEPS == 0:
                means = torch.tensor(recent).mean(0).tolist()
                progress = "step %d, %.2f hours: MMI %.4f, cross entropy %.3f, distillation %.3f"
                log.info(progress, self.step, self.hours, *means)
                recent.clear()
            if self.step % CHECKPOINT_STEPS == 0 or self.hours >= self.plan.hours:
                self._save()
            if self.step % (3 * CHECKPOINT_STEPS) == CHECKPOINT_STEPS or self.hours >= self.plan.hours:
                self._report(unheard)

    def _learn(self, batch: Batch) -> list[float]:
        """Takes one step, and returns its losses."""
        left = 1 - self.hours / self.plan.hours
        rate = self.plan.learning_rate * min((self.step + 1) / WARM_UP_STEPS, 1, left / 0.8)
        for group in self.optimiser.param_groups:
            group["lr"] = rate * group["factor"]
        hidden, features = encode(self.network.encoder, batch, CHUNKS[self.step % len(CHUNKS)])
        losses = self.loss(self.network.output(features), batch.states, batch.bounds)
        states = batch.frame_states()
        residuals = features - self.network.output.means()[states]
        offset = (residuals * (states != self.corpus.silence)[:, None]).mean(0)
        centring = SPREAD_WEIGHT * residuals.square().sum(1).mean() + OFFSET_WEIGHT * offset.square().sum()
        distilled = self.distillation(hidden, batch.sources) if self.distillation else torch.zeros(())
        # Cross entropy and Whisper teach more at first, and the sequence loss is what counts in the end.
        teaching = (left * self.plan.cross_entropy + (1 - left) * CROSS_ENTROPY_WEIGHT) * losses.cross_entropy
        teaching += self.plan.distillation * (0.2 + 0.8 * left) * distilled
        torch.autograd.backward(losses.sequence + teaching + centring)
        nn.utils.clip_grad_norm_(self.network.parameters(), 1.0, error_if_nonfinite=True)
        self.optimiser.step()
        self.optimiser.zero_grad()
        self.step += 1
        self.hours += len(features) * FRAME_SAMPLES / SAMPLE_RATE / 3600
        return [loss.item() for loss in (losses.sequence, losses.cross_entropy, distilled)]

    @torch.no_grad()
    def _report(self, batch: Batch) -> None:
        scores = self.network.output(encode(self.network.encoder, batch, CHUNKS[0])[1])
        losses = self.loss(scores, batch.states, batch.bounds)
        log.info("held out: MMI %.4f, cross entropy %.3f", losses.sequence.item(), losses.cross_entropy.item())

    def _save(self) -> None:
        progress = {"step": self.step, "hours": self.hours, "position": (self.batches.epoch, self.batches.position)}
        learning = {
            "optimiser": self.optimiser.state_dict(),
            "distillation": self.distillation and self.distillation.state_dict(),
        }
        save({**self.network.checkpoint(), **progress, **learning}, self.path)
