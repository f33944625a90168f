"""A small x-vector network (Snyder and others 2018) that pools only the mean, so that words' embeddings add up."""

import torch
from torch import Tensor, nn
from torch.nn.functional import max_pool1d

from sonorant_voices.spectra import BANDS

FLOOR_NATS = 16
LEVEL_REACH = 15
WIDTH, WIDEST, DIMENSIONS = 192, 512, 128


def normalised(spectra: Tensor) -> Tensor:
    """Takes each frame relative to the highest band nearby, so that the gain does not matter."""
    peaks = max_pool1d(spectra[..., 2:].amax(-1)[:, None], 2 * LEVEL_REACH + 1, 1, LEVEL_REACH)
    return (spectra - peaks.transpose(1, 2)).clamp(min=-FLOOR_NATS) / 4 + 2


class Layer(nn.Module):
    """A convolution over time that repeats the frames at the edges, with batch normalisation and a ReLU."""

    def __init__(self, inputs: int, outputs: int, offsets: tuple[int, ...], stride: int = 1) -> None:
        super().__init__()
        self.offsets, self.stride = offsets, stride
        self.linear = nn.Linear(inputs * len(offsets), outputs, bias=False)
        self.norm = nn.BatchNorm1d(outputs)

    def forward(self, frames: Tensor) -> Tensor:
        count = frames.shape[1]
        if len(self.offsets) > 1:
            taken = (torch.arange(0, count, self.stride)[:, None] + torch.tensor(self.offsets)).clamp(0, count - 1)
            frames = frames.index_select(1, taken.flatten()).view(len(frames), len(taken), -1)
        outputs: Tensor = self.norm(self.linear(frames.flatten(0, 1)))
        return outputs.relu().view(*frames.shape[:2], -1)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            Layer(BANDS, WIDTH, (-1, 0, 1, 2), stride=2),
            Layer(WIDTH, WIDTH, (-1, 0, 1)),
            Layer(WIDTH, WIDTH, (-1, 1)),
            Layer(WIDTH, WIDEST, (0,)),
        )
        self.norm = nn.BatchNorm1d(WIDEST, affine=False)
        self.output = nn.Linear(WIDEST, DIMENSIONS, bias=False)

    def forward(self, spectra: Tensor) -> Tensor:
        with torch.autocast("cpu", torch.bfloat16):
            pooled = self.layers(normalised(spectra).bfloat16()).mean(1)
        embeddings: Tensor = self.output(self.norm(pooled.float()))
        return embeddings
