"""Makes a streaming encoder that starts as near to Whisper's as least squares can bring it.

Layer by layer, each head's biases are set so that it spreads its attention over the offsets as Whisper's does, the MLP
keeps its most useful units, and the two matrices that write to the residual stream are refitted to Whisper's.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from .model import BLOCK, LONGEST_CHUNK, Attention, Encoder, Layer, Shape, Visibility
from .whisper import Whisper

WINDOW_FRAMES = 992
"""Whole blocks that fit Whisper's 30 s."""
WHISPER_FRAMES_PER_FRAME = 1.5
# Every frame gets the embedding of one ordinary position.
POSITION = 400
RIDGE = 0.03
SCALING_ROUNDS = 8
# A few units mark some frames as sinks for attention, with values hundreds of times the usual.
MASSIVE = 50


class _Teaching:
    """What a layer of Whisper does on average, and its residual stream at the times of the student's frames."""

    def __init__(self, whisper: Whisper, index: int, inputs: list[Tensor], shape: Shape) -> None:
        reach = int(shape.farthest_back * WHISPER_FRAMES_PER_FRAME) + 2
        offsets = torch.arange(len(inputs[0])) - torch.arange(len(inputs[0]))[:, None]
        out_of_sight = (offsets < -shape.left_context * WHISPER_FRAMES_PER_FRAME) | (offsets > BLOCK // 4)
        attended, profiles, keys, values, peaks = [], [], [], [], []
        self.outputs: list[Tensor] = []
        for x in inputs:
            trace = whisper.layer(index, x)
            profiles.append(torch.stack([trace.weights.diagonal(d, 1, 2).mean(1) for d in range(-reach, reach + 1)], 1))
            far = (trace.weights * out_of_sight).sum(1, keepdim=True) + 1e-9
            keys.append(far @ trace.key / far.sum(2, keepdim=True))
            values.append(far @ trace.value / far.sum(2, keepdim=True))
            peaks.append(trace.hidden.amax(0))
            attended.append(trace.after_attention)
            self.outputs.append(trace.output)
        self.sink_key, self.sink_value = (torch.cat(means, 1).mean(1) for means in (keys, values))
        self.peaks = torch.stack(peaks).amax(0)
        self.after_attention = _at_student_frames(attended)
        self.after_mlp = _at_student_frames(self.outputs)
        centres = (torch.arange(shape.n_offset) - shape.farthest_back) * WHISPER_FRAMES_PER_FRAME
        overlaps = (1.25 - (torch.arange(-reach, reach + 1)[:, None] - centres).abs()).clamp(0, 1)
        self.profile = torch.stack(profiles).mean(0) @ overlaps


def _at_student_frames(windows: list[Tensor]) -> Tensor:
    times = torch.arange(WINDOW_FRAMES) * WHISPER_FRAMES_PER_FRAME
    return torch.cat([(x[times.floor().long()] + x[times.ceil().long()]) / 2 for x in windows])


def _copy(module: nn.Linear | nn.LayerNorm, weight: Tensor, bias: Tensor) -> None:
    module.weight.copy_(weight)
    module.bias.copy_(bias)


def _refit(linear: nn.Linear, inputs: Tensor, residual: Tensor, wanted: Tensor) -> Tensor:
    """Ridge regression towards the present weights. Returns the new residual stream."""
    norms = wanted.norm(dim=1)
    ordinary = norms < 3 * norms.median()
    errors = (wanted - residual - linear(inputs))[ordinary]
    mean = inputs[ordinary].mean(0)
    centred = inputs[ordinary] - mean
    gram = (centred.T @ centred).double()
    gram += RIDGE * gram.diagonal().mean() * torch.eye(len(gram))
    change = torch.linalg.solve(gram, (centred.T @ errors).double()).T.float()
    _copy(linear, linear.weight + change, linear.bias + errors.mean(0) - change @ mean)
    refitted: Tensor = residual + linear(inputs)
    return refitted


def _fit_biases(attention: Attention, x: Tensor, profile: Tensor, shape: Shape) -> None:
    """Iterative scaling. The attention that Whisper pays to frames out of sight goes to the sink."""
    visibility = Visibility(shape, torch.zeros(len(x)), LONGEST_CHUNK)

    def by_offset(values: Tensor) -> Tensor:
        return torch.zeros_like(profile).index_add(1, visibility.offsets.flatten(), values.flatten(1)) / BLOCK

    wanted = profile * by_offset((visibility.mask[-1] == 0).float().expand(shape.n_head, -1, -1))
    for _ in range(SCALING_ROUNDS):
        weights = attention.weigh(x, visibility)[0].mean(0)
        attention.position_bias.add_(((wanted + 1e-5) / (by_offset(weights[..., :-1]) + 1e-5)).log())
        attention.sink_bias.add_(((1 - wanted.sum(1)).clamp(min=1e-3) / (weights[..., -1].mean(1) + 1e-6)).log())


def _convert_layer(layer: Layer, whisper: Whisper, index: int, x: Tensor, teaching: _Teaching, shape: Shape) -> Tensor:
    def original(name: str) -> tuple[Tensor, Tensor]:
        return whisper.affine(f"layers.{index}.{name}")

    attention = layer.attention
    _copy(layer.attention_norm, *original("self_attn_layer_norm"))
    _copy(layer.mlp_norm, *original("final_layer_norm"))
    weights, biases = zip(*(original(f"self_attn.{part}_proj") for part in "qkv"), strict=True)
    _copy(attention.query_key_value, torch.cat(weights), torch.cat(biases))
    _copy(attention.out, *original("self_attn.out_proj"))
    attention.sink_key.copy_(teaching.sink_key)
    attention.sink_value.copy_(teaching.sink_value)
    normed = layer.attention_norm(x)
    _fit_biases(attention, normed[: 3 * WINDOW_FRAMES], teaching.profile, shape)
    visibility = Visibility(shape, torch.arange(len(x)) // WINDOW_FRAMES, LONGEST_CHUNK // 2)
    x = _refit(attention.out, attention.attend(normed, visibility), x, teaching.after_attention)

    (in_weight, in_bias), (out_weight, out_bias) = original("fc1"), original("fc2")
    hidden = functional.gelu(functional.linear(layer.mlp_norm(x), in_weight, in_bias))
    reach = out_weight.norm(dim=0)
    kept = (hidden.std(0) * reach * (teaching.peaks * reach < MASSIVE)).topk(shape.mlp_width).indices
    _copy(layer.mlp_in, in_weight[kept], in_bias[kept])
    _copy(layer.mlp_out, out_weight[:, kept], out_bias)
    return _refit(layer.mlp_out, hidden[:, kept], x, teaching.after_mlp)


@torch.no_grad()
def convert(whisper: Whisper, shape: Shape, windows: list[Tensor]) -> tuple[Encoder, Tensor]:
    """Returns the encoder, less its bottleneck, and what that is given for the windows of spliced spectra."""
    encoder = Encoder(shape)
    for conv, name in ((encoder.conv1, "conv1"), (encoder.conv2, "conv2")):
        weight, bias = whisper.affine(name)
        _copy(conv, weight.mT.flatten(1), bias)
    encoder.position.copy_(whisper.tensors["embed_positions.weight"][POSITION])
    _copy(encoder.norm, *whisper.affine("layer_norm"))
    x = encoder.embed(torch.cat(windows))
    taught = [whisper.embed(window[:, 2:].flatten(0, 1)) for window in windows]
    for index, layer in enumerate(encoder.layers):
        assert isinstance(layer, Layer)
        teaching = _Teaching(whisper, index, taught, shape)
        # The student has no use for the positions that Whisper's residual stream carries.
        positions = _at_student_frames([whisper.tensors["embed_positions.weight"]] * len(windows)) - encoder.position
        teaching.after_attention = _without(teaching.after_attention, positions)
        teaching.after_mlp = _without(teaching.after_mlp, positions)
        x = _convert_layer(layer, whisper, index, x, teaching, shape)
        taught = teaching.outputs
    return encoder, encoder.norm(x)


def _without(values: Tensor, positions: Tensor) -> Tensor:
    """Takes out the share of the positions that is left in each dimension."""
    ordinary = values.norm(dim=1) < 3 * values.norm(dim=1).median()
    centred = positions[ordinary] - positions[ordinary].mean(0)
    share = (values[ordinary] * centred).sum(0) / (centred.square().sum(0) + 1e-3 * len(centred))
    return values - positions * share.clamp(0, 1.5)
