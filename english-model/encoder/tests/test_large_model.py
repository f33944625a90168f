"""Run this file to write the fixture that Java's test of the large encoder reads too."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
import torch
from safetensors.torch import load_file

from recipe_steps import TINY_PARAKEET as FIXTURE
from sonorant_encoder.conformer import KERNEL, SUBSAMPLING
from sonorant_encoder.export import write_large_encoder, write_tensors
from sonorant_encoder.features import BANDS, STRIDE, log_mel
from sonorant_encoder.large_model import LargeEncoder
from sonorant_encoder.model import BLOCK, Encoder
from sonorant_encoder.offline import OfflineParakeet
from sonorant_encoder.parakeet import Parakeet, ctc_head
from test_model import SHAPE, random_encoder, sample_audio

WIDTH, N_HEAD, N_LAYER, MLP_WIDTH, CHANNELS, TOKENS, RANK = 32, 2, 4, 64, 8, 17, 4
SETTINGS = ("8.4.4", "8.2.0", "16.4.10")
"""Chunk, depth and delay."""


def random_parakeet():
    """Returns tensors with the names and the layout of the hub's."""
    torch.manual_seed(3)
    tensors = {}

    def affine(name, *shape):
        tensors[f"{name}.weight"] = torch.randn(shape) * np.prod(shape[1:]) ** -0.5 * 1.5
        tensors[f"{name}.bias"] = 0.2 * torch.randn(shape[0])

    def norm(name):
        tensors[f"{name}.weight"], tensors[f"{name}.bias"] = 1 + 0.2 * torch.randn(WIDTH), 0.2 * torch.randn(WIDTH)

    for number in (0, 2, 5):
        affine(f"encoder.subsampling.layers.{number}", CHANNELS, 1, 3, 3)
    for number in (3, 6):
        affine(f"encoder.subsampling.layers.{number}", CHANNELS, CHANNELS, 1, 1)
    affine("encoder.subsampling.linear", WIDTH, CHANNELS * BANDS // SUBSAMPLING)
    # The conformer scales the embedding up, which would drown what the first layer adds.
    tensors["encoder.subsampling.linear.weight"] *= 0.1
    affine("ctc_head", TOKENS, WIDTH, 1)
    for layer in (f"encoder.layers.{number}" for number in range(N_LAYER)):
        for name in ("feed_forward1", "feed_forward2"):
            affine(f"{layer}.{name}.linear1", MLP_WIDTH, WIDTH)
            affine(f"{layer}.{name}.linear2", WIDTH, MLP_WIDTH)
        for name in "qkvo":
            affine(f"{layer}.self_attn.{name}_proj", WIDTH, WIDTH)
        tensors[f"{layer}.self_attn.relative_k_proj.weight"] = 3 * torch.randn(WIDTH, WIDTH) * WIDTH**-0.5
        for name in "uv":
            tensors[f"{layer}.self_attn.bias_{name}"] = 1.5 * torch.randn(N_HEAD, WIDTH // N_HEAD)
        affine(f"{layer}.conv.pointwise_conv1", 2 * WIDTH, WIDTH, 1)
        affine(f"{layer}.conv.depthwise_conv", WIDTH, 1, KERNEL)
        affine(f"{layer}.conv.pointwise_conv2", WIDTH, WIDTH, 1)
        norm(f"{layer}.conv.norm")
        tensors[f"{layer}.conv.norm.running_mean"] = 0.5 * torch.randn(WIDTH)
        tensors[f"{layer}.conv.norm.running_var"] = 0.5 + 3 * torch.rand(WIDTH)
        for name in ("feed_forward1", "self_att", "conv", "feed_forward2", "out"):
            norm(f"{layer}.norm_{name}")
    return tensors


def parakeet():
    return Parakeet(str(FIXTURE), matrix_type=torch.float32)


def random_large_encoder():
    """Every trained tensor differs from where it starts, so that a reader that takes Parakeet's own is found out."""
    encoder = LargeEncoder(random_encoder(), parakeet(), RANK).requires_grad_(False).eval()
    for name, tensor in encoder.adapter().items():
        if name.endswith(".up"):
            tensor.normal_(0, 0.03 if "embed" in name else 0.2)
        elif name.startswith(("taps", "delayed")):
            tensor.normal_(0, 0.15)
        else:
            starts_plain = name.endswith(("phase", "upsampling", "near_end"))
            tensor += torch.randn_like(tensor) * (0.3 if starts_plain else 0.05)
    return encoder


def stored_encoder():
    encoder = LargeEncoder(Encoder(SHAPE), parakeet(), RANK).requires_grad_(False).eval()
    head = {f"head.{name}": value for name, value in load_file(FIXTURE / "encoder.safetensors").items()}
    assert not encoder.load_state_dict(head | load_file(FIXTURE / "adapter.safetensors"), strict=False).missing_keys
    return encoder


def sample_features(encoder):
    """Three times the sample is longer than the left context. Row i describes frame i."""
    spectra = torch.from_numpy(log_mel(np.tile(sample_audio(), 3)))
    spectra = spectra[None, : len(spectra) - len(spectra) % (STRIDE * BLOCK)]

    def features(chunk, depth, delay):
        return encoder.features(encoder(spectra, chunk, depth).hidden)[delay][0, delay:]

    return {setting: features(*map(int, setting.split("."))) for setting in SETTINGS}


def test_the_fixture_holds_what_the_encoder_gives():
    stored = load_file(FIXTURE / "features.safetensors")
    torch.testing.assert_close(sample_features(stored_encoder()), stored, atol=0.02, rtol=0)


def test_the_fixture_names_its_parakeet_truly():
    named, source = json.loads((FIXTURE / "parakeet.json").read_text()), parakeet().source
    assert (named["sha256"], named["bytes"]) == (source.sha256, source.bytes)


@pytest.mark.parametrize(
    "part", ["embed.up", "ff1_in.up", "near_end", "phase", "content_bias", "position_bias", "taps.0.weight"]
)
def test_each_part_shows_in_the_fixtures_features(part):
    encoder = stored_encoder()
    whole = sample_features(encoder)
    for name, tensor in encoder.adapter().items():
        if name.endswith(part):
            tensor.zero_()
    assert all((features - whole[name]).abs().max() > 0.2 for name, features in sample_features(encoder).items())


@pytest.mark.parametrize("chunk", [8, 16])
def test_a_chunk_hears_only_one_spectrum_past_its_end(chunk):
    encoder, spectra = stored_encoder(), torch.randn(1, 288, BANDS, generator=torch.Generator().manual_seed(0))
    changed = spectra.clone()
    changed[:, STRIDE * 48 + 1 :] += 1
    differs = (encoder(spectra, chunk).hidden != encoder(changed, chunk).hidden).any(2)[0]
    assert differs.tolist() == [False] * 48 + [True] * 48


def test_the_ctc_head_is_exported_with_a_line_for_each_piece(tmp_path):
    shutil.copy(FIXTURE / "model.safetensors", tmp_path)
    vocabulary = {"<unk>": 0, "\N{LOWER ONE EIGHTH BLOCK}the": 1, "n": 2}
    (tmp_path / "tokenizer.json").write_text(json.dumps({"model": {"vocab": vocabulary}}))

    head = ctc_head(Parakeet(str(tmp_path)).source)

    assert "".join(map(chr, head["ctc.pieces"].tolist())) == "\n the\nn\n" + "\n" * (TOKENS - 4)
    assert head["ctc.weight"].shape == (TOKENS, WIDTH)


def test_rows_do_not_hear_each_other():
    encoder, spectra = stored_encoder(), torch.randn(2, 96, BANDS, generator=torch.Generator().manual_seed(0))
    torch.testing.assert_close(encoder(spectra, 8).hidden[1:], encoder(spectra[1:], 8).hidden, atol=1e-3, rtol=0)


def test_offline_an_utterance_ignores_the_others_in_its_row(monkeypatch):
    monkeypatch.setattr("sonorant_encoder.precision._CPU_HAS_BFLOAT16", False)
    teacher, spectra = OfflineParakeet(parakeet()), torch.from_numpy(log_mel(sample_audio()))[None]
    alone = teacher(spectra[:, :120], torch.zeros(1, 120, dtype=torch.long))[-1]
    together = teacher(spectra, (torch.arange(spectra.shape[1]) >= 120).long()[None])[-1]
    torch.testing.assert_close(together[:, : 120 // SUBSAMPLING], alone, atol=1e-4, rtol=0)


if __name__ == "__main__":
    FIXTURE.mkdir(exist_ok=True)
    write_tensors(random_parakeet(), FIXTURE / "model.safetensors")
    frozen = random_large_encoder()
    frozen.source = replace(frozen.source, name="sonorant/tiny-parakeet", commit="a" * 40)
    write_large_encoder(frozen, FIXTURE)
    write_tensors(sample_features(stored_encoder()), FIXTURE / "features.safetensors")
