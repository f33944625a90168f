"""Reads NVIDIA's Parakeet CTC, or any model of its layout, into the names and shapes of `Conformer`."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

import torch
from safetensors import safe_open
from torch import Tensor

from .conformer import ConformerShape
from .hub import model_file
from .precision import CPU, product_type

WEIGHTS = "model.safetensors"
NO_COMMIT = "0" * 40
BATCH_NORM_EPSILON = 1e-5
SUBSAMPLING_LAYERS = (0, 2, 3, 5, 6)
SPACE = "\N{LOWER ONE EIGHTH BLOCK}"
MATRICES = {
    "ff1_in": ["feed_forward1.linear1"],
    "ff1_out": ["feed_forward1.linear2"],
    "query_key_value": ["self_attn.q_proj", "self_attn.k_proj", "self_attn.v_proj"],
    "attention_out": ["self_attn.o_proj"],
    "conv_in": ["conv.pointwise_conv1"],
    "conv_out": ["conv.pointwise_conv2"],
    "ff2_in": ["feed_forward2.linear1"],
    "ff2_out": ["feed_forward2.linear2"],
}
NORMS = {
    "ff1_norm": "norm_feed_forward1",
    "attention_norm": "norm_self_att",
    "conv_norm": "norm_conv",
    "ff2_norm": "norm_feed_forward2",
    "out_norm": "norm_out",
}


@dataclass(frozen=True)
class Source:
    """Which file an adapter belongs to. Java finds and checks the file by it."""

    name: str
    """On the hub, or a folder's absolute path."""
    commit: str
    sha256: str
    bytes: int

    @classmethod
    def of(cls, model: str, path: Path) -> "Source":
        # The hub's cache names a file's folder after the commit.
        name, commit = (str(Path(model).resolve()), NO_COMMIT) if Path(model).is_dir() else (model, path.parent.name)
        with path.open("rb") as file:
            return cls(name, commit, hashlib.file_digest(file, "sha256").hexdigest(), path.stat().st_size)


def ctc_head(source: Source) -> dict[str, Tensor]:
    """Returns the head, with its pieces as the characters of a line each. A folder without a tokenizer has none."""
    tokenizer = model_file(source.name, "tokenizer.json", source.commit)
    if not tokenizer.exists():
        return {}
    with safe_open(model_file(source.name, WEIGHTS, source.commit), "pt") as file:
        weight, bias = (file.get_tensor(f"ctc_head.{part}") for part in ("weight", "bias"))
    labels: dict[str, int] = json.loads(tokenizer.read_bytes())["model"]["vocab"]
    # A special token, such as that for an unknown letter, spells nothing.
    pieces = {label: piece.replace(SPACE, " ") for piece, label in labels.items() if not piece.startswith("<")}
    lines = "".join(pieces.get(label, "") + "\n" for label in range(len(bias) - 1))
    return {"ctc.weight": weight.squeeze(2), "ctc.bias": bias, "ctc.pieces": torch.tensor([*map(ord, lines)])}


class Parakeet:
    """The published tensors, on a device. The frozen matrices are rounded to the type of its products."""

    def __init__(
        self, model: str, device: torch.device = CPU, commit: str | None = None, matrix_type: torch.dtype | None = None
    ) -> None:
        path = model_file(model, WEIGHTS, commit)
        self.source, self.device = Source.of(model, path), device
        self._path, self._matrix_type = path, matrix_type or product_type(device)
        with safe_open(path, "pt") as file:
            n_layer = sum(name.endswith("self_attn.bias_u") for name in file.keys())
        if not n_layer:
            raise ValueError(f"{path} is not a Parakeet CTC model")
        self.tensors = self._outside_layers()
        for number in range(n_layer):
            self.tensors |= {f"layers.{number}.{name}": value for name, value in self._layer(number).items()}
        mlp_width, width = self.tensors["layers.0.ff1_in.weight"].shape
        n_head, channels = len(self.tensors["layers.0.content_bias"]), len(self.tensors["subsampling.0.bias"])
        self.shape = ConformerShape(width, n_head, n_layer, mlp_width, channels)

    @classmethod
    def at(cls, source: Source, device: torch.device) -> "Parakeet":
        """Reads the very file that a checkpoint was trained on."""
        parakeet = cls(source.name, device, source.commit)
        if parakeet.source.sha256 != source.sha256:
            raise ValueError(f"{source.name} has changed since the adapter was made; put its {WEIGHTS} back")
        return parakeet

    def _read(self, prefix: str) -> dict[str, Tensor]:
        """Reads a part at a time, so that all the weights are never in memory as floats."""
        with safe_open(self._path, "pt") as file:
            names = [name for name in file.keys() if name.startswith(prefix)]
            return {
                name.removeprefix(prefix): file.get_tensor(name).to(self.device, torch.float32, copy=True)
                for name in names
            }

    def _outside_layers(self) -> dict[str, Tensor]:
        subsampling, ctc = self._read("encoder.subsampling."), self._read("ctc_head.")
        ours = {
            "embed.weight": subsampling["linear.weight"].to(self._matrix_type),
            "embed.bias": subsampling["linear.bias"],
            "ctc.weight": ctc["weight"].squeeze(2),
            "ctc.bias": ctc["bias"],
        }
        for number, theirs in enumerate(SUBSAMPLING_LAYERS):
            for part in ("weight", "bias"):
                ours[f"subsampling.{number}.{part}"] = subsampling[f"layers.{theirs}.{part}"]
        return ours

    def _layer(self, number: int) -> dict[str, Tensor]:
        theirs = self._read(f"encoder.layers.{number}.")
        # The BatchNorm is folded into the convolution before it.
        scale = theirs["conv.norm.weight"] / (theirs["conv.norm.running_var"] + BATCH_NORM_EPSILON).sqrt()
        centred_bias = theirs["conv.depthwise_conv.bias"] - theirs["conv.norm.running_mean"]
        ours = {
            "position_key": theirs["self_attn.relative_k_proj.weight"].to(self._matrix_type),
            "content_bias": theirs["self_attn.bias_u"],
            "position_bias": theirs["self_attn.bias_v"],
            "depthwise": theirs["conv.depthwise_conv.weight"][:, 0].T * scale,
            "depthwise_bias": centred_bias * scale + theirs["conv.norm.bias"],
        }
        for name, parts in MATRICES.items():
            matrix = torch.cat([theirs[f"{part}.weight"].flatten(1) for part in parts])
            ours[f"{name}.weight"] = matrix.to(self._matrix_type)
            ours[f"{name}.bias"] = torch.cat([theirs[f"{part}.bias"] for part in parts])
        for name, norm in NORMS.items():
            ours |= {f"{name}.{part}": theirs[f"{norm}.{part}"] for part in ("weight", "bias")}
        return ours
