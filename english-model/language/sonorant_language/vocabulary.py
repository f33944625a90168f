"""Gives each word a row of the embeddings: its own if it is frequent, or else that of the rare ones with its ending."""

import math
from collections import Counter
from dataclasses import dataclass

END, UNKNOWN = 0, 1
ENDINGS = 254
ENDING_LETTERS = 2


@dataclass(frozen=True)
class Vocabulary:
    rows: dict[str, int]
    log_shares: dict[str, float]
    """How much of its row's probability is a word's."""
    row_count: int

    def own(self) -> list[str]:
        """Returns the words that have a row to themselves."""
        return [word for word, row in self.rows.items() if row >= 2 + ENDINGS]


def choose(frequencies: dict[str, float], own_rows: int) -> Vocabulary:
    ranked = sorted(frequencies, key=lambda word: (-frequencies[word], word))
    rows = {word: 2 + ENDINGS + rank for rank, word in enumerate(ranked[:own_rows])}
    rare = ranked[own_rows:]
    common = Counter(word[-ENDING_LETTERS:] for word in rare).most_common(ENDINGS - 1)
    endings = {ending: 3 + rank for rank, (ending, _) in enumerate(common)}
    rows |= {word: endings.get(word[-ENDING_LETTERS:], 2) for word in rare}
    totals = [0.0] * (2 + ENDINGS + min(own_rows, len(ranked)))
    for word, row in rows.items():
        totals[row] += frequencies[word]
    return Vocabulary(
        rows, {word: math.log(frequencies[word] / totals[row]) for word, row in rows.items()}, len(totals)
    )
