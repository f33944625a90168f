"""Teaches the network to find, among many speakers, another piece of the same one (Chung and others 2020),
and to agree with the teacher."""

import random
from collections.abc import Iterator

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy, interpolate, normalize

from sonorant_voices.network import Network
from sonorant_voices.spectra import BANDS, CENTRES, LEAST_FRAMES
from sonorant_voices.teacher import Speaker

SPEAKERS_A_BATCH = 96
SCALE, MARGIN = 20, 0.1
TELEPHONE_SHARE = 0.3


def train(network: Network, corpora: list[list[Speaker]], noise: Tensor, steps: int, trust: float) -> Iterator[float]:
    """Gives the loss of each step. `trust` weighs the teacher, who knows only voices that are not warped."""
    unwarped = SPEAKERS_A_BATCH * 2 // 3 if trust else 0
    matrices = [weights for weights in network.parameters() if weights.dim() == 2]
    vectors = [weights for weights in network.parameters() if weights.dim() == 1]
    optimisers = [torch.optim.Muon(matrices, 0.01, weight_decay=0.05), torch.optim.Adam(vectors, 0.003)]
    schedules = [torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0.01, steps) for optimiser in optimisers]
    shares = [sum(len(speaker.speech) for speaker in corpus) ** 0.5 for corpus in corpora]
    for _ in range(steps):
        speakers = [
            speaker
            for corpus in random.choices(corpora, shares, k=3)
            for speaker in random.sample(corpus, SPEAKERS_A_BATCH // 3)
        ]
        distinct = list({id(speaker): speaker for speaker in speakers}.values())
        distinct += random.sample(max(corpora, key=len), SPEAKERS_A_BATCH - len(distinct))
        random.shuffle(distinct)
        first, second = normalize(network(_varied(_pairs(distinct), noise, unwarped))).chunk(2)
        scores = SCALE * (first @ second.T - MARGIN * torch.eye(len(first)))
        loss = (cross_entropy(scores, torch.arange(len(first))) + cross_entropy(scores.T, torch.arange(len(first)))) / 2
        agreement = (first + second) / 2 * torch.stack([speaker.embedding for speaker in distinct])
        loss = loss + trust * (1 - agreement[:unwarped].sum() / max(1, unwarped))
        network.zero_grad()
        torch.autograd.backward(loss)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        yield loss.item()


def _pairs(speakers: list[Speaker]) -> Tensor:
    """Returns a piece of each speaker, and then another of each that does not overlap it."""
    length = random.choice((40, LEAST_FRAMES // 2, 70))
    firsts, seconds = [], []
    for speech, _ in speakers:
        start = random.randrange(len(speech))
        other = start + length + random.randint(min(0, len(speech) - 2 * length), max(0, len(speech) - 2 * length))
        firsts.append(speech[torch.arange(start, start + length) % len(speech)])
        seconds.append(speech[torch.arange(other, other + length) % len(speech)])
    return torch.stack(firsts + seconds).float()


def _varied(spectra: Tensor, noise: Tensor, unwarped: int) -> Tensor:
    """Makes new voices by warping both pieces alike, and gives each piece a tone, a room and a noise of its own."""
    count, length, _ = spectra.shape
    warps = 0.9 + 0.2 * torch.rand(count // 2, 1, 1)
    warps[:unwarped] = 1
    sources = ((torch.arange(BANDS) + 1) * warps.repeat(2, 1, 1) - 1).clamp(0, BANDS - 1)
    spectra = spectra @ (1 - (torch.arange(BANDS)[:, None] - sources).abs()).clamp(min=0)
    power = (spectra + _curves(count, 0.4) + _curves(count // 2, 0.5).repeat(2, 1, 1)).exp()

    delays = torch.arange(length)[:, None] - torch.arange(length)
    decays = (-(0.4 + torch.rand(count, 1, 1)) * delays.clamp(0, 20)).exp() * (delays > 0)
    power = power + _some(count, 0.2) * torch.rand(count, 1, 1) * (decays @ power)

    recorded = noise[torch.randint(len(noise) - length, (count, 1)) + torch.arange(length)].float()
    hiss = torch.randn(length, BANDS) * 0.6
    added = (torch.where(_some(count, 0.5), recorded, hiss) + _curves(count, 1.5)).exp()
    ratios = power.mean((1, 2), keepdim=True) / added.mean((1, 2), keepdim=True)
    power = power + _some(count, 0.5) * added * ratios * 10 ** -(1 + 2.5 * torch.rand(count, 1, 1))

    if random.random() < TELEPHONE_SHARE:
        low, high = random.choice((1, random.uniform(100, 300))), random.uniform(3400, 3950)
        companding = power.mean(2, keepdim=True) * 1e-4 * random.random()
        power = (power / (1 + (low / CENTRES) ** 6) + companding) * torch.sigmoid((high - CENTRES) / 40).clamp(
            min=1e-12
        )
    return (power + 1e-11).log()


def _some(count: int, share: float) -> Tensor:
    return torch.rand(count, 1, 1) < share


def _curves(count: int, nats: float) -> Tensor:
    curves: Tensor = interpolate(torch.randn(count, 1, 7) * nats, BANDS, mode="linear", align_corners=True)
    return curves
