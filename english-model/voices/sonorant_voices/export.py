"""Writes `voices.bin`, as `VoiceEncoder` reads it."""

import struct

from torch import Tensor, nn

from sonorant_tagger.export import crc32c, floats, int32, quantised
from sonorant_voices.network import Layer, Network

VERSION = 1


def encode(network: Network, whitening: nn.Linear) -> bytes:
    """Folds the batch normalisation and the whitening into the weights."""
    parts = [b"SNRTVOIC", int32(VERSION), int32(len(network.layers))]
    for layer in network.layers:
        assert isinstance(layer, Layer)
        scales, shifts = _as_affine(layer.norm)
        parts += [int32(layer.stride), int32(len(layer.offsets)), *map(int32, layer.offsets)]
        parts += [quantised(layer.linear.weight.T * scales), floats(shifts)]
    scales, shifts = _as_affine(network.norm)
    weights = whitening.weight @ network.output.weight
    content = b"".join([*parts, quantised((weights * scales).T), floats(weights @ shifts + whitening.bias)])
    return content + struct.pack("<I", crc32c(content))


def _as_affine(norm: nn.BatchNorm1d) -> tuple[Tensor, Tensor]:
    assert norm.running_mean is not None and norm.running_var is not None
    scales = (norm.running_var + norm.eps).rsqrt() * (norm.weight if norm.affine else 1)
    return scales, (norm.bias if norm.affine else 0) - scales * norm.running_mean
