"""Trains the acoustic models on the finished encoder's features, and writes everything for `sonorant encoder build`."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor, nn

from .batches import Batch, Batches, held_out
from .corpus import Corpus
from .factor_model import FactorModel
from .features import FRAME_SAMPLES, SAMPLE_RATE
from .loss import Losses, SequenceLoss
from .model import Encoder
from .training import BATCH_FRAMES, CHUNKS, CROSS_ENTROPY_WEIGHT, Network, encode

log = logging.getLogger(__name__)

FACTORS = 8
LEARNING_RATE = 3e-3
# Far from the epochs that the encoder heard, so that the variations are new.
EPOCH = 1000


@dataclass(frozen=True)
class _Encoded:
    batch: Batch
    features: Tensor

    @classmethod
    def of(cls, batch: Batch, encoder: Encoder) -> "_Encoded":
        with torch.no_grad():
            features = encode(encoder, batch, CHUNKS[0])[1]
        return cls(replace(batch, spliced=torch.empty(0)), features)

    def losses(self, model: FactorModel, loss: SequenceLoss) -> Losses:
        return loss(model(self.features), self.batch.states, self.batch.bounds)


def write_tensors(tensors: dict[str, Tensor], path: Path) -> None:
    save_file({name: tensor.detach().float().contiguous() for name, tensor in tensors.items()}, path)


def write_encoder(encoder: Encoder, path: Path) -> None:
    window = torch.tensor([encoder.shape.left_context, encoder.shape.farthest_back])
    write_tensors({**encoder.state_dict(), "window": window}, path)


def _fit(model: FactorModel, parameters: Iterable[nn.Parameter], data: list[_Encoded], loss: SequenceLoss) -> None:
    optimiser = torch.optim.Adam(parameters, LEARNING_RATE, betas=(0.9, 0.99))
    for step, encoded in enumerate(data):
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / len(data))
        losses = encoded.losses(model, loss)
        model.zero_grad()
        torch.autograd.backward(losses.sequence + CROSS_ENTROPY_WEIGHT * losses.cross_entropy)
        optimiser.step()


def export(network: Network, corpus: Corpus, weights: dict[str, float], hours: float, folder: Path) -> None:
    """Writes the encoder, and four acoustic models on its features: softmax, hmm, fahmm and slds."""
    folder.mkdir(parents=True, exist_ok=True)
    batches = Batches(corpus, weights, BATCH_FRAMES, EPOCH)
    count = round(hours * 3600 * SAMPLE_RATE / FRAME_SAMPLES / BATCH_FRAMES)
    data = [_Encoded.of(next(batches), network.encoder) for _ in range(count)]
    unheard = _Encoded.of(held_out(corpus), network.encoder)
    loss = SequenceLoss(corpus)

    @torch.no_grad()
    def write(name: str, model: FactorModel) -> None:
        losses = unheard.losses(model, loss)
        log.info("%s: MMI %.4f, cross entropy %.3f", name, losses.sequence.item(), losses.cross_entropy.item())
        write_tensors(model.tensors(), folder / f"{name}.safetensors")

    hmm, fahmm = (FactorModel(network.output.phone_of_state, network.output.means(), count) for count in (0, FACTORS))
    write("softmax", hmm)
    _fit(hmm, hmm.parameters(), data, loss)
    write("hmm", hmm)
    _fit(fahmm, fahmm.parameters(), data, loss)
    write("fahmm", fahmm)
    _fit(fahmm, [fahmm.add_dynamics()], data, loss)
    write("slds", fahmm)
    write_encoder(network.encoder, folder / "encoder.safetensors")
