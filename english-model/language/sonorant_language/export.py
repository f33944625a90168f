"""Writes `neural.bin`, as `NeuralLanguageModel` reads it."""

import struct
from itertools import accumulate

import torch

from sonorant_language.network import INPUT_GAIN, Network
from sonorant_language.vocabulary import Vocabulary
from sonorant_tagger.export import crc32c, floats, int32, quantised

VERSION = 1
STEPS_PER_NAT = 16


def encode(words: Vocabulary, network: Network) -> bytes:
    listed = sorted(words.rows, key=lambda word: word.encode("utf-16-be"))
    spellings = "".join(listed).encode()
    starts = list(accumulate((len(word.encode("utf-16-be")) // 2 for word in listed), initial=0))
    count = len(listed)
    lstm = network.lstm.state_dict()
    content = b"".join(
        [
            b"SNRTNNLM" + int32(VERSION),
            int32(len(spellings)) + spellings,
            int32(count + 1) + struct.pack(f"<{count + 1}i", *starts),
            int32(count) + struct.pack(f"<{count}H", *(words.rows[word] for word in listed)),
            int32(count) + bytes(min(255, round(-STEPS_PER_NAT * words.log_shares[word])) for word in listed),
            quantised(network.embeddings),
            floats(network.biases),
            quantised(torch.cat([INPUT_GAIN * lstm["weight_ih_l0"], lstm["weight_hh_l0"]], 1).T),
            floats(lstm["bias_ih_l0"] + lstm["bias_hh_l0"]),
            quantised(torch.cat([network.projection.weight, network.normaliser.weight]).T),
            floats(torch.cat([network.projection.bias, network.normaliser.bias])),
        ]
    )
    return content + struct.pack("<I", crc32c(content))
