"""Starts the embeddings from GPT-2's, since our text has too few uses of most words to place them."""

import json

import torch
from safetensors.torch import load_file
from torch import Tensor

from sonorant_encoder.hub import model_file

MODEL = "openai-community/gpt2"
SPACE = "\u0120"


def embeddings(words: list[str], width: int, model: str = MODEL) -> Tensor:
    """Returns a row for each word, with a deviation of one: the principal components of the mean of its pieces."""
    table = load_file(model_file(model, "model.safetensors"))["wte.weight"]
    pieces: dict[str, int] = json.loads(model_file(model, "tokenizer.json").read_bytes())["model"]["vocab"]
    table = table - table.mean(0)
    vectors = torch.stack(
        [
            table[min(split(SPACE + word, pieces), split(SPACE + word.capitalize(), pieces), key=len)].mean(0)
            for word in words
        ]
    )
    vectors -= vectors.mean(0)
    components: Tensor = vectors @ torch.linalg.eigh(vectors.T @ vectors).eigenvectors[:, -width:]
    return components / components.std()


def split(text: str, pieces: dict[str, int]) -> list[int]:
    """Takes the longest piece each time, which is close enough to GPT-2's own merges."""
    found = []
    while text:
        length = next((length for length in range(len(text), 0, -1) if text[:length] in pieces), 1)
        found.append(pieces.get(text[:length], 0))
        text = text[length:]
    return found
