"""Whisper's own layers. Its encoder sees a whole clip at 20 ms a frame, and shows the streaming one where to start."""

import json
from dataclasses import dataclass

import torch
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

from .hub import model_file
from .precision import CPU, product_type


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
    """One half of a model: its encoder or its decoder."""

    def __init__(self, model: str, half: str = "encoder") -> None:
        config = json.loads(model_file(model, "config.json").read_text(encoding="utf-8"))
        self.width: int = config["d_model"]
        self.n_head: int = config[f"{half}_attention_heads"]
        self.n_layer: int = config[f"{half}_layers"]
        prefix = f"model.{half}."
        tensors = load_file(model_file(model, "model.safetensors")).items()
        self.tensors = {name.removeprefix(prefix): value.float() for name, value in tensors if name.startswith(prefix)}

    def rounded(self) -> "Whisper":
        """Rounds the layers' matrices once, which mixed precision would do for each product."""
        for name, value in self.tensors.items():
            if "_proj." in name or ".fc" in name:
                self.tensors[name] = value.to(product_type(CPU))
        return self

    def affine(self, name: str) -> tuple[Tensor, Tensor]:
        weight = self.tensors[f"{name}.weight"]
        return weight, self.tensors.get(f"{name}.bias", torch.zeros(len(weight)))

    def linear(self, name: str, x: Tensor) -> Tensor:
        return functional.linear(x, *self.affine(name))

    def norm(self, name: str, x: Tensor) -> Tensor:
        return functional.layer_norm(x, (self.width,), *self.affine(name))

    def heads(self, x: Tensor) -> Tensor:
        """Puts the heads before the frames."""
        return x.reshape(*x.shape[:-1], self.n_head, -1).transpose(-2, -3)

    def mlp(self, index: int, x: Tensor) -> tuple[Tensor, Tensor]:
        """Returns the hidden units, and the residual stream after them."""
        hidden = functional.gelu(self.linear(f"layers.{index}.fc1", self.norm(f"layers.{index}.final_layer_norm", x)))
        return hidden, x + self.linear(f"layers.{index}.fc2", hidden)

    def embed(self, spectra: Tensor) -> Tensor:
        x = spectra.clamp(min=spectra.max() - 2).T
        x = functional.gelu(functional.conv1d(x, *self.affine("conv1"), padding=1))
        x = functional.gelu(functional.conv1d(x, *self.affine("conv2"), stride=2, padding=1)).T
        return x + self.tensors["embed_positions.weight"][: len(x)]

    def layer(self, index: int, x: Tensor) -> LayerTrace:
        attention = f"layers.{index}.self_attn"
        normed = self.norm(f"{attention}_layer_norm", x)
        query, key, value = (self.heads(self.linear(f"{attention}.{part}_proj", normed)) for part in "qkv")
        weights = (query * query.shape[-1] ** -0.5 @ key.mT).softmax(-1)
        x = x + self.linear(f"{attention}.out_proj", (weights @ value).transpose(0, 1).flatten(1))
        return LayerTrace(weights, key, value, x, *self.mlp(index, x))
