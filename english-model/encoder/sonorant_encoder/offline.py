"""Parakeet as published, which hears whole utterances. It teaches the large encoder, and labels clips."""

import json

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from .conformer import Conformer
from .features import FFT_SIZE, LOG_FLOOR, SAMPLE_RATE, WINDOW, Floats, band_edges, log_mel
from .hub import model_file
from .labelling import Transcript
from .parakeet import SPACE, Parakeet
from .precision import mixed_precision

PRE_EMPHASIS = 0.97
ENERGY_FLOOR = 2**-24
DEVIATION_FLOOR = 0.01
UNKNOWN = "<unk>"


def normalised(spectra: Tensor, utterances: Tensor) -> Tensor:
    """Makes Parakeet's input of ours: its pre-emphasis as a gain for each band, its floor, and CMVN by utterance."""
    cosines = torch.from_numpy(np.cos(2 * np.pi * band_edges()[1:-1] / SAMPLE_RATE)).to(spectra)
    gain = (1 + PRE_EMPHASIS**2 - 2 * PRE_EMPHASIS * cosines) * FFT_SIZE / WINDOW
    energies = (10 ** (4 * spectra - 4) - 10.0**LOG_FLOOR).clamp(min=0)
    logs = (energies * gain + ENERGY_FLOOR).log()
    index = utterances[:, :, None].expand_as(spectra)

    def mean(values: Tensor) -> Tensor:
        return torch.zeros_like(values).scatter_reduce(1, index, values, "mean", include_self=False).gather(1, index)

    centred = logs - mean(logs)
    return centred / (mean(centred.square()).sqrt() + DEVIATION_FLOOR)


class OfflineParakeet(nn.Module):
    def __init__(self, parakeet: Parakeet) -> None:
        super().__init__()
        self.conformer = Conformer(parakeet.shape, parakeet.tensors)
        self.ctc = nn.Linear(parakeet.shape.width, len(parakeet.tensors["ctc.bias"]), device=parakeet.device)
        self.ctc.load_state_dict({part: parakeet.tensors[f"ctc.{part}"] for part in ("weight", "bias")})
        self.blank = self.ctc.out_features - 1
        self.requires_grad_(False)

    def forward(self, spectra: Tensor, utterances: Tensor, depth: int | None = None) -> list[Tensor]:
        """Returns each layer's output, for rows in which utterances lie end to end, numbered from 0."""
        inputs = normalised(spectra, utterances)
        with mixed_precision(spectra.device):
            return self.conformer.offline(inputs, utterances, depth)

    def log_probabilities(self, last_layer: Tensor) -> Tensor:
        return functional.log_softmax(self.ctc(last_layer), -1)

    def starts_token(self, path: Tensor) -> Tensor:
        """Marks the frames of a CTC path that are neither blanks nor repeats."""
        return (path != self.blank) & (path != functional.pad(path, (1, -1), value=self.blank))


class ParakeetLabeller:
    """Greedy CTC. Parakeet writes lower case, and numbers as words."""

    def __init__(self, model: str, device: torch.device) -> None:
        self.network, self.device = OfflineParakeet(Parakeet(model, device)), device
        tokenizer = json.loads(model_file(model, "tokenizer.json").read_text(encoding="utf-8"))
        self.pieces: dict[int, str] = {token: piece for piece, token in tokenizer["model"]["vocab"].items()}

    def transcribe(self, clips: list[Floats]) -> list[Transcript]:
        return [self._transcript(samples) for samples in clips]

    def _transcript(self, samples: Floats) -> Transcript:
        if len(samples) < WINDOW:
            return Transcript.none()
        spectra = torch.from_numpy(log_mel(samples)).to(self.device)[None]
        last_layer = self.network(spectra, spectra.new_zeros(spectra.shape[:2], dtype=torch.long))[-1]
        scores, path = self.network.log_probabilities(last_layer[0]).max(1)
        starts = self.network.starts_token(path)
        pieces = [self.pieces[token] for token in path[starts].tolist()]
        if not pieces or UNKNOWN in pieces:
            return Transcript.none()
        return Transcript("".join(pieces).replace(SPACE, " ").strip(), scores[starts].mean().item())
