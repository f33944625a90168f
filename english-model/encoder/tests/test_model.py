"""Run this file to write the fixture that Java's `TransformerTest` reads too."""

import wave

import numpy as np
import torch
from safetensors.torch import load_file

from recipe_steps import ROOT, SAMPLE
from sonorant_encoder.export import write_encoder, write_tensors
from sonorant_encoder.factor_model import SHARPNESS, FactorModel
from sonorant_encoder.features import log_mel, splice
from sonorant_encoder.model import BLOCK, Encoder, Shape

FIXTURE = ROOT / "frontend/src/test/resources/encoder.safetensors"
SHAPE = Shape(width=32, n_head=2, n_layer=2, mlp_width=48, outputs=8)


def random_encoder():
    torch.manual_seed(1)
    encoder = Encoder(SHAPE).requires_grad_(False)
    for parameter in encoder.parameters():
        parameter.normal_(0, 1.5 * parameter.shape[-1] ** -0.5 if parameter.dim() == 2 else 0.7)
    for layer in encoder.layers:
        layer.attention.position_bias.normal_()
    return encoder


def encode(encoder, spliced, chunk):
    spare = -len(spliced) % BLOCK
    streams = (torch.arange(len(spliced) + spare) >= len(spliced)).long()
    hidden = encoder(torch.cat([spliced, torch.zeros(spare, *spliced.shape[1:])]), streams, chunk)
    return encoder.bottleneck(hidden)[: len(spliced)]


def sample_audio():
    with wave.open(str(SAMPLE)) as file:
        return np.frombuffer(file.readframes(file.getnframes()), "<i2").astype(np.float32) / 32768


def sample():
    return splice(torch.from_numpy(log_mel(sample_audio())))


def test_the_fixture_holds_what_the_encoder_gives():
    tensors = load_file(FIXTURE)
    encoder = Encoder(SHAPE).requires_grad_(False)
    assert not encoder.load_state_dict(tensors, strict=False).missing_keys
    for chunk in (4, 8):
        torch.testing.assert_close(encode(encoder, sample(), chunk), tensors[f"features.{chunk}"], atol=0.02, rtol=0)


def test_a_chunk_depends_on_nothing_after_it_and_on_little_before_it():
    encoder, spliced = random_encoder(), torch.randn(128, 5, 80)
    changed = spliced.clone()
    changed[43] += 1
    differs = (encode(encoder, spliced, 8) - encode(encoder, changed, 8)).abs().amax(1) > 0
    assert differs.nonzero().flatten().tolist() == list(range(40, 48 + SHAPE.n_layer * SHAPE.left_context))


def test_streams_in_one_batch_do_not_hear_each_other():
    encoder, spliced = random_encoder(), torch.randn(96, 5, 80)
    together = encoder.bottleneck(encoder(spliced, (torch.arange(96) >= 40).long(), 8))
    torch.testing.assert_close(together[40:], encode(encoder, spliced[40:], 8), atol=1e-4, rtol=0)


def test_the_fahmm_scores_as_its_dense_gaussians():
    torch.manual_seed(2)
    phones, features = torch.tensor([0, 1, 1]), torch.randn(4, 5)
    model = FactorModel(phones, torch.randn(3, 5), 2).requires_grad_(False)
    for parameter in model.parameters():
        parameter.normal_(0, 0.5)
    tensors = model.tensors()
    loading = tensors["loading"][phones]
    covariance = loading * tensors["factor_variance"][:, None] @ loading.mT + tensors["noise_variance"].diag_embed()
    dense = torch.distributions.MultivariateNormal(tensors["noise_mean"], covariance).log_prob(features[:, None])
    torch.testing.assert_close(SHARPNESS * model(features), dense + 2.5 * np.log(2 * np.pi), atol=1e-3, rtol=0)


if __name__ == "__main__":
    frozen = random_encoder()
    write_encoder(frozen, FIXTURE)
    write_tensors(load_file(FIXTURE) | {f"features.{n}": encode(frozen, sample(), n) for n in (4, 8)}, FIXTURE)
