"""How the English model's encoder learns: all its weights, under the sequence loss and Whisper's recorded features."""

import torch
from torch import Tensor

from .batches import BATCH_FRAMES, BATCH_PARTS, Batch, Batches, held_out
from .corpus import Corpus
from .distillation import Distillation
from .loss import Losses, SequenceLoss
from .network import Checkpoint, Network
from .training import BatchLoss, Figures, Plan, adam

LEARNING_RATE = 2.5e-4
FIRST_CROSS_ENTROPY_WEIGHT = 0.5
CHUNKS = (8, 4, 8, 16, 8, 4)
WARM_UP_STEPS = 40
FALLING_SHARE = 0.8


def rate_factor(name: str, parameter: Tensor) -> float:
    """What Whisper never had learns faster than what it knows."""
    if name.startswith("output.") or name.endswith(("position_bias", "sink_bias")):
        return 25
    if name.startswith("distillation."):
        return 6
    return 3 if parameter.dim() == 1 or "sink" in name or "bottleneck" in name else 1


class SmallTask:
    def __init__(self, checkpoint: Checkpoint, corpus: Corpus, plan: Plan, device: torch.device) -> None:
        self.corpus, self.plan, self.device = corpus, plan, device
        self.network = Network.restored(checkpoint, corpus, device)
        self.distillation: Distillation | None = None
        if plan.distillation != 0 and corpus.teacher_file.exists():
            self.distillation = Distillation(corpus, self.network.encoder.shape.width).to(device)
            self.distillation.load_state_dict(checkpoint.get("distillation") or self.distillation.state_dict())
        self.loss = SequenceLoss(corpus, BATCH_PARTS, device)
        self.batches = Batches(corpus, plan.weights, BATCH_FRAMES, *checkpoint.get("position", (1, 0)))

    def check_resumes(self, run: Checkpoint) -> None:
        if bool(self.distillation) != bool(run["distillation"]):
            began = "without" if self.distillation else "with"
            raise ValueError(f"the run in --out began {began} distillation; to change that, --start a new one from it")

    def optimiser(self) -> torch.optim.Optimizer:
        parameters = dict(self.network.named_parameters())
        if self.distillation:
            parameters |= self.distillation.named_parameters("distillation")
        return adam(((each, rate_factor(name, each)) for name, each in parameters.items()), 0.99)

    def schedule(self, step: int, left: float) -> float:
        return min((step + 1) / WARM_UP_STEPS, 1, left / FALLING_SHARE)

    def next_loss(self, step: int, left: float) -> BatchLoss:
        batch = next(self.batches).to(self.device)
        hidden, features = self.network.encode(batch, CHUNKS[step % len(CHUNKS)])
        losses = self._losses(features, batch)
        figures = losses.figures()
        total = losses.sequence + self.plan.cross_entropy_weight(left) * losses.cross_entropy
        total = total + self.network.output.centring(features, batch.states, self.corpus.silence)
        if self.distillation:
            figures["distillation"] = self.distillation(hidden, batch.sources)
            total = total + self.plan.distillation * (0.2 + 0.8 * left) * figures["distillation"]
        return BatchLoss(total, figures, len(features))

    def held_out_figures(self) -> Figures:
        batch = held_out(self.corpus).to(self.device)
        return self._losses(self.network.encode(batch, CHUNKS[0])[1], batch).figures()

    def checkpoint(self) -> Checkpoint:
        return self.network.checkpoint() | {
            "position": (self.batches.epoch, self.batches.position),
            "distillation": self.distillation and self.distillation.state_dict(),
        }

    def _losses(self, features: Tensor, batch: Batch) -> Losses:
        return self.loss(self.network.output(features)[None], batch.states[None])
