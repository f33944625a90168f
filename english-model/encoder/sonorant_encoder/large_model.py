"""The large encoder: the streaming encoder is its head, and has an adapted Parakeet's layers as a second input."""

import copy
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from .conformer import SUBSAMPLING, Conformer
from .features import BANDS, STRIDE, splice
from .model import Encoder
from .parakeet import Parakeet

RANK = 32
N_TAP = 4
DELAYS = (4, 10)
"""Beside the head's own bottleneck, one for each of these describes the frame so many before, and has heard more."""
DROPOUT = 0.05
FIRST_TAP_GAIN = 0.1


@dataclass(frozen=True)
class Encoding:
    hidden: Tensor
    """The head's last layer, by row and frame."""
    layers: list[Tensor]
    """The output of each of the conformer's layers that ran."""


def _interpolation() -> Tensor:
    """Weighs three of the conformer's frames for each of the head's eight, by where that one ends."""
    ends = (torch.arange(1, SUBSAMPLING + 1) * STRIDE / SUBSAMPLING).clamp(max=STRIDE - 1)
    return (1 - (ends[:, None] - torch.arange(STRIDE)).abs()).clamp(min=0)


class LargeEncoder(nn.Module):
    def __init__(self, head: Encoder, parakeet: Parakeet, rank: int) -> None:
        super().__init__()
        if rank < 1 or parakeet.shape.n_layer < N_TAP:
            raise ValueError(f"an adapter needs a rank of at least 1, and a conformer of at least {N_TAP} layers")
        self.head, self.source, self.rank = head, parakeet.source, rank
        self.conformer = Conformer(parakeet.shape, parakeet.tensors, rank)
        # These replace CMVN, which needs the whole utterance. They start near those of speech.
        self.mean = nn.Parameter(torch.linspace(0.02, -0.62, BANDS))
        self.deviation = nn.Parameter(torch.linspace(0.54, 0.4, BANDS))
        self.tapped = [parakeet.shape.n_layer * part // N_TAP for part in range(1, N_TAP + 1)]
        """The layers, counted from 1, whose outputs the head reads."""
        self.taps = nn.ModuleList(nn.Linear(parakeet.shape.width, head.shape.width, bias=False) for _ in self.tapped)
        for weight in self.taps.parameters():
            weight.data *= FIRST_TAP_GAIN
        self.upsampling = nn.Parameter(_interpolation()[:, :, None].repeat(1, 1, head.shape.width))
        self.phase = nn.Parameter(torch.zeros(SUBSAMPLING, head.shape.width))
        self.delayed = nn.ModuleDict({str(delay): copy.deepcopy(head.bottleneck) for delay in DELAYS})

    def forward(self, spectra: Tensor, chunk: int, depth: int | None = None, keep: Tensor | None = None) -> Encoding:
        """Takes rows of whole blocks, each a stream, in chunks of 8 or 16 frames, through `depth` conformer layers.

        In a row whose `keep` is 0, the head loses its own view of the spectra.
        """
        rows, frames = len(spectra), spectra.shape[1] // STRIDE
        layers = self.conformer.streamed((spectra - self.mean) / self.deviation, chunk * STRIDE // SUBSAMPLING, depth)
        streams = torch.arange(rows * frames, device=spectra.device) // frames
        hidden = self.head(
            splice(spectra).flatten(0, 1),
            streams,
            chunk,
            side=self._side(layers).flatten(0, 1),
            keep=1 if keep is None else keep[streams, None],
            dropout=DROPOUT if self.training else 0,
        )
        return Encoding(hidden.view(rows, frames, -1), layers)

    def _side(self, layers: list[Tensor]) -> Tensor:
        """Adds up the taps. Then, each 240 ms, three of the conformer's frames become eight of the head's."""
        projected = [
            tap(functional.layer_norm(layers[number - 1], layers[0].shape[-1:]))
            for tap, number in zip(self.taps, self.tapped, strict=True)
            if number <= len(layers)
        ]
        threes = torch.unflatten(torch.stack(projected).sum(0), 1, (-1, 1, STRIDE))
        side: Tensor = (threes * self.upsampling).sum(3) + self.phase
        return side.flatten(1, 2)

    def features(self, hidden: Tensor) -> dict[int, Tensor]:
        """Returns them for each delay, from 0."""
        return {0: self.head.bottleneck(hidden)} | {delay: self.delayed[str(delay)](hidden) for delay in DELAYS}

    def adapter(self) -> dict[str, Tensor]:
        """Returns all that was trained outside the head."""
        return {name: value for name, value in self.state_dict().items() if not name.startswith("head.")}
