"""The diagonal HMM, the FAHMM and the SLDS as output layers, so that the sequence loss can train them."""

import math

import torch
from torch import Tensor, nn

SHARPNESS = 3
"""How much sharper the densities are than the scores that the loss takes. The search's acoustic scale undoes it."""
FIRST_LOADING = 0.03


class FactorModel(nn.Module):
    """o = C x + v, with one Gaussian of x and of v for each state, and one C for each phone (Rosti 2004, equation 5.1).

    Without factors it is a diagonal HMM. With a transition matrix, x(t) = A x(t-1) + w (equation 6.1).
    """

    def __init__(self, phone_of_state: Tensor, means: Tensor, factors: int) -> None:
        """Starts as the Gaussians of one covariance that the encoder was trained under."""
        super().__init__()
        (n_state, dimension), n_phone = means.shape, int(phone_of_state.max()) + 1
        self.phone_of_state = phone_of_state.to(means.device)
        self.noise_mean = nn.Parameter(means.detach().clone())
        self.phone_log_variance = nn.Parameter(means.new_zeros(n_phone, dimension))
        self.state_log_variance = nn.Parameter(means.new_zeros(n_state, dimension))
        self.loading = nn.Parameter(FIRST_LOADING * torch.randn(n_phone, dimension, factors).to(means.device))
        self.factor_log_variance = nn.Parameter(means.new_zeros(n_state, factors))
        self.transition: nn.Parameter | None = None

    def add_dynamics(self) -> nn.Parameter:
        n_phone, _, factors = self.loading.shape
        self.transition = nn.Parameter(self.loading.new_zeros(n_phone, factors, factors))
        return self.transition

    def noise_log_variance(self) -> Tensor:
        return self.phone_log_variance[self.phone_of_state] + self.state_log_variance - math.log(SHARPNESS)

    def forward(self, features: Tensor) -> Tensor:
        """Solves for x in the factors' dimensions (section 5.1.2), for all frames and states at once."""
        log_variance = self.noise_log_variance()
        precision, prior_precision = (-log_variance).exp(), (-self.factor_log_variance).exp()
        loading = self.loading[self.phone_of_state]
        gain = loading.mT * precision[:, None]
        root = torch.linalg.cholesky(gain @ loading + prior_precision.diag_embed())
        whitener = torch.linalg.inv(root)
        constant = (precision * self.noise_mean.square() + log_variance).sum(1) + self.factor_log_variance.sum(1)
        constant = constant + 2 * root.diagonal(dim1=1, dim2=2).log().sum(1)
        powers = torch.cat([features.square(), features], 1)
        distances = torch.addmm(constant, powers, torch.cat([precision, -2 * precision * self.noise_mean], 1).T)
        projection = whitener @ gain
        offsets = (projection @ self.noise_mean[:, :, None]).flatten()
        evidence = torch.addmm(-offsets, features, projection.flatten(0, 1).T).view(*distances.shape, -1)
        if self.transition is not None:
            past = self._past(evidence.detach(), distances.detach(), whitener.detach())
            transition = self.transition[self.phone_of_state]
            pull = prior_precision[:, :, None] * transition
            evidence = evidence + (past @ (whitener @ pull).flatten(0, 1).T).view_as(evidence)
            products = (past[:, :, None] * past[:, None]).flatten(1)
            distances = distances + products @ (transition.mT @ pull).flatten(1).T
        explained: Tensor = torch.linalg.vecdot(evidence, evidence)
        return (explained - distances) / (2 * SHARPNESS)

    @staticmethod
    def _past(evidence: Tensor, distances: Tensor, whitener: Tensor) -> Tensor:
        """A lattice-free loss has no paths, so all take the last frame's factors from the state that fitted it best."""
        best = (torch.linalg.vecdot(evidence, evidence) - distances).argmax(1)
        factors = (whitener[best].mT @ evidence[torch.arange(len(best), device=best.device), best, :, None])[:, :, 0]
        return factors.roll(1, 0)

    def tensors(self) -> dict[str, Tensor]:
        """Returns what `sonorant encoder build` reads."""
        dynamics = {} if self.transition is None else {"transition": self.transition}
        return {
            "noise_mean": self.noise_mean,
            "noise_variance": self.noise_log_variance().exp(),
            "loading": self.loading,
            "factor_variance": self.factor_log_variance.exp(),
            **dynamics,
        }
