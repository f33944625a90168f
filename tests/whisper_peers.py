"""Transcribes files of 16-bit mono samples at 16 kHz with transformers or faster-whisper, on one thread.

For each file it prints the CPU seconds that it took, a tab and the text. Loading the model is not counted.
"""

import argparse
import tempfile
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

RATE = 16000
WINDOW = 30 * RATE

Samples = NDArray[np.float32]
Transcriber = Callable[[Samples], str]


def with_transformers(name: str, beams: int) -> Transcriber:
    import torch
    import transformers

    torch.set_num_threads(1)
    processor = transformers.WhisperProcessor.from_pretrained(name)
    model = transformers.WhisperForConditionalGeneration.from_pretrained(name, dtype=torch.float32)
    english = {"language": "en"} if model.generation_config.is_multilingual else {}

    def transcribe(samples: Samples) -> str:
        long = len(samples) > WINDOW
        inputs = processor(
            samples,
            sampling_rate=RATE,
            truncation=False,
            padding="longest" if long else "max_length",
            return_attention_mask=True,
            return_tensors="pt",
        )
        tokens = model.generate(**inputs, **english, num_beams=beams, return_timestamps=long)
        return str(processor.batch_decode(tokens, skip_special_tokens=True)[0])

    return transcribe


def with_faster_whisper(name: str, beams: int) -> Transcriber:
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import WhisperModel

    files = ["tokenizer.json", "preprocessor_config.json"]
    with tempfile.TemporaryDirectory() as folder:
        TransformersConverter(name, copy_files=files).convert(folder, force=True)
        model = WhisperModel(folder, device="cpu", compute_type="int8", cpu_threads=1)

    def transcribe(samples: Samples) -> str:
        segments, _ = model.transcribe(samples, language="en", beam_size=beams)
        return "".join(segment.text for segment in segments)

    return transcribe


def main() -> None:
    peers = {"transformers": with_transformers, "faster-whisper": with_faster_whisper}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=peers)
    parser.add_argument("model")
    parser.add_argument("beams", type=int)
    parser.add_argument("files", nargs="+")
    arguments = parser.parse_args()
    transcribe = peers[arguments.peer](arguments.model, arguments.beams)
    for file in arguments.files:
        samples = (np.fromfile(file, "<i2") / 32768).astype(np.float32)
        start = time.process_time()
        text = " ".join(transcribe(samples).split())
        print(f"{time.process_time() - start:.3f}\t{text}")


if __name__ == "__main__":
    main()
