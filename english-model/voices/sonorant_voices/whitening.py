"""Within-class covariance normalisation (WCCN), after which a cosine compares voices well."""

import torch
from torch import Tensor, nn

from sonorant_voices.network import DIMENSIONS, Network
from sonorant_voices.spectra import CENTRES

PIECES, FRAMES = 8, 74
SMOOTHING = 0.2


@torch.no_grad()
def whitening(network: Network, speakers: list[Tensor]) -> nn.Linear:
    """Returns a layer that damps what varies within a speaker, and gives embeddings a length of about 1."""
    embeddings = torch.stack([network(_pieces(speech)) for speech in speakers if len(speech) >= 6 * FRAMES])
    mean = embeddings.mean((0, 1))
    within = (embeddings - embeddings.mean(1, keepdim=True)).flatten(0, 1).T.cov()
    variances, axes = torch.linalg.eigh(within)
    matrix = axes / (variances + SMOOTHING * embeddings.flatten(0, 1).var(0).mean()).sqrt()
    matrix /= ((embeddings - mean) @ matrix).norm(dim=2).mean()
    layer = nn.Linear(DIMENSIONS, DIMENSIONS)
    layer.load_state_dict({"weight": matrix.T, "bias": -mean @ matrix})
    return layer


def _pieces(speech: Tensor) -> Tensor:
    """Every second one comes through a telephone."""
    starts = torch.linspace(0, len(speech) - FRAMES, PIECES).long()
    pieces = speech[starts[:, None] + torch.arange(FRAMES)].float()
    pieces[::2] += nn.functional.logsigmoid((3800 - CENTRES) / 40)
    return pieces
