"""Makes written text look like what a recogniser hears: utterances that run on or break off, fillers and restarts."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sonorant_language import vocabulary
from sonorant_language.vocabulary import END, UNKNOWN, Vocabulary

Tokens = NDArray[np.int32]

WINDOW = 48
# The share of the training that each text gets.
BOOKS_AND_FACTS = {"librispeech-train": 0.13, "novels": 0.2, "wikipedia": 0.22, "simple-wikipedia": 0.08, "oanc": 0.04}
TIDIED_TALK = {"podcasts": 0.15, "speeches": 0.07, "chat": 0.05, "dialogue": 0.025}
SHARES = BOOKS_AND_FACTS | TIDIED_TALK | {"meetings": 0.02, "requests": 0.006, "numbers": 0.009}

RUN_ON, BROKEN_OFF, FILLED, REPEATED = 0.4, 0.015, 0.008, 0.008
FILLERS = ("uh", "um")
# Speakers repeat the small words with which a phrase begins.
REPEATED_ROWS = 2 + vocabulary.ENDINGS + 80
_SENTENCE_END = -1


@dataclass(frozen=True)
class Corpus:
    words: Vocabulary
    texts: dict[str, Tokens]

    def windows(self, count: int, random: np.random.Generator) -> Tokens:
        """Returns about so many stretches of text in any order. A text is used whole before any of it comes again."""
        parts = []
        total = sum(SHARES[name] for name in self.texts)
        for name in self.texts:
            wanted = round(count * SHARES[name] / total)
            while wanted > 0:
                heard = self._heard(name, random)[random.integers(WINDOW) :]
                whole = heard[: len(heard) // (WINDOW + 1) * (WINDOW + 1)].reshape(-1, WINDOW + 1)
                parts.append(random.permutation(whole)[:wanted])
                wanted -= max(1, len(whole))
        return random.permutation(np.concatenate(parts))

    def _heard(self, name: str, random: np.random.Generator) -> Tokens:
        tokens = self.texts[name]
        tokens = tokens[(tokens != _SENTENCE_END) | (random.random(len(tokens)) > RUN_ON)].clip(min=END)
        luck = random.random(len(tokens))
        inserted = np.where(luck < BROKEN_OFF, END, -1)
        if name in TIDIED_TALK:
            fillers = random.choice([self.words.rows.get(filler, UNKNOWN) for filler in FILLERS], len(tokens))
            inserted = np.where(luck > 1 - FILLED, fillers, inserted)
            inserted = np.where((abs(luck - 0.5) < REPEATED) & (tokens < REPEATED_ROWS), tokens, inserted)
        places = np.flatnonzero((inserted >= 0) & (tokens != END))
        return np.insert(tokens, places, inserted[places])


def read(folder: Path, known: Iterable[str], own_rows: int) -> Corpus:
    """Takes the files that `sonorant normalize` wrote, and the words that can be recognised."""
    spellings = ["", "", *known]
    numbers = {word: number for number, word in enumerate(spellings)} | {"\t": _SENTENCE_END}
    texts = {file.stem: _tokens(file, numbers) for file in sorted(folder.glob("*.txt")) if file.stem in SHARES}
    frequencies = sum(
        (
            SHARES[name] / len(text) * np.bincount(text.clip(min=0), minlength=len(spellings))
            for name, text in texts.items()
        ),
        np.zeros(len(spellings)),
    )
    words = vocabulary.choose(
        {word: float(frequency) for word, frequency in zip(spellings, frequencies, strict=True) if word and frequency},
        own_rows,
    )
    rows = np.array([END, *(words.rows.get(word, UNKNOWN) for word in spellings[1:]), _SENTENCE_END], np.int32)
    return Corpus(words, {name: rows[text] for name, text in texts.items()})


def _tokens(file: Path, numbers: dict[str, int]) -> Tokens:
    tokens = array("i")
    with file.open(encoding="utf-8") as lines:
        for line in filter(None, map(str.strip, lines)):
            tokens.extend([numbers.get(word, UNKNOWN) for word in line.replace("\t", " \t ").split(" ")])
            tokens.append(END)
    return np.array(tokens, np.int32)
