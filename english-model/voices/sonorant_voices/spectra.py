"""Reads speech as the log mel spectra that `VoiceSpectra` makes."""

import csv
import math
from collections import defaultdict
from pathlib import Path

import numpy as np
import scipy.signal
import soundfile
import torch
from torch import Tensor
from torch.nn.functional import max_pool1d

RATE, WINDOW, STEP, BANDS = 16_000, 512, 320, 64
FRAMES_A_SECOND = RATE // STEP
LEAST_FRAMES = 2 * FRAMES_A_SECOND
MOST_FRAMES_EACH = 150 * FRAMES_A_SECOND


def edges(bands: int) -> Tensor:
    """Returns the corners of triangles on Slaney's mel scale, in hertz."""
    mels = torch.linspace(0, 15 + 27 * math.log(8) / math.log(6.4), bands + 2)
    return torch.where(mels < 15, 200 * mels / 3, 1000 * 6.4 ** ((mels - 15) / 27))


def triangles(bands: int, hertz: Tensor) -> Tensor:
    """Returns the weight of each frequency in each band."""
    spans = edges(bands).unfold(0, 3, 1).numpy()
    return torch.tensor(np.array([np.interp(hertz.numpy(), span, [0, 2 / np.ptp(span), 0]) for span in spans])).float()


CENTRES = edges(BANDS)[1:-1]
_TRIANGLES = triangles(BANDS, torch.fft.rfftfreq(WINDOW, 1 / RATE))


def read(path: Path) -> Tensor:
    samples, rate = soundfile.read(path, dtype="float32", always_2d=True)
    return torch.tensor(scipy.signal.resample_poly(samples.mean(1), RATE, rate)).float()


def log_mel(samples: Tensor) -> Tensor:
    frames, taper = samples.unfold(0, WINDOW, STEP), torch.hann_window(WINDOW)
    spectrum = torch.fft.rfft((frames - (frames @ taper)[:, None] / taper.sum()) * taper)
    power: Tensor = spectrum.real.square() + spectrum.imag.square()
    return (power @ _TRIANGLES.T + 1e-11).log()


def without_pauses(spectra: Tensor) -> Tensor:
    """The tracker hears only the frames of words."""
    levels = spectra[:, 3:].logsumexp(1)
    quiet, loud = levels.quantile(torch.tensor([0.05, 0.95]))
    return spectra[max_pool1d(levels[None], 7, 1, 3)[0] > max(loud - 6, (quiet + loud) / 2)]


def speakers_by_corpus(manifests: list[Path]) -> dict[str, list[Tensor]]:
    """Returns each speaker's speech, end to end. A clip whose speaker is not known counts as a speaker."""
    clips: dict[tuple[str, str], list[Tensor]] = defaultdict(list)
    for manifest in manifests:
        with manifest.open(encoding="utf-8") as lines:
            for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
                corpus = Path(row["audio"]).parts[1] + ("-unnamed" if row["speaker"] == row["id"] else "")
                own = clips[corpus, row["speaker"]]
                if sum(map(len, own)) < MOST_FRAMES_EACH:
                    own.append(without_pauses(log_mel(read(manifest.parent / row["audio"]))).half())
    speakers = defaultdict(list)
    for (corpus, _), own in clips.items():
        if sum(map(len, own)) >= LEAST_FRAMES:
            speakers[corpus].append(torch.cat(own))
    return dict(speakers)
