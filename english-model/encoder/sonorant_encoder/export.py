"""Trains the acoustic models on the finished encoder's features, and writes everything for `sonorant encoder build`."""

import json
import logging
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor, nn

from .batches import BATCH_FRAMES, BATCH_PARTS, Batch, Batches, held_out
from .conformer import LEFT_CONTEXT
from .corpus import Corpus
from .factor_model import FactorModel
from .features import FRAMES_AN_HOUR
from .gaussians import SharedCovariance
from .large_model import DELAYS, LargeEncoder
from .loss import CROSS_ENTROPY_WEIGHT, Losses, SequenceLoss
from .model import Encoder
from .network import LargeNetwork, Network
from .parakeet import ctc_head
from .rows import ROW_FRAMES, ROW_PARTS, Rows, VariedRows, held_out_rows

log = logging.getLogger(__name__)

FACTORS = 8
LEARNING_RATE = 3e-3
CHUNK = 8
DELAY = DELAYS[0]
"""The large encoder's usual one. Its other delays' features were trained under the same Gaussians."""
ROWS = round(BATCH_FRAMES / ROW_FRAMES)
# Far from the epochs and the batches that the encoder heard, so that the variations are new.
EPOCH = 1000
FIRST_BATCH = 10**9
ENCODER, ADAPTER, PARAKEET = "encoder.safetensors", "adapter.safetensors", "parakeet.json"


@dataclass(frozen=True)
class _Encoded:
    """By row and frame."""

    features: Tensor
    states: Tensor

    def losses(self, model: FactorModel, loss: SequenceLoss) -> Losses:
        return loss(model(self.features.flatten(0, 1)).unflatten(0, self.states.shape), self.states)


def write_tensors(tensors: dict[str, Tensor], path: Path) -> None:
    save_file({name: tensor.detach().float().cpu().contiguous() for name, tensor in tensors.items()}, path)


def write_encoder(encoder: Encoder, path: Path) -> None:
    window = torch.tensor([encoder.shape.left_context, encoder.shape.farthest_back])
    write_tensors({**encoder.state_dict(), "window": window}, path)


def write_large_encoder(encoder: LargeEncoder, folder: Path) -> None:
    write_encoder(encoder.head, folder / ENCODER)
    layout = {"tapped": encoder.tapped, "delays": DELAYS, "window": [LEFT_CONTEXT]}
    tensors = encoder.adapter() | {name: torch.tensor(value) for name, value in layout.items()}
    write_tensors(tensors | ctc_head(encoder.source), folder / ADAPTER)
    (folder / PARAKEET).write_text(json.dumps(asdict(encoder.source), indent=2) + "\n", encoding="utf-8")


def export(network: Network, corpus: Corpus, weights: dict[str, float], hours: float, folder: Path) -> None:
    """Writes the encoder, and four acoustic models on its features: softmax, hmm, fahmm and slds."""
    device = network.output.phone_of_state.device

    @torch.no_grad()
    def encoded(batch: Batch) -> _Encoded:
        batch = batch.to(device)
        return _Encoded(network.encode(batch, CHUNK)[1][None], batch.states[None])

    folder.mkdir(parents=True, exist_ok=True)
    # An earlier export's adapter would have this encoder built as a large one.
    for name in (ADAPTER, PARAKEET):
        (folder / name).unlink(missing_ok=True)
    write_encoder(network.encoder, folder / ENCODER)
    batches = islice(Batches(corpus, weights, BATCH_FRAMES, EPOCH), round(hours * FRAMES_AN_HOUR / BATCH_FRAMES))
    loss = SequenceLoss(corpus, BATCH_PARTS, device)
    _write_acoustic_models(network.output, map(encoded, batches), encoded(held_out(corpus)), loss, folder)


def export_large(
    network: LargeNetwork, corpus: Corpus, weights: dict[str, float], hours: float, workers: int, folder: Path
) -> None:
    """Writes the head, the adapter, which Parakeet that is for, and the same four acoustic models."""
    device = network.output.phone_of_state.device

    @torch.no_grad()
    def encoded(rows: Rows) -> _Encoded:
        rows = rows.to(device)
        return _Encoded(network.encode(rows.spectra, CHUNK)[1][DELAY], rows.delayed_states(DELAY, corpus.silence))

    folder.mkdir(parents=True, exist_ok=True)
    write_large_encoder(network.eval().encoder, folder)
    supply = VariedRows(corpus, weights, ROWS).starting_at(FIRST_BATCH, workers)
    batches = islice(supply, round(hours * FRAMES_AN_HOUR / (ROWS * ROW_FRAMES)))
    loss = SequenceLoss(corpus, ROW_PARTS, device)
    _write_acoustic_models(network.output, map(encoded, batches), encoded(held_out_rows(corpus)), loss, folder)


def _write_acoustic_models(
    output: SharedCovariance, varied: Iterator[_Encoded], unheard: _Encoded, loss: SequenceLoss, folder: Path
) -> None:
    @torch.no_grad()
    def write(name: str, model: FactorModel) -> None:
        losses = unheard.losses(model, loss)
        log.info("%s: MMI %.4f, cross entropy %.3f", name, losses.sequence.item(), losses.cross_entropy.item())
        write_tensors(model.tensors(), folder / f"{name}.safetensors")

    hmm, fahmm = (FactorModel(output.phone_of_state, output.means(), count) for count in (0, FACTORS))
    write("softmax", hmm)
    data = list(varied)
    _fit(hmm, hmm.parameters(), data, loss)
    write("hmm", hmm)
    _fit(fahmm, fahmm.parameters(), data, loss)
    write("fahmm", fahmm)
    _fit(fahmm, [fahmm.add_dynamics()], data, loss)
    write("slds", fahmm)


def _fit(model: FactorModel, parameters: Iterable[nn.Parameter], data: list[_Encoded], loss: SequenceLoss) -> None:
    optimiser = torch.optim.Adam(parameters, LEARNING_RATE, betas=(0.9, 0.99))
    for step, encoded in enumerate(data):
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * (1 - step / len(data))
        losses = encoded.losses(model, loss)
        model.zero_grad()
        torch.autograd.backward(losses.sequence + CROSS_ENTROPY_WEIGHT * losses.cross_entropy)
        optimiser.step()
