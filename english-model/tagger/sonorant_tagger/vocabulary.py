"""The words that the tagger knows, how each is written with a capital, and the embeddings that stand for it."""

from dataclasses import dataclass

import numpy as np

from sonorant_tagger.tokens import HIDDEN, Ints, Text, key_of

# Rows of the embedding table, which `TaggerVocabulary` mirrors: priors, suffixes, the edge of the text, then words.
PRIORS = 8
SUFFIXES = 2048
SUFFIX_LETTERS = 3
EDGE = PRIORS + SUFFIXES
RARE = EDGE + 1
# Shares of capitals inside a sentence. They part the priors from 1 up; 0 is for a word that is not listed.
PRIOR_LIMITS = (0.01, 0.08, 0.25, 0.5, 0.8, 0.97)
LEAST_NAME_COUNT = 3


@dataclass(frozen=True)
class Entry:
    """A word as it is written when it has a capital: "The", "iPhone", "NASA"."""

    form: str
    row: int
    prior: int


@dataclass(frozen=True)
class Vocabulary:
    entries: dict[str, Entry]

    @property
    def rows(self) -> int:
        return max(RARE, *(entry.row for entry in self.entries.values())) + 1

    def features(self, spellings: list[str]) -> Ints:
        """Returns the three rows whose sum stands for each word."""
        unlisted = Entry("", RARE, 0)
        keyed = ((key, self.entries.get(key, unlisted)) for key in map(key_of, spellings))
        return np.array([(entry.row, PRIORS + suffix_of(key), entry.prior) for key, entry in keyed], np.int32)


def suffix_of(key: str) -> int:
    """Hashes the last letters as Java's `String.hashCode` does."""
    code = 0
    for letter in key[-SUFFIX_LETTERS:]:
        code = 31 * code + ord(letter)
    return code % SUFFIXES


def count(texts: list[Text], spellings: list[str], words: int) -> Vocabulary:
    """Gives the commonest words a row each. Rarer ones are listed only if they mostly have a capital."""
    everywhere = sum(np.bincount(text.spellings, minlength=len(spellings)) for text in texts)
    inside = sum(np.bincount(text.spellings[text.cases != HIDDEN], minlength=len(spellings)) for text in texts)
    totals: dict[str, int] = {}
    lower: dict[str, int] = {}
    capitals: dict[str, dict[str, int]] = {}
    for spelling, total, times in zip(
        spellings, np.asarray(everywhere).tolist(), np.asarray(inside).tolist(), strict=True
    ):
        key = key_of(spelling)
        if total and key.isascii():
            totals[key] = totals.get(key, 0) + total
            if spelling == spelling.lower():
                lower[key] = lower.get(key, 0) + times
            else:
                capitals.setdefault(key, {})[spelling] = times

    entries = {}
    for rank, key in enumerate(sorted(totals, key=lambda key: -totals[key])):
        forms = capitals.get(key, {})
        capital = sum(forms.values())
        share = (capital + 0.01) / (capital + lower.get(key, 0) + 0.5)
        if rank < words or (capital >= LEAST_NAME_COUNT and share > 0.5):
            prior = 1 + sum(share > limit for limit in PRIOR_LIMITS)
            entries[key] = Entry(_form(key, forms, share), RARE + 1 + rank if rank < words else RARE, prior)
    return Vocabulary(entries)


def _form(key: str, forms: dict[str, int], share: float) -> str:
    """An odd form is kept only for a word that mostly has it, so that "us" and "who" never start a sentence as one."""
    commonest = max(forms, key=lambda form: forms[form], default=key)
    return commonest if share > 0.5 and commonest.lower() == key else key[0].upper() + key[1:]
