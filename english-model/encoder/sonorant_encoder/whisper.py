"""Whisper's own encoder, which sees a whole clip at 20 ms a frame. It only shows the streaming one where to start."""

import json
from dataclasses import dataclass
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

PREFIX = "model.encoder."


@dataclass(frozen=True)
class LayerTrace:
    """What one layer did with one clip."""

    weights: Tensor
    key: Tensor
    value: Tensor
    after_attention: Tensor
    hidden: Tensor
    output: Tensor


class Whisper:
    def __init__(self, model: str) -> None:
        """Takes a folder, or a name on the Hugging Face hub."""

        def file(name: str) -> Path:
            return Path(model, name) if Path(model).is_dir() else Path(hf_hub_download(model, name))

        config = json.loads(file("config.json").read_text(encoding="utf-8"))
        self.width: int = config["d_model"]
        self.n_head: int = config["encoder_attention_heads"]
        self.n_layer: int = config["encoder_layers"]
        tensors = load_file(file("model.safetensors")).items()
        self.tensors = {name.removeprefix(PREFIX): value.float() for name, value in tensors if name.startswith(PREFIX)}

    def affine(self, name: str) -> tuple[Tensor, Tensor]:
        weight = self.tensors[f"{name}.weight"]
        return weight, self.tensors.get(f"{name}.bias", torch.zeros(len(weight)))

    def embed(self, spectra: Tensor) -> Tensor:
        x = spectra.clamp(min=spectra.max() - 2).T
        x = functional.gelu(functional.conv1d(x, *self.affine("conv1"), padding=1))
        x = functional.gelu(functional.conv1d(x, *self.affine("conv2"), stride=2, padding=1)).T
        return x + self.tensors["embed_positions.weight"][: len(x)]

    def layer(self, index: int, x: Tensor) -> LayerTrace:
        def linear(name: str, values: Tensor) -> Tensor:
            return functional.linear(values, *self.affine(f"layers.{index}.{name}"))

        def norm(name: str, values: Tensor) -> Tensor:
            return functional.layer_norm(values, (self.width,), *self.affine(f"layers.{index}.{name}_layer_norm"))

        normed = norm("self_attn", x)
        query, key, value = (
            linear(f"self_attn.{part}_proj", normed).view(len(x), self.n_head, -1).transpose(0, 1) for part in "qkv"
        )
        weights = (query * query.shape[-1] ** -0.5 @ key.mT).softmax(-1)
        x = x + linear("self_attn.out_proj", (weights @ value).transpose(0, 1).flatten(1))
        hidden = functional.gelu(linear("fc1", norm("final", x)))
        return LayerTrace(weights, key, value, x, hidden, x + linear("fc2", hidden))
