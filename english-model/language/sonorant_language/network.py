"""An LSTM with tied embeddings. It also predicts its softmax's normaliser, so one word is scored by one dot product."""

import torch
from torch import Tensor, nn

WIDTH = 192
HIDDEN = 512
# Embeddings are small, as the logits want them, and the LSTM wants inputs of about one.
INPUT_GAIN = 6


class Network(nn.Module):
    def __init__(self, frequencies: Tensor, width: int = WIDTH, hidden: int = HIDDEN) -> None:
        super().__init__()
        self.embeddings = nn.Parameter(0.1 * torch.randn(len(frequencies), width))
        self.biases = nn.Parameter(frequencies.log())
        self.lstm = nn.LSTM(width, hidden)
        self.projection = nn.Linear(hidden, width)
        self.normaliser = nn.Linear(hidden, 1)

    def forward(self, embedded: Tensor) -> tuple[Tensor, Tensor]:
        """Returns, after each word, the vector that scores the next and the logarithm of the normaliser."""
        hidden = self.lstm(INPUT_GAIN * embedded)[0]
        return self.projection(hidden), self.normaliser(hidden)[..., 0]

    def log_probabilities(self, rows: Tensor) -> Tensor:
        """Scores each row of a sequence but the first, as the search does."""
        queries, normalisers = self(self.embeddings[rows[:-1]])
        scores: Tensor = (queries * self.embeddings[rows[1:]]).sum(-1) + self.biases[rows[1:]] - normalisers
        return scores
