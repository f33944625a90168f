"""Resemblyzer's voice encoder (Wan and others 2018), which has heard far more speakers than the corpora have."""

import hashlib
import io
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

import torch
from torch import Tensor, nn
from torch.nn.functional import interpolate, normalize

from sonorant_voices.network import DIMENSIONS
from sonorant_voices.spectra import BANDS, CENTRES, edges, triangles

WHEEL_SHA256 = "8f12eb2f1a9982d32e8db7856de754709b59c93a77bcf0ff536584b619a9dd1f"
BANDS_IN, WIDTH, FRAMES, MOST_WINDOWS = 40, 256, 80, 6
# The power of a frame at -26 dBFS. The teacher takes no logarithm, so the level matters.
USUAL_POWER = 75


class Speaker(NamedTuple):
    speech: Tensor
    embedding: Tensor


class Teacher(nn.Module):
    def __init__(self, wheel: Path) -> None:
        super().__init__()
        self.lstm = nn.LSTM(BANDS_IN, WIDTH, 3, batch_first=True)
        self.linear = nn.Linear(WIDTH, WIDTH)
        # The checkpoint is a pickle, which may run code, so only the known one is opened.
        if hashlib.sha256(wheel.read_bytes()).hexdigest() != WHEEL_SHA256:
            raise ValueError(f"{wheel} is not the wheel of Resemblyzer 0.1.4")
        checkpoint = io.BytesIO(ZipFile(wheel).read("resemblyzer/pretrained.pt"))
        state = torch.load(checkpoint, "cpu", weights_only=False)["model_state"]
        self.load_state_dict({name: state[name] for name in self.state_dict()})
        self.bfloat16()
        self.widths = (edges(BANDS)[2:] - edges(BANDS)[:-2]) / 2
        self.bands = triangles(BANDS_IN, CENTRES) * self.widths

    def forward(self, spectra: Tensor) -> Tensor:
        """Makes the teacher's spectra of ours, which are half as frequent and have more bands."""
        power = interpolate(spectra.float().transpose(1, 2), scale_factor=2, mode="linear").exp().transpose(1, 2)
        power = power * USUAL_POWER / (power @ self.widths).mean(1)[:, None, None]
        last = self.lstm((power @ self.bands.T).bfloat16())[0][:, -1]
        return normalize(self.linear(last).relu().float())

    @torch.no_grad()
    def describe(self, corpora: list[list[Tensor]]) -> list[list[Speaker]]:
        """Gives each speaker the mean embedding of some windows, in the principal components of all."""
        windows = [_windows(speech) for corpus in corpora for speech in corpus]
        embeddings = torch.cat([self(batch) for batch in torch.split(torch.cat(windows), 64)])
        means = torch.stack([own.mean(0) for own in torch.split(embeddings, [len(own) for own in windows])])
        means = means - means.mean(0)
        components = torch.linalg.eigh(means.T @ means).eigenvectors[:, -DIMENSIONS:]
        targets = iter(normalize(means @ components))
        return [[Speaker(speech, next(targets)) for speech in corpus] for corpus in corpora]


def _windows(speech: Tensor) -> Tensor:
    starts = torch.linspace(0, len(speech) - FRAMES, min(MOST_WINDOWS, max(2, len(speech) // 120))).long()
    return speech[starts[:, None] + torch.arange(FRAMES)]
