"""Has Whisper or Parakeet transcribe clips that came without text, so that the encoder can learn from them too."""

import csv
import logging
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import numpy as np
import scipy.signal
import soundfile

from .corpus import table
from .features import HOP, SAMPLE_RATE, Floats

log = logging.getLogger(__name__)

BATCH_CLIPS = 32
REPORT_BATCHES = 20
LONGEST_SECONDS = 29
QUIET_DECIBELS = 35
MARGIN_HOPS = 30


@dataclass(frozen=True)
class Transcript:
    text: str
    log_probability: float
    """The mean over its tokens."""

    @classmethod
    def none(cls) -> "Transcript":
        return cls("", -math.inf)


class Labeller(Protocol):
    def transcribe(self, clips: list[Floats]) -> list[Transcript]: ...


def _speech(path: Path) -> Floats:
    """Returns a clip at 16 kHz, less the quiet at its ends, which costs as much as speech."""
    channels, rate = soundfile.read(path, dtype="float32", always_2d=True)
    common = math.gcd(rate, SAMPLE_RATE)
    samples = scipy.signal.resample_poly(channels.mean(1), SAMPLE_RATE // common, rate // common)
    samples = np.pad(samples, (0, HOP - len(samples) % HOP)).astype(np.float32)
    power = samples.reshape(-1, HOP).var(1)
    loud = np.flatnonzero(power >= power.max() * 10 ** (-QUIET_DECIBELS / 10))
    return np.asarray(samples[max(0, loud[0] - MARGIN_HOPS) * HOP : (loud[-1] + MARGIN_HOPS) * HOP])


def label(manifest: Path, labeller: Labeller, least_log_probability: float, out: Path) -> None:
    """Writes a manifest of the clips whose text is sure enough. All answers are kept beside it, to resume."""
    rows = table(manifest)
    answers = out.with_suffix(".all.tsv")
    if not answers.exists():
        answers.write_text("id\tlog_probability\ttext\n", encoding="utf-8")
    done = {row["id"] for row in table(answers)}
    waiting = [row for row in rows if row["id"] not in done]
    for number, start in enumerate(range(0, len(waiting), BATCH_CLIPS)):
        clips = _readable(waiting[start : start + BATCH_CLIPS], manifest.parent)
        transcripts = zip(clips, labeller.transcribe(list(clips.values())), strict=True)
        with answers.open("a", encoding="utf-8") as file:
            file.write("".join(f"{name}\t{said.log_probability:.3f}\t{said.text}\n" for name, said in transcripts))
        if number % REPORT_BATCHES == 0:
            log.info("labelled %d of %d clips", len(done) + start + len(clips), len(rows))

    sure = {row["id"]: row["text"] for row in table(answers) if float(row["log_probability"]) >= least_log_probability}
    with out.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter="\t", quoting=csv.QUOTE_NONE, quotechar=None, lineterminator="\n")
        writer.writerow(["id", "speaker", "audio", "text"])
        for row in rows:
            if text := sure.get(row["id"]):
                writer.writerow(
                    [f"labelled-{row['id']}", row["speaker"], manifest.absolute().parent / row["audio"], text]
                )


def _readable(rows: list[dict[str, str]], folder: Path) -> dict[str, Floats]:
    clips = {}
    for row in rows:
        try:
            samples = _speech(folder / row["audio"])
        except soundfile.SoundFileError as problem:
            log.warning("skipped %s: %s", row["id"], problem)
            continue
        if len(samples) > LONGEST_SECONDS * SAMPLE_RATE:
            log.warning("skipped %s: it is longer than %d s", row["id"], LONGEST_SECONDS)
        else:
            clips[row["id"]] = samples
    return clips
