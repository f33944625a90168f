"""Log mel spectra, as `MelAnalyser` and `QuantisedLogMel` compute them in Java."""

import numpy as np
import scipy.fft
import torch
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from torch import Tensor

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]

SAMPLE_RATE = 16000
WINDOW = 400
HOP = 160
FFT_SIZE = 512
BANDS = 80
STRIDE = 3
"""Spectra to a frame."""
SPLICE = 5
"""A frame reads its own spectra and one on each side."""
FRAME_SAMPLES = STRIDE * HOP
FRAMES_AN_HOUR = 3600 * SAMPLE_RATE // FRAME_SAMPLES

# Whisper floors a clip 80 dB below its peak, which a stream can't know.
LOG_FLOOR = -9
# A spectrum is rounded to bytes, so that a saved stream is small and resumes exactly.
STEPS_PER_DECADE = 20
SILENT = (LOG_FLOOR + 4) / 4


def band_edges() -> NDArray[np.float64]:
    """In hertz, on Slaney's mel scale. A band rises from one, peaks at the next, and ends at the third."""
    mels = np.linspace(0, 15 + 27 * np.log(8) / np.log(6.4), BANDS + 2)
    return np.asarray(np.where(mels < 15, mels * 200 / 3, 1000 * 6.4 ** ((mels - 15) / 27)))


def _mel_filters() -> Floats:
    """Slaney's triangles of equal area, scaled so that the longer transform gives Whisper's energies."""
    edges = band_edges()[:, None]
    hertz = np.arange(FFT_SIZE // 2) * SAMPLE_RATE / FFT_SIZE
    rising = (hertz - edges[:-2]) / (edges[1:-1] - edges[:-2])
    falling = (edges[2:] - hertz) / (edges[2:] - edges[1:-1])
    triangles = np.maximum(0, np.minimum(rising, falling)) * 2 / (edges[2:] - edges[:-2])
    return np.asarray(triangles.T * WINDOW / FFT_SIZE, np.float32)


_FILTERS = _mel_filters()
_HANN = (np.sin(np.pi * np.arange(WINDOW) / WINDOW) ** 2).astype(np.float32)


def log_mel(samples: Floats, hop: int = HOP) -> Floats:
    """Returns a row of bands for each whole window, on Whisper's scale. Another hop changes the tempo."""
    windows = sliding_window_view(samples, WINDOW)[::hop]
    offsets = windows @ (_HANN / _HANN.sum())
    transformed = scipy.fft.rfft((windows - offsets[:, None]) * _HANN, FFT_SIZE)[:, : FFT_SIZE // 2]
    energies = (transformed.real**2 + transformed.imag**2) @ _FILTERS
    codes = np.rint((np.log10(energies + 10.0**LOG_FLOOR) - LOG_FLOOR) * STEPS_PER_DECADE).clip(0, 255)
    return np.asarray(codes / (4 * STEPS_PER_DECADE) + SILENT, np.float32)


def splice(spectra: Tensor) -> Tensor:
    """Returns the spectra that each whole frame reads. The first and the last stand in for those outside."""
    padded = torch.cat([spectra[..., :1, :], spectra, spectra[..., -1:, :]], -2)
    return padded.unfold(-2, SPLICE, STRIDE).mT.contiguous()
