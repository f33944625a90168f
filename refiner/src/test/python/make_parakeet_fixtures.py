"""Writes a small Parakeet, and the log probabilities that transformers gives for it and for the published one.

It needs torch, librosa and transformers. The small model is random but for some training on the sample.
"""

import json
import random
from typing import Any

import numpy as np
import torch
import transformers
from make_fixtures import RESOURCES, Samples, sample
from safetensors.torch import save_file

SAID = "the weather is very good this morning"
SPACE = "\N{LOWER ONE EIGHTH BLOCK}"
PIECES = [
    "<unk>",
    SPACE + "the",
    SPACE + "th",
    "er",
    "ing",
    "ea",
    "oo",
    "is",
    "or",
    *(SPACE + letter for letter in "wvgm"),
    SPACE,
    *"'abcdefghijklmnopqrstuvwxyz",
]
# Of the published model, only each frame's likeliest labels are kept.
LIKELIEST = 3


def features(clip: Samples) -> Any:
    return transformers.ParakeetFeatureExtractor()(clip, sampling_rate=16000, return_tensors="pt")


def labels(text: str) -> list[int]:
    found = []
    rest = SPACE + text.replace(" ", SPACE)
    while rest:
        piece = max((piece for piece in PIECES if rest.startswith(piece)), key=len)
        found.append(PIECES.index(piece))
        rest = rest[len(piece) :]
    return found


def small_model() -> Any:
    encoder = {
        "hidden_size": 32,
        "num_hidden_layers": 2,
        "num_attention_heads": 2,
        "intermediate_size": 64,
        "subsampling_conv_channels": 8,
        "initializer_range": 0.1,
        "layerdrop": 0.0,
    }
    config = transformers.ParakeetCTCConfig(
        vocab_size=len(PIECES) + 1, pad_token_id=len(PIECES), encoder_config=encoder
    )
    return transformers.ParakeetForCTC(config)


def train(model: Any) -> None:
    optimiser = torch.optim.Adam(model.parameters(), 3e-3)
    for step in range(1000):
        # The last steps fit it to the BatchNorm's own statistics.
        model.train(step < 700)
        padding = (random.randrange(8000), random.randrange(8000)) if step % 3 else (0, 0)
        loss = model(**features(np.pad(sample(), padding)), labels=torch.tensor([labels(SAID)])).loss
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()


@torch.no_grad()
def write_values(name: str, file: str) -> None:
    model = transformers.ParakeetForCTC.from_pretrained(name, dtype=torch.float32).eval()
    best = model(**features(sample())).logits[0].log_softmax(-1).topk(LIKELIEST)
    save_file({"labels": best.indices.float(), "log_probabilities": best.values}, RESOURCES / file)
    print(name, best.indices[:, 0].tolist())


def main() -> None:
    torch.manual_seed(1)
    torch.set_num_threads(1)
    random.seed(1)
    folder = RESOURCES / "small-parakeet"
    model = small_model()
    train(model)
    model.half().save_pretrained(folder)
    (folder / "generation_config.json").unlink()
    vocabulary = {piece: label for label, piece in enumerate(PIECES)}
    (folder / "tokenizer.json").write_text(json.dumps({"model": {"vocab": vocabulary}}), encoding="utf-8")
    write_values(str(folder), "small-parakeet.safetensors")
    write_values("nvidia/parakeet-ctc-0.6b", "parakeet.safetensors")


if __name__ == "__main__":
    main()
