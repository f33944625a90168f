"""How the large encoder learns: its adapter and head, under the sequence loss and with offline Parakeet as teacher."""

import math

import torch
from torch import Tensor
from torch.nn import functional

from .conformer import SUBSAMPLING
from .corpus import Corpus
from .loss import SequenceLoss
from .network import Checkpoint, LargeNetwork
from .offline import OfflineParakeet
from .rows import ROW_PARTS, Rows, VariedRows, held_out_rows
from .small_task import rate_factor
from .spec_augment import spec_augmented
from .training import BatchLoss, Figures, Plan, adam

ROWS = 48
LEARNING_RATE = 3e-4
"""Of the head's matrices. Another rate scales those below too."""
HIGHEST_HEAD_RATE = 3e-3
LOW_RANK_RATE = 1e-3
JOINING_RATE = 4e-4
# Parakeet's small tensors differ in scale by orders of magnitude, so their rates are shares of their size.
RELATIVE_RATE = 1e-3
NEAR_END_RELATIVE_RATE = 3e-3
WARM_UP_STEPS = 75
FALLING_SHARE = 0.7
LAST_RATE_SHARE = 0.01

FIRST_CROSS_ENTROPY_WEIGHT = 0.2
CTC_WEIGHT = 0.6
CHUNKS = (8, 8, 16)
HALF_DEPTH_EVERY = 5
"""In one step of so many the upper half of the conformer is left out, so that a slow machine can do without it."""
SIDE_ONLY_SHARE = 0.3
"""In these rows the head hears only the conformer, or it would go on relying on what it knows already."""


def _distance(layer: Tensor, taught: Tensor, spoken: Tensor) -> Tensor:
    """Squared error over the spoken frames, as a share of the teacher's variance, so that dimensions count alike."""
    variance = taught.flatten(0, 1).var(0)
    errors = ((layer - taught).square() / (variance + 0.05 * variance.median())).mean(-1)
    return (errors * spoken).sum() / spoken.sum().clamp(min=1)


class LargeTask:
    def __init__(
        self, checkpoint: Checkpoint, corpus: Corpus, plan: Plan, device: torch.device, rows: int, workers: int
    ) -> None:
        self.corpus, self.plan, self.device = corpus, plan, device
        self.position: int = checkpoint.get("position", 0)
        self.batches = VariedRows(corpus, plan.weights, rows).starting_at(self.position, workers)
        self.network = LargeNetwork.restored(checkpoint, corpus, device)
        self.teacher = OfflineParakeet(self.network.parakeet)
        self.loss = SequenceLoss(corpus, ROW_PARTS, device)

    def optimiser(self) -> torch.optim.Optimizer:
        parameters = self.network.named_parameters()
        return adam(((each, self._peak_rate(name, each) / LEARNING_RATE) for name, each in parameters), 0.98)

    def schedule(self, step: int, left: float) -> float:
        return min((step + 1) / WARM_UP_STEPS, 1, left / FALLING_SHARE + LAST_RATE_SHARE)

    def next_loss(self, step: int, left: float) -> BatchLoss:
        rows = next(self.batches).to(self.device)
        self.position += 1
        _, half, _, full = tapped = self.network.encoder.tapped
        depth = half if (step + 1) % HALF_DEPTH_EVERY == 0 else full
        taught = self.teacher(rows.spectra, rows.utterances, depth)
        keep = (torch.rand(len(rows.spectra), device=self.device) >= SIDE_ONLY_SHARE).float()
        layers, features = self.network.encode(spec_augmented(rows.spectra), CHUNKS[step % len(CHUNKS)], depth, keep)

        total, figures = self._acoustic_loss(features, rows, self.plan.cross_entropy_weight(left))
        spoken = rows.spoken[:, ::SUBSAMPLING]
        # The last layer is left to CTC, which lets a stream give a token later than the teacher did.
        distilled = tapped[:-1]
        distances = [_distance(layers[each - 1], taught[each - 1], spoken) for each in distilled if each <= depth]
        figures["distillation"] = torch.stack(distances).sum() / len(distilled)
        total = total + self.plan.distillation * (0.25 + 0.75 * left) * figures["distillation"]
        if depth == full:
            figures["CTC"] = self._ctc_loss(layers[-1], taught[-1], spoken)
            total = total + CTC_WEIGHT * figures["CTC"]
        return BatchLoss(total, figures, rows.states.numel())

    def held_out_figures(self) -> Figures:
        rows = held_out_rows(self.corpus).to(self.device)
        return self._acoustic_loss(self.network.encode(rows.spectra, CHUNKS[0])[1], rows, 0)[1]

    def checkpoint(self) -> Checkpoint:
        return self.network.checkpoint() | {"position": self.position}

    def _acoustic_loss(self, features: dict[int, Tensor], rows: Rows, cross_entropy: float) -> tuple[Tensor, Figures]:
        """The sum over the delays, which go through the sequence loss together."""
        output, silence = self.network.output, self.corpus.silence
        targets = [rows.delayed_states(delay, silence) for delay in features]
        losses = self.loss(output(torch.stack(list(features.values()))), torch.stack(targets))
        centring = [output.centring(*pair, silence) for pair in zip(features.values(), targets, strict=True)]
        total = (losses.sequence + cross_entropy * losses.cross_entropy + torch.stack(centring)).sum()
        figures = {f"MMI at delay {delay}": each for delay, each in zip(features, losses.sequence, strict=True)}
        return total, figures | {"cross entropy": losses.cross_entropy.mean()}

    def _ctc_loss(self, last_layer: Tensor, taught: Tensor, spoken: Tensor) -> Tensor:
        """Towards the teacher's greedy tokens, in nats a frame."""
        path = self.teacher.log_probabilities(taught).argmax(-1)
        starts = self.teacher.starts_token(path) & spoken
        total = functional.ctc_loss(
            self.teacher.log_probabilities(last_layer).transpose(0, 1),
            path[starts],
            torch.full_like(path[:, 0], path.shape[1]),
            starts.sum(1),
            self.teacher.blank,
            reduction="sum",
            zero_infinity=True,
        )
        return total / path.numel()

    def _peak_rate(self, name: str, parameter: Tensor) -> float:
        if name.startswith(("encoder.head.", "output.")):
            return min(LEARNING_RATE * rate_factor(name, parameter), HIGHEST_HEAD_RATE)
        if name.endswith((".up", ".down", ".upsampling", ".phase")):
            return LOW_RANK_RATE
        if not name.startswith("encoder.conformer."):
            return JOINING_RATE
        # The published size, in whole octaves, so that the optimiser has few groups and the same ones after a resume.
        like = self.network.parakeet.tensors[name.removeprefix("encoder.conformer.").replace("near_end", "depthwise")]
        size = 2.0 ** round(math.log2(like.abs().mean().item() + 1e-3))
        return size * (NEAR_END_RELATIVE_RATE if name.endswith("near_end") else RELATIVE_RATE)
