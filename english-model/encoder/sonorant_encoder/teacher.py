"""All of Whisper, to transcribe many short clips at once. It writes numbers as words, since they are to be aligned."""

import json
import re
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional

from .features import Floats, log_mel
from .hub import model_file
from .labelling import Transcript
from .precision import CPU, mixed_precision, product_type
from .whisper import Whisper

SILENCE_EVERY = 24
"""Of the silence that fills Whisper's window, one frame in so many is computed, and attention counts it so often."""
MARGIN_FRAMES = 8
WHISPER_FRAME_SAMPLES = 320
ROUND_FRAMES = 32
"""A clip is padded to a multiple, since PyTorch compiles its kernels anew for each length."""
MOST_TOKENS_A_FRAME = 0.16
SPACE = "\N{LATIN CAPITAL LETTER G WITH DOT ABOVE}"
SPELLED = re.compile(f"[{SPACE}A-Za-z'\".,?!;:-]+")


@dataclass(frozen=True)
class _Heard:
    """What the decoder's layers attend to, for one clip."""

    keys: list[Tensor]
    values: list[Tensor]
    log_counts: Tensor
    most_tokens: int


def whole_window(whisper: Whisper, samples: Floats) -> tuple[Tensor, Tensor]:
    """Returns the frames of a clip and of the silence after it, and the log of how often each counts."""
    positions = whisper.tensors["embed_positions.weight"]
    padded = functional.pad(torch.from_numpy(samples), (200, 200 + WHISPER_FRAME_SAMPLES * MARGIN_FRAMES))
    x = whisper.embed(torch.from_numpy(log_mel(padded.numpy()))[: 2 * len(positions)])[:-2]
    silent = torch.arange(len(x) + SILENCE_EVERY // 2, max(len(positions), len(x) + SILENCE_EVERY), SILENCE_EVERY)
    silent = silent[silent < len(positions)]
    log_counts = torch.cat([torch.zeros(len(x)), torch.full((len(silent),), SILENCE_EVERY).log()])[None]
    x = torch.cat([x, x[-1] - positions[len(x) - 1] + positions[silent]])
    spare = -len(x) % ROUND_FRAMES
    x, log_counts = functional.pad(x, (0, 0, 0, spare)), functional.pad(log_counts, (0, spare), value=-torch.inf)
    for index in range(whisper.n_layer):
        normed = whisper.norm(f"layers.{index}.self_attn_layer_norm", x)
        query, key, value = (
            whisper.heads(whisper.linear(f"layers.{index}.self_attn.{part}_proj", normed)) for part in "qkv"
        )
        # For so many queries, plain products are twice as fast as PyTorch's fused attention.
        weights = torch.baddbmm(log_counts, query, key.mT.contiguous(), alpha=query.shape[-1] ** -0.5).softmax(-1)
        attended = (weights @ value).transpose(0, 1).flatten(1)
        x = whisper.mlp(index, x + whisper.linear(f"layers.{index}.self_attn.out_proj", attended))[1]
    return whisper.norm("layer_norm", x), log_counts


class Teacher:
    def __init__(self, model: str) -> None:
        self.encoder, self.decoder = Whisper(model).rounded(), Whisper(model, "decoder").rounded()
        generation = json.loads(model_file(model, "generation_config.json").read_text(encoding="utf-8"))
        self.end: int = generation["eos_token_id"]
        self.prompt: list[int] = [generation["decoder_start_token_id"], generation["no_timestamps_token_id"]]
        if generation.get("is_multilingual"):
            self.prompt[1:1] = [generation["lang_to_id"]["<|en|>"], generation["task_to_id"]["transcribe"]]
        vocabulary = json.loads(model_file(model, "vocab.json").read_text(encoding="utf-8"))
        self.pieces: dict[int, str] = {token: piece for piece, token in vocabulary.items() if SPELLED.fullmatch(piece)}
        self.allowed = torch.tensor([*self.pieces, self.end])
        self.output = self.decoder.tensors["embed_tokens.weight"][self.allowed].to(product_type(CPU))

    @torch.no_grad()
    @mixed_precision()
    def transcribe(self, clips: list[Floats]) -> list[Transcript]:
        """Searches greedily. Each clip is at most 30 s long, at 16 kHz."""
        heard = [self._hear(samples) for samples in clips]
        tokens = [list(self.prompt) for _ in clips]
        scores = [0.0] * len(clips)
        # A clip keeps this if Whisper does not come to an end, as when it loops.
        results = [Transcript.none()] * len(clips)
        active = list(range(len(clips)))
        past = [self.output.new_empty(2, len(clips), 0, self.decoder.width) for _ in range(self.decoder.n_layer)]
        while active:
            position = past[0].shape[2]
            x = self._step([tokens[clip][position] for clip in active], past, [heard[clip] for clip in active])
            if position + 1 < len(self.prompt):
                continue
            best, choices = functional.linear(x, self.output).float().log_softmax(1).max(1)
            for clip, score, token in zip(active, best.tolist(), self.allowed[choices].tolist(), strict=True):
                tokens[clip].append(token)
                scores[clip] += score
                if token == self.end:
                    said = tokens[clip][len(self.prompt) : -1]
                    text = "".join(self.pieces[token] for token in said).replace(SPACE, " ").strip()
                    results[clip] = Transcript(text, scores[clip] / (len(said) + 1))
            going = [tokens[clip][-1] != self.end and position < heard[clip].most_tokens for clip in active]
            active = [clip for clip, goes in zip(active, going, strict=True) if goes]
            past = [layer[:, torch.tensor(going)] for layer in past]
        return results

    def _hear(self, samples: Floats) -> _Heard:
        x, log_counts = whole_window(self.encoder, samples)
        most_tokens = 8 + int(MOST_TOKENS_A_FRAME * (log_counts == 0).sum())
        keys, values = (
            [
                self.decoder.heads(self.decoder.linear(f"layers.{index}.encoder_attn.{part}_proj", x)).contiguous()
                for index in range(self.decoder.n_layer)
            ]
            for part in "kv"
        )
        return _Heard(keys, values, log_counts, most_tokens)

    def _step(self, tokens: list[int], past: list[Tensor], heard: list[_Heard]) -> Tensor:
        """Reads one more token of each clip, and adds its keys and values to `past`."""
        whisper = self.decoder
        x = whisper.tensors["embed_tokens.weight"][tokens] + whisper.tensors["embed_positions.weight"][past[0].shape[2]]
        x = x[:, None]
        for index in range(whisper.n_layer):
            layer = f"layers.{index}"
            normed = whisper.norm(f"{layer}.self_attn_layer_norm", x)
            query, key, value = (whisper.linear(f"{layer}.self_attn.{part}_proj", normed) for part in "qkv")
            past[index] = torch.cat([past[index], torch.stack([key, value])], 2)
            x = x + whisper.linear(f"{layer}.self_attn.out_proj", _attend(*map(whisper.heads, (query, *past[index]))))
            normed = whisper.norm(f"{layer}.encoder_attn_layer_norm", x)
            queries = whisper.heads(whisper.linear(f"{layer}.encoder_attn.q_proj", normed))
            attended = [
                _attend(query[None], clip.keys[index][None], clip.values[index][None], mask=clip.log_counts)
                for query, clip in zip(queries, heard, strict=True)
            ]
            x = whisper.mlp(index, x + whisper.linear(f"{layer}.encoder_attn.out_proj", torch.cat(attended)))[1]
        return whisper.norm("layer_norm", x[:, 0])


def _attend(*query_key_value: Tensor, mask: Tensor | None = None) -> Tensor:
    query, key, value = query_key_value
    return functional.scaled_dot_product_attention(query, key, value, mask).transpose(1, 2).flatten(2)
