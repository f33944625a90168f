"""The FastConformer (Rekesh and others, 2023): on whole utterances, or in chunks with a low-rank adapter."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from .features import BANDS

SUBSAMPLING = 8
"""Spectra to one of the conformer's frames, which is 80 ms."""
KERNEL = 9
REACH = KERNEL // 2
LEFT_CONTEXT = 48
"""How many frames before its chunk a frame attends to, in each layer."""
EMBEDDING_RANK_FACTOR = 8


@dataclass(frozen=True)
class ConformerShape:
    width: int
    n_head: int
    n_layer: int
    mlp_width: int
    channels: int
    """Of the subsampling."""


class Context:
    """Which frames each frame may read. The attention and the convolution both keep to it."""

    def __init__(self, seen: Tensor, later: Tensor, width: int) -> None:
        """`seen` is by row, query and key. `later` says how many frames follow each one in its chunk."""
        frames = seen.shape[-1]
        time = torch.arange(frames, device=seen.device)
        self.mask = torch.where(seen, 0.0, -3e4)[:, None]
        neighbours = time[:, None] + torch.arange(KERNEL, device=seen.device)
        self.taps = functional.pad(seen, (REACH, REACH))[:, time[:, None], neighbours]
        self.later = later.clamp(max=REACH)
        distances = torch.arange(1 - frames, frames, device=seen.device)
        angles = distances[:, None] * 1e-4 ** (torch.arange(0, width, 2, device=seen.device) / width)
        self.sinusoids = torch.stack([angles.sin(), angles.cos()], -1).flatten(1)
        self.sinusoid_of_pair = time[:, None] - time + frames - 1


class Adapted(nn.Module):
    """A frozen matrix, plus up @ down (LoRA; Hu and others, 2021). A rank of 0 leaves the matrix alone."""

    weight: Tensor

    def __init__(self, inputs: int, outputs: int, rank: int) -> None:
        super().__init__()
        self.register_buffer("weight", torch.empty(0), persistent=False)
        self.bias = nn.Parameter(torch.zeros(outputs))
        self.down = nn.Parameter(torch.randn(rank, inputs) * inputs**-0.5) if rank else None
        self.up = nn.Parameter(torch.zeros(outputs, rank)) if rank else None

    def forward(self, x: Tensor) -> Tensor:
        # Rounded once, where mixed precision would do it for each product.
        x = x.to(self.weight.dtype)
        frozen = functional.linear(x, self.weight, self.bias)
        if self.down is None or self.up is None:
            return frozen
        return frozen + functional.linear(functional.linear(x, self.down), self.up)


