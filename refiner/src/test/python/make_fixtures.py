"""Writes the refiner's test model, and the values that transformers gives for it and for whisper-tiny.

It needs torch and transformers. The test model has random weights and a window of 4 s. A few seconds of training make
it tell the sample from the sample played backwards and from silence, so that rounding changes no token.
"""

import random
import wave
from pathlib import Path
from typing import Any

import numpy as np
import torch
import transformers
from numpy.typing import NDArray
from safetensors.torch import save_file
from tokenizers import Tokenizer, models, pre_tokenizers, trainers

RESOURCES = Path(__file__).parents[1] / "resources"
SAMPLE = Path(__file__).parents[4] / "samples/hello.wav"
FORWARDS = " The weather is very good, this morning!"
BACKWARDS = " Café au lait: $25."
TO_ENCODE = " We've 1,250 cafés in 東京; the weather's very good."
SPECIAL = "endoftext startoftranscript en transcribe startofprev nospeech notimestamps"
START = ["startoftranscript", "en", "transcribe", "notimestamps"]
# Only one in so many frames is kept.
EVERY = 50

Samples = NDArray[np.float32]


def sample() -> Samples:
    with wave.open(str(SAMPLE)) as file:
        return (np.frombuffer(file.readframes(-1), "<i2") / 32768).astype(np.float32)


def ids(tokenizer: Tokenizer, names: list[str]) -> list[int]:
    return [tokenizer.token_to_id(f"<|{name}|>") for name in names]


def encode(tokenizer: Tokenizer, text: str) -> list[int]:
    return list(tokenizer.encode(text, add_special_tokens=False).ids)


def features(config: Any, clips: list[Samples]) -> Any:
    seconds = config.max_source_positions // 50
    extractor = transformers.WhisperFeatureExtractor(chunk_length=seconds)
    return extractor(clips, sampling_rate=16000, return_tensors="pt").input_features


def new_tokenizer() -> Tokenizer:
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    alphabet = pre_tokenizers.ByteLevel.alphabet()
    trainer = trainers.BpeTrainer(vocab_size=280, initial_alphabet=alphabet)
    tokenizer.train_from_iterator([FORWARDS], trainer)
    tokenizer.add_special_tokens([f"<|{name}|>" for name in SPECIAL.split()])
    return tokenizer


def new_model(tokenizer: Tokenizer) -> Any:
    end, start = ids(tokenizer, ["endoftext", "startoftranscript"])
    sizes = {"layers": 2, "attention_heads": 2, "ffn_dim": 64}
    config = transformers.WhisperConfig(
        vocab_size=tokenizer.get_vocab_size(),
        d_model=32,
        max_source_positions=200,
        max_target_positions=64,
        init_std=0.1,
        pad_token_id=end,
        bos_token_id=end,
        eos_token_id=end,
        decoder_start_token_id=start,
        begin_suppress_tokens=[end],
        **{f"{s}coder_{k}": v for s in ("en", "de") for k, v in sizes.items()},
    )
    model = transformers.WhisperForConditionalGeneration(config)
    model.generation_config.is_multilingual = True
    for weights in model.parameters():
        if weights.dim() == 1:
            weights.data += 0.1 * torch.randn_like(weights)
    return model


def train(model: Any, tokenizer: Tokenizer) -> None:
    start, end = ids(tokenizer, START), ids(tokenizer, ["endoftext"])
    texts = [start + encode(tokenizer, text) + end for text in (FORWARDS, BACKWARDS)]
    texts.append(ids(tokenizer, ["startoftranscript", "nospeech"]))
    longest = max(map(len, texts))
    targets = torch.tensor([text + [-100] * (longest - len(text)) for text in texts])
    optimiser = torch.optim.Adam(model.parameters(), 4e-3)
    for _ in range(250):
        lead = np.zeros(random.randrange(16000), np.float32)
        clip = np.concatenate([lead, sample()[random.randrange(3000) :]])
        clips = [clip, clip[::-1].copy(), 0 * clip]
        given = targets[:, :-1].clamp(min=0)
        logits = model(features(model.config, clips), decoder_input_ids=given).logits
        loss = torch.nn.functional.cross_entropy(logits.mT, targets[:, 1:])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()


@torch.no_grad()
def write_values(name: str, tokenizer: Tokenizer, file: Path) -> None:
    model = transformers.WhisperForConditionalGeneration.from_pretrained(name, dtype=torch.float32)
    spectra = features(model.config, [sample()])
    start = ids(tokenizer, START)
    # Whisper's own generate() adds rules for long files to this plain greedy search.
    result = transformers.GenerationMixin.generate(
        model,
        spectra,
        decoder_input_ids=torch.tensor([start]),
        max_new_tokens=40,
        output_scores=True,
        return_dict_in_generate=True,
    )
    tokens = result.sequences[0, len(start) :]
    scores = torch.cat(result.scores).log_softmax(-1)
    values = {
        "features": spectra[0].T[:: EVERY // 5][:40],
        "encoded": model.model.encoder(spectra).last_hidden_state[0, ::EVERY],
        "tokens": tokens,
        "log_probabilities": scores[range(len(tokens)), tokens],
        "text": torch.tensor(encode(tokenizer, TO_ENCODE)),
    }
    save_file({key: v.float().contiguous() for key, v in values.items()}, file)
    print(name, tokenizer.decode(tokens.tolist()), values["log_probabilities"])


def main() -> None:
    torch.manual_seed(1)
    torch.set_num_threads(1)
    random.seed(1)
    folder = RESOURCES / "small-whisper"
    tokenizer = new_tokenizer()
    model = new_model(tokenizer)
    train(model, tokenizer)
    model.half().save_pretrained(folder, max_shard_size="100KB")
    tokenizer.save(str(folder / "tokenizer.json"), pretty=False)
    write_values(str(folder), tokenizer, RESOURCES / "small-whisper.safetensors")
    tiny = "openai/whisper-tiny"
    tokenizer = transformers.AutoTokenizer.from_pretrained(tiny).backend_tokenizer
    write_values(tiny, tokenizer, RESOURCES / "whisper-tiny.safetensors")


if __name__ == "__main__":
    main()
