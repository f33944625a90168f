"""Transcribes files of 16-bit mono samples at 16 kHz with faster-whisper, greedily on one thread.

For each file it prints, between tabs, the CPU seconds that it took, and then for each piece of text when it was known
and the text. That time is in seconds from the start of the audio, had it come live. Loading the model is not counted.
"""

import argparse
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from itertools import takewhile

import numpy as np
from numpy.typing import NDArray

RATE = 16000

Samples = NDArray[np.float32]
Transcriber = Callable[[Samples], str]


def with_faster_whisper(name: str) -> Transcriber:
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import WhisperModel

    files = ["tokenizer.json", "preprocessor_config.json"]
    with tempfile.TemporaryDirectory() as folder:
        TransformersConverter(name, copy_files=files).convert(folder, force=True)
        model = WhisperModel(folder, device="cpu", compute_type="int8", cpu_threads=1)

    def transcribe(samples: Samples) -> str:
        segments, _ = model.transcribe(samples, language="en", beam_size=1)
        return "".join(segment.text for segment in segments)

    return transcribe


def _plain(words: list[str]) -> list[str]:
    return [re.sub(r"\W", "", word).lower() for word in words]


def _shared(one: list[str], other: list[str]) -> int:
    """Returns how many words both start with."""
    return sum(takewhile(bool, map(str.__eq__, _plain(one), _plain(other))))


def _after(given: list[str], words: list[str]) -> list[str]:
    """Returns the words that follow those already given, which a new run may have changed."""
    matcher = SequenceMatcher(None, _plain(given), _plain(words[: len(given) + 2]), autojunk=False)
    *matches, _ = matcher.get_matching_blocks()
    return words[len(given) + (matches[-1].b - matches[-1].a if matches else 0) :]


def pieces(transcribe: Transcriber, samples: Samples, step: float) -> Iterator[tuple[float, list[str]]]:
    """Runs again on all audio so far, and gives the words on which two runs in a row agree (LocalAgreement-2).

    A run starts when the last has ended, and at least a step after that one's start. Without a step there is one run.
    """
    duration = len(samples) / RATE
    given: list[str] = []
    unsure: list[str] = []
    clock = heard = 0.0
    while heard < duration:
        clock = max(clock, min(duration, heard + step) if step else duration)
        heard = min(duration, clock)
        start = time.process_time()
        words = _after(given, transcribe(samples[: round(heard * RATE)]).split())
        clock += time.process_time() - start
        agreed = len(words) if heard == duration else _shared(unsure, words)
        given, unsure = given + words[:agreed], words[agreed:]
        yield clock, words[:agreed]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("step", type=float, help="the least seconds between runs on a growing buffer; 0 for offline")
    parser.add_argument("files", nargs="+")
    arguments = parser.parse_args()
    transcribe = with_faster_whisper(arguments.model)
    for file in arguments.files:
        samples = (np.fromfile(file, "<i2") / 32768).astype(np.float32)
        start = time.process_time()
        cells = [f"{seconds:.3f}\t{' '.join(words)}" for seconds, words in pieces(transcribe, samples, arguments.step)]
        print(f"{time.process_time() - start:.3f}", *cells, sep="\t")


if __name__ == "__main__":
    main()
