"""The streaming encoder: Whisper's layers, with attention that is chunked, bounded and relative."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from .features import BANDS, STRIDE

BLOCK = 32
"""Attention is computed for so many frames at once, against them and the block before."""
LONGEST_CHUNK = 16


@dataclass(frozen=True)
class Shape:
    width: int
    n_head: int
    n_layer: int
    mlp_width: int
    outputs: int
    left_context: int = 24
    """How many frames before its chunk a frame attends to, in each layer."""

    @property
    def farthest_back(self) -> int:
        return self.left_context + LONGEST_CHUNK - 1

    @property
    def n_offset(self) -> int:
        return self.farthest_back + LONGEST_CHUNK


def _with_block_before(blocks: Tensor, dim: int) -> Tensor:
    return torch.cat([blocks.roll(1, 0), blocks], dim)


class Visibility:
    """Which keys each query sees. Frames of different streams lie end to end, and never see each other."""

    def __init__(self, shape: Shape, streams: Tensor, chunk: int) -> None:
        query = torch.arange(BLOCK, device=streams.device)[:, None]
        key = torch.arange(-BLOCK, BLOCK, device=streams.device)
        chunk_start = query // chunk * chunk
        blocks = streams.view(-1, BLOCK)
        seen = (key >= chunk_start - shape.left_context) & (key < chunk_start + chunk)
        seen = seen & (blocks[:, :, None] == _with_block_before(blocks, 1)[:, None, :])
        seen[0, :, :BLOCK] = False
        self.mask = torch.where(seen, 0.0, -1e4)[:, None]
        self.offsets = (key - query + shape.farthest_back).clamp(0, shape.n_offset - 1)


class Attention(nn.Module):
    """A bias for each offset stands in for Whisper's positions, and one learned key for all that is out of sight."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.n_head = shape.n_head
        self.query_key_value = nn.Linear(shape.width, 3 * shape.width)
        self.out = nn.Linear(shape.width, shape.width)
        self.position_bias = nn.Parameter(torch.zeros(shape.n_head, shape.n_offset))
        self.sink_bias = nn.Parameter(torch.zeros(shape.n_head))
        self.sink_key = nn.Parameter(torch.zeros(shape.n_head, shape.width // shape.n_head))
        self.sink_value = nn.Parameter(torch.zeros(shape.n_head, shape.width // shape.n_head))

    def weigh(self, x: Tensor, visibility: Visibility) -> tuple[Tensor, Tensor]:
        """Returns the attention weights, the sink's last, and the values of the frames."""
        heads = self.query_key_value(x).view(len(x) // BLOCK, BLOCK, 3, self.n_head, -1)
        query, key, value = (part.transpose(1, 2) for part in heads.unbind(2))
        query = query.contiguous() * query.shape[-1] ** -0.5
        scores = query @ _with_block_before(key, 2).mT + self.position_bias[:, visibility.offsets] + visibility.mask
        sink = (query * self.sink_key[:, None]).sum(-1, keepdim=True) + self.sink_bias[:, None, None]
        return torch.cat([scores, sink], -1).softmax(-1), _with_block_before(value, 2)

    def attend(self, x: Tensor, visibility: Visibility) -> Tensor:
        weights, value = self.weigh(x, visibility)
        of_frames, of_sink = torch.split(weights, [2 * BLOCK, 1], -1)
        return (of_frames @ value + of_sink * self.sink_value[:, None]).transpose(1, 2).reshape(x.shape)


class Layer(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.attention_norm = nn.LayerNorm(shape.width)
        self.attention = Attention(shape)
        self.mlp_norm = nn.LayerNorm(shape.width)
        self.mlp_in = nn.Linear(shape.width, shape.mlp_width)
        self.mlp_out = nn.Linear(shape.mlp_width, shape.width)

    def forward(self, x: Tensor, visibility: Visibility) -> Tensor:
        x = x + self.attention.out(self.attention.attend(self.attention_norm(x), visibility))
        output: Tensor = x + self.mlp_out(functional.gelu(self.mlp_in(self.mlp_norm(x))))
        return output


class Encoder(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        # The two convolutions, as matrices over three neighbours.
        self.conv1 = nn.Linear(3 * BANDS, shape.width)
        self.conv2 = nn.Linear(STRIDE * shape.width, shape.width)
        self.position = nn.Parameter(torch.zeros(shape.width))
        self.layers = nn.ModuleList(Layer(shape) for _ in range(shape.n_layer))
        self.norm = nn.LayerNorm(shape.width)
        self.bottleneck = nn.Linear(shape.width, shape.outputs)

    def embed(self, spliced: Tensor) -> Tensor:
        neighbours = spliced.flatten(1).unfold(1, 3 * BANDS, BANDS).reshape(-1, 3 * BANDS)
        hidden = functional.gelu(self.conv1(neighbours)).view(len(spliced), -1)
        return functional.gelu(self.conv2(hidden)) + self.position

    def forward(
        self,
        spliced: Tensor,
        streams: Tensor,
        chunk: int,
        side: Tensor | None = None,
        keep: Tensor | float = 1,
        dropout: float = 0,
    ) -> Tensor:
        """Returns what the bottleneck reads, for a whole number of blocks of frames.

        A second input, `side`, is added to `keep` times the embedding. Dropout acts on what each layer adds.
        """
        visibility = Visibility(self.shape, streams, chunk)
        x = self.embed(spliced)
        if side is not None:
            x = keep * x + side
        for layer in self.layers:
            output = layer(x, visibility)
            x = x + functional.dropout(output - x, dropout) if dropout else output
        normed: Tensor = self.norm(x)
        return normed
