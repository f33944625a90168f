"""Two bidirectional LSTM layers over summed embeddings. `TaggerNetwork` runs the same in Java."""

import torch
from torch import Tensor, nn

from sonorant_tagger.tokens import MARKS


class Network(nn.Module):
    """Gives each word the logits of the marks after it, and then the logit of a capital."""

    embeddings: Tensor

    def __init__(self, rows: int, width: int, hidden: int) -> None:
        super().__init__()
        # No parameter, as only the rows of a batch are updated.
        self.register_buffer("embeddings", 0.1 * torch.randn(rows, width))
        self.lstm = nn.LSTM(width, hidden, num_layers=2, bidirectional=True)
        self.output = nn.Linear(2 * hidden, MARKS + 1)

    def forward(self, embedded: Tensor) -> Tensor:
        """Takes words by utterances by width."""
        logits: Tensor = self.output(self.lstm(embedded)[0])
        return logits

    def logits(self, features: Tensor) -> Tensor:
        return self.forward(self.embeddings[features].sum(-2))
