"""The output layer under which the encoder learns."""

import scipy.linalg
import torch
from torch import Tensor, nn
from torch.nn import functional

# A state's mean is drawn towards its phone's as if by so many frames.
PRIOR_FRAMES = 8
# Features this close together give soft posteriors, as the first ones should be.
FIRST_SPREAD = 0.35
SPREAD_WEIGHT = 0.001
OFFSET_WEIGHT = 0.01


class SharedCovariance(nn.Module):
    """A Gaussian of unit covariance for each tied state, which is a linear softmax."""

    phone_of_state: Tensor

    def __init__(self, phone_of_state: Tensor, dimension: int) -> None:
        super().__init__()
        self.register_buffer("phone_of_state", phone_of_state, persistent=False)
        self.phone_means = nn.Parameter(torch.zeros(int(phone_of_state.max()) + 1, dimension))
        self.state_offsets = nn.Parameter(torch.zeros(len(phone_of_state), dimension))

    def means(self) -> Tensor:
        return self.phone_means[self.phone_of_state] + self.state_offsets

    def forward(self, features: Tensor) -> Tensor:
        """Returns log likelihoods, less the term that all states share."""
        means = self.means()
        return functional.linear(features, means, -means.square().sum(1) / 2)

    def centring(self, features: Tensor, states: Tensor, silence: int) -> Tensor:
        """A loss that keeps a state's mean near the mean of its frames, which adaptation and the SLDS rely on."""
        residuals = features.flatten(0, -2) - functional.embedding(states.flatten(), self.means())
        offset = (residuals * (states.flatten() != silence)[:, None]).mean(0)
        return SPREAD_WEIGHT * residuals.square().sum(1).mean() + OFFSET_WEIGHT * offset.square().sum()

    @torch.no_grad()
    def start(self, bottleneck: nn.Linear, hidden: Tensor, states: Tensor) -> None:
        """Sets the bottleneck by linear discriminant analysis, and the means to those of some frames."""
        centre = hidden.mean(0)
        hidden = hidden - centre
        phones = self.phone_of_state[states]
        phone_means = _shrunk_means(hidden, phones, len(self.phone_means))
        offsets = _shrunk_means(hidden - phone_means[phones], states, len(self.state_offsets))
        means = phone_means[phones] + offsets[states]
        within = torch.cov((hidden - means).T).double()
        within += 0.02 * within.diagonal().mean() * torch.eye(len(within))
        vectors = scipy.linalg.eigh(torch.cov(means.T).double().numpy(), within.numpy())[1]
        projection = FIRST_SPREAD * torch.from_numpy(vectors[:, -bottleneck.out_features :].copy()).float()
        bottleneck.weight.copy_(projection.T)
        bottleneck.bias.copy_(-centre @ projection)
        self.phone_means.copy_(phone_means @ projection)
        self.state_offsets.copy_(offsets @ projection)


def _shrunk_means(values: Tensor, classes: Tensor, count: int) -> Tensor:
    sums = torch.zeros(count, values.shape[1]).index_add(0, classes, values)
    return sums / (classes.bincount(minlength=count)[:, None] + PRIOR_FRAMES)
