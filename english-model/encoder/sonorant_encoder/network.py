"""An encoder with the output layer that it learns under, and its checkpoints."""

from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

from .batches import Batch, Batches
from .conversion import WINDOW_FRAMES, convert
from .corpus import Corpus
from .gaussians import SharedCovariance
from .large_model import LargeEncoder
from .model import Encoder, Shape
from .parakeet import Parakeet, Source
from .precision import CPU, mixed_precision
from .whisper import Whisper

Checkpoint = dict[str, Any]


def load(path: Path) -> Checkpoint:
    checkpoint: Checkpoint = torch.load(path, map_location=CPU)
    return checkpoint


def save(checkpoint: Checkpoint, path: Path) -> None:
    unfinished = path.with_suffix(".part")
    torch.save(checkpoint, unfinished)
    unfinished.replace(path)


def is_large(checkpoint: Checkpoint) -> bool:
    return "parakeet" in checkpoint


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
        states = torch.cat([batch.states[:WINDOW_FRAMES] for batch in batches])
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
    def restored(cls, checkpoint: Checkpoint, corpus: Corpus, device: torch.device = CPU) -> "Network":
        network = cls(Encoder(Shape(**checkpoint["shape"])), corpus)
        network.load_state_dict(checkpoint["weights"])
        return network.to(device)

    def checkpoint(self) -> Checkpoint:
        return {"shape": asdict(self.encoder.shape), "weights": self.state_dict()}

    def encode(self, batch: Batch, chunk: int) -> tuple[Tensor, Tensor]:
        """Returns the last hidden layer and the features. The Gaussians are too sharp for features in bfloat16."""
        with mixed_precision(batch.spliced.device):
            hidden = self.encoder(batch.spliced, batch.streams, chunk)
        return hidden, self.encoder.bottleneck(hidden)


class LargeNetwork(nn.Module):
    """Its checkpoint names Parakeet's file, and does not hold the frozen matrices."""

    def __init__(self, head: Network, parakeet: Parakeet, rank: int) -> None:
        super().__init__()
        self.parakeet = parakeet
        self.encoder = LargeEncoder(head.encoder, parakeet, rank)
        self.output = head.output

    @classmethod
    def restored(cls, checkpoint: Checkpoint, corpus: Corpus, device: torch.device = CPU) -> "LargeNetwork":
        head = Network(Encoder(Shape(**checkpoint["shape"])), corpus)
        network = cls(head, Parakeet.at(Source(**checkpoint["parakeet"]), device), checkpoint["rank"])
        network.load_state_dict(checkpoint["weights"])
        return network.to(device)

    def checkpoint(self) -> Checkpoint:
        return {
            "shape": asdict(self.encoder.head.shape),
            "parakeet": asdict(self.encoder.source),
            "rank": self.encoder.rank,
            "weights": self.state_dict(),
        }

    def encode(
        self, spectra: Tensor, chunk: int, depth: int | None = None, keep: Tensor | None = None
    ) -> tuple[list[Tensor], dict[int, Tensor]]:
        """Returns the conformer's layers, and the features of each delay, which are not in bfloat16."""
        with mixed_precision(spectra.device):
            encoding = self.encoder(spectra, chunk, depth, keep)
        return encoding.layers, self.encoder.features(encoding.hidden)
