"""Writes `tagger.bin`, as `TaggerCodec` reads it."""

import struct

from torch import Tensor

from sonorant_tagger.network import Network
from sonorant_tagger.vocabulary import Vocabulary

VERSION = 1
_CASTAGNOLI = 0x82F63B78


def encode(vocabulary: Vocabulary, network: Network) -> bytes:
    entries = [vocabulary.entries[key] for key in sorted(vocabulary.entries)]
    forms = "".join(entry.form + "\n" for entry in entries).encode("ascii")
    parts = [
        b"SNRTTAGR" + int32(VERSION),
        int32(len(forms)) + forms,
        int32(len(entries)) + struct.pack(f"<{len(entries)}H", *(entry.row for entry in entries)),
        int32(len(entries)) + bytes(entry.prior for entry in entries),
        quantised(network.embeddings),
        int32(network.lstm.num_layers),
    ]
    lstm = network.lstm.state_dict()
    for layer in range(network.lstm.num_layers):
        for name in (f"l{layer}", f"l{layer}_reverse"):
            parts += [
                quantised(lstm[f"weight_ih_{name}"].T),
                floats(lstm[f"bias_ih_{name}"] + lstm[f"bias_hh_{name}"]),
            ]
            parts.append(quantised(lstm[f"weight_hh_{name}"].T))
    parts += [quantised(network.output.weight.T), floats(network.output.bias)]
    content = b"".join(parts)
    return content + struct.pack("<I", crc32c(content))


def crc32c(content: bytes) -> int:
    table = list(range(256))
    for _ in range(8):
        table = [value >> 1 ^ _CASTAGNOLI * (value & 1) for value in table]
    crc = 0xFFFFFFFF
    for byte in content:
        crc = table[(crc ^ byte) & 0xFF] ^ crc >> 8
    return crc ^ 0xFFFFFFFF


def quantised(matrix: Tensor) -> bytes:
    """Returns 8-bit weights row by row, and then a scale for each row."""
    scales = matrix.detach().abs().amax(1).clamp(min=1e-8) / 127
    weights = (matrix.detach() / scales[:, None]).round().numpy().astype("i1")
    return int32(matrix.numel()) + bytes(weights.tobytes()) + floats(scales)


def floats(values: Tensor) -> bytes:
    return int32(len(values)) + struct.pack(f"<{len(values)}f", *values.tolist())


def int32(value: int) -> bytes:
    return struct.pack("<i", value)