class ConformerLayer(nn.Module):
    position_key: Tensor

    def __init__(self, shape: ConformerShape, rank: int) -> None:
        super().__init__()
        width, self.n_head = shape.width, shape.n_head
        self.ff1_norm = nn.LayerNorm(width)
        self.ff1_in = Adapted(width, shape.mlp_width, rank)
        self.ff1_out = Adapted(shape.mlp_width, width, rank)

        self.attention_norm = nn.LayerNorm(width)
        self.query_key_value = Adapted(width, 3 * width, rank)
        self.register_buffer("position_key", torch.empty(0), persistent=False)
        self.content_bias = nn.Parameter(torch.zeros(shape.n_head, width // shape.n_head))
        self.position_bias = nn.Parameter(torch.zeros(shape.n_head, width // shape.n_head))
        self.attention_out = Adapted(width, width, rank)

        self.conv_norm = nn.LayerNorm(width)
        self.conv_in = Adapted(width, 2 * width, rank)
        self.depthwise = nn.Parameter(torch.zeros(KERNEL, width))
        self.depthwise_bias = nn.Parameter(torch.zeros(width))
        # A frame near its chunk's end lacks some taps. This corrects the others and the bias, by how many follow it.
        self.near_end = nn.Parameter(torch.zeros(REACH + 1, KERNEL + 1, width)) if rank else None
        self.conv_out = Adapted(width, width, rank)

        self.ff2_norm = nn.LayerNorm(width)
        self.ff2_in = Adapted(width, shape.mlp_width, rank)
        self.ff2_out = Adapted(shape.mlp_width, width, rank)
        self.out_norm = nn.LayerNorm(width)

    def forward(self, x: Tensor, context: Context) -> Tensor:
        x = x + 0.5 * self.ff1_out(functional.silu(self.ff1_in(self.ff1_norm(x))))
        x = x + self.attention_out(self._attend(self.attention_norm(x), context))
        x = x + self.conv_out(functional.silu(self._convolve(self.conv_norm(x), context)))
        x = x + 0.5 * self.ff2_out(functional.silu(self.ff2_in(self.ff2_norm(x))))
        normed: Tensor = self.out_norm(x)
        return normed

    def _attend(self, x: Tensor, context: Context) -> Tensor:
        """Relative positions as in Transformer-XL (Dai and others, 2019), whose u and v are the two biases."""
        query, key, value = self.query_key_value(x).unflatten(2, (3, self.n_head, -1)).permute(2, 0, 3, 1, 4)
        positions = functional.linear(context.sinusoids, self.position_key).view(-1, *self.position_bias.shape)
        by_distance = (query + self.position_bias[:, None]) @ positions.permute(1, 2, 0)
        by_key = by_distance.gather(3, context.sinusoid_of_pair.expand(len(x), self.n_head, -1, -1))
        bias = by_key * query.shape[-1] ** -0.5 + context.mask
        attended = functional.scaled_dot_product_attention(query + self.content_bias[:, None], key, value, bias)
        return attended.transpose(1, 2).flatten(2)

    def _convolve(self, x: Tensor, context: Context) -> Tensor:
        gated = functional.pad(functional.glu(self.conv_in(x)), (0, 0, REACH, REACH))
        kernels = torch.cat([self.depthwise, self.depthwise_bias[None]])
        if self.near_end is not None:
            kernels = (kernels + self.near_end).index_select(0, context.later)
        *taps, mixed = kernels.to(gated.dtype).unbind(-2)
        for number, tap in enumerate(taps):
            mixed = mixed.addcmul(gated[:, number : number + x.shape[1]], tap * context.taps[:, :, number, None])
        return mixed


class Conformer(nn.Module):
    """Its frozen matrices are buffers outside its `state_dict`, so a checkpoint holds only what was trained."""

    def __init__(self, shape: ConformerShape, published: dict[str, Tensor], rank: int = 0) -> None:
        """Copies the small tensors of `published`, and shares its matrices and its device."""
        super().__init__()
        self.shape, channels = shape, shape.channels
        self.subsampling = nn.ModuleList([nn.Conv2d(1, channels, 3, 2, 1)])
        for _ in range(2):
            self.subsampling.append(nn.Conv2d(channels, channels, 3, 2, 1, groups=channels))
            self.subsampling.append(nn.Conv2d(channels, channels, 1))
        self.embed = Adapted(channels * BANDS // SUBSAMPLING, shape.width, EMBEDDING_RANK_FACTOR * rank)
        self.layers = nn.ModuleList(ConformerLayer(shape, rank) for _ in range(shape.n_layer))
        self.to(published["embed.bias"].device).load_state_dict(published, strict=False)
        for prefix, module in self.named_modules():
            for name in dict(module.named_buffers(recurse=False)):
                setattr(module, name, published[f"{prefix}.{name}"])

    def streamed(self, inputs: Tensor, chunk: int, depth: int | None = None) -> list[Tensor]:
        """Returns each layer's output for rows of normalised spectra, each a stream. `chunk` is in its own frames."""
        x = self._embedded(inputs)
        time = torch.arange(x.shape[1], device=x.device)
        start = (time // chunk * chunk)[:, None]
        seen = (time >= start - LEFT_CONTEXT) & (time < start + chunk)
        return self._outputs(x, Context(seen[None], chunk - 1 - time % chunk, self.shape.width), depth)

    def offline(self, inputs: Tensor, utterances: Tensor, depth: int | None = None) -> list[Tensor]:
        """Returns each layer's output. A frame sees all of its utterance, whose number is given for each spectrum."""
        of_frame = utterances[:, ::SUBSAMPLING]
        seen = of_frame[:, :, None] == of_frame[:, None]
        context = Context(seen, torch.full_like(of_frame[0], REACH), self.shape.width)
        return self._outputs(self._embedded(inputs), context, depth)

    def _embedded(self, inputs: Tensor) -> Tensor:
        x = inputs[:, None].contiguous(memory_format=torch.channels_last)
        for number, convolution in enumerate(self.subsampling):
            # A depthwise convolution and the pointwise one after it count as one.
            x = convolution(x) if number % 2 else convolution(x).relu()
        embedded: Tensor = self.embed(x.transpose(1, 2).flatten(2)).float() * self.shape.width**0.5
        return embedded

    def _outputs(self, x: Tensor, context: Context, depth: int | None) -> list[Tensor]:
        outputs = []
        for layer in list(self.layers)[:depth]:
            x = layer(x, context)
            outputs.append(x)
        return outputs
