"""A corpus of the sample, and a tiny encoder that has learned it."""

import json

import pytest
import torch
from safetensors.torch import save_file

from recipe_steps import ALIGNER, SAID, SAMPLE, WIDTH, build, sonorant, step


def write_random_whisper(folder):
    torch.manual_seed(0)
    shapes = {"conv1": (WIDTH, 80, 3), "conv2": (WIDTH, WIDTH, 3), "layer_norm": (WIDTH,)}
    shapes |= {f"layers.0.self_attn.{part}_proj": (WIDTH, WIDTH) for part in ("q", "k", "v", "out")}
    shapes |= {f"layers.0.{part}_layer_norm": (WIDTH,) for part in ("self_attn", "final")}
    shapes |= {"layers.0.fc1": (64, WIDTH), "layers.0.fc2": (WIDTH, 64), "embed_positions": (1500, WIDTH)}
    tensors = {
        f"model.encoder.{name}.weight": 0.1 * torch.randn(shape) + (len(shape) == 1) for name, shape in shapes.items()
    }
    folder.mkdir()
    save_file(tensors, folder / "model.safetensors")
    (folder / "config.json").write_text(
        json.dumps({"d_model": WIDTH, "encoder_attention_heads": 2, "encoder_layers": 1})
    )


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recipe")
    rows = ["id\tspeaker\taudio\ttext", *(f"{number}\tone\t{SAMPLE}\t{SAID}" for number in range(5))]
    (folder / "train.tsv").write_text("\n".join(rows))
    sonorant("encoder", "prepare", folder / "train.tsv", "--from", ALIGNER, "--out", folder / "corpus")
    write_random_whisper(folder / "whisper")
    shape = ("--mlp-width", 48, "--features", 16, "--windows", 3)
    step("convert", folder, "--whisper", folder / "whisper", *shape, "--out", folder / "start.pt")
    step("teach", folder, "--whisper", folder / "whisper")
    return folder


@pytest.fixture(scope="session")
def model(folder):
    plan = ("--hours", 1.5, "--learning-rate", 0.003)
    step("train", folder, "--start", folder / "start.pt", *plan, "--out", folder / "trained.pt")
    step("export", folder, "--start", folder / "trained.pt", "--hours", 0.05, "--out", folder / "weights")
    return build(folder / "weights", folder / "corpus", folder / "model")


@pytest.fixture(scope="session")
def unpacked(folder, model):
    sonorant("encoder", "unpack", "--from", model, "--out", folder / "unpacked.safetensors")
    return folder / "unpacked.safetensors"
