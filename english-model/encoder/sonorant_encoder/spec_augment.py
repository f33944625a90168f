"""SpecAugment (Park and others, 2019) for whole rows on any device, after the teacher has heard them."""

import torch
from torch import Tensor
from torch.nn import functional

WARPED_SHARE = 0.5
WARP_KNOTS = 3
MOST_WARP_BANDS = 2.5
MASKED_SHARE = 0.6
TIME_MASKS, BAND_MASKS = 7, 2
WIDEST_MASK = 14
"""In spectra, or in bands."""
LEVEL_SPECTRA = 101


def spec_augmented(spectra: Tensor) -> Tensor:
    return _masked(_warped(spectra))


def _uniform(spectra: Tensor, *shape: int) -> Tensor:
    """Draws so many for each row."""
    return torch.rand(len(spectra), *shape, device=spectra.device)


def _warped(spectra: Tensor) -> Tensor:
    """Moves the bands up and down smoothly, as another vocal tract would."""
    bands = torch.arange(spectra.shape[2], device=spectra.device)
    knots = (2 * _uniform(spectra, 1, WARP_KNOTS) - 1) * MOST_WARP_BANDS * (_uniform(spectra, 1, 1) < WARPED_SHARE)
    shifts = functional.interpolate(functional.pad(knots, (1, 1)), len(bands), mode="linear", align_corners=True)
    sources = (bands + shifts).clamp(0, len(bands) - 1)
    return spectra @ (1 - (sources - bands[:, None]).abs()).clamp(min=0)


def _masked(spectra: Tensor) -> Tensor:
    """A mask has the level of the second around it, since a row holds loud and quiet pieces."""

    def spans(size: int, count: int) -> Tensor:
        distances = (torch.arange(size, device=spectra.device) - size * _uniform(spectra, count, 1)).abs()
        return (distances < WIDEST_MASK / 2 * _uniform(spectra, count, 1)).any(1)

    masks = spans(spectra.shape[1], TIME_MASKS)[:, :, None] | spans(spectra.shape[2], BAND_MASKS)[:, None]
    level = functional.avg_pool1d(
        spectra.mean(2)[:, None], LEVEL_SPECTRA, 1, LEVEL_SPECTRA // 2, count_include_pad=False
    )
    return torch.where(masks & (_uniform(spectra, 1, 1) < MASKED_SHARE), level.mT, spectra)
