"""Cuts written text into lower-case words, each with its case and the mark that follows it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]

NONE, COMMA, PERIOD, QUESTION = range(4)
MARKS = 4
# The case of a sentence's first word says nothing about the word.
LOWER, CAPITAL, HIDDEN = range(3)

_LINE_END = "\0"
_TITLES = {"Mr": "Mister", "Mrs": "Missus", "Ms": "Ms", "Dr": "Doctor", "St": "Saint", "Mt": "Mount", "vs": "versus"}
_PARTS = re.compile(r"[^\w$£€]*(.*?)([^\w%]*)")
_INITIALS = re.compile(r"[A-HJ-Z]|(?:[A-Za-z]\.)+[A-Za-z]")
_DIGITS = re.compile(r"\d(?:[\d,.]*\d)?")
_SPACING = {"\u2019": "'", "\u2014": " : ", "--": " : ", " - ": " : ", "-": " ", "/": " ", "\n": f" {_LINE_END} "}


@dataclass(frozen=True)
class Text:
    """Running text. `spellings` indexes the list of a `Tokenizer`."""

    spellings: Ints
    cases: Ints
    marks: Ints
    line_ends: NDArray[np.bool_]


def key_of(spelling: str) -> str:
    """Returns the word that the tagger sees. Of a numeral it sees only the shape, as `TaggerVocabulary` does."""
    return _DIGITS.sub(lambda digits: "0000" if len(digits[0]) == 4 else "0", spelling.lower())


def split_token(token: str) -> tuple[str, int]:
    """Returns the word in what stands between two spaces, which may be empty, and the mark after it."""
    if token.isalpha():
        return _TITLES.get(token, token), NONE
    parts = _PARTS.fullmatch(token)
    word, tail = (parts[1], parts[2]) if parts and parts[1] else ("", token)
    if word in _TITLES or _INITIALS.fullmatch(word):
        word, tail = _TITLES.get(word, word.replace(".", "")), tail.removeprefix(".")
    if "?" in tail:
        return word, QUESTION
    if "." in tail or "!" in tail or ";" in tail:
        return word, PERIOD
    return word, COMMA if "," in tail or ":" in tail else NONE


class Tokenizer:
    """Looks at each distinct token once, and leaves running text to NumPy."""

    def __init__(self) -> None:
        self._tokens: dict[str, int] = {_LINE_END: 0}
        self._spellings: dict[str, int] = {"": 0}
        self._facts: list[tuple[int, int, bool, bool]] = [(0, NONE, False, False)]

    @property
    def spellings(self) -> list[str]:
        return list(self._spellings)

    def read(self, lines: Iterable[str]) -> Text:
        text = "\n".join(lines) + "\n"
        for written, spaced in _SPACING.items():
            text = text.replace(written, spaced)
        known = self._tokens
        tokens = np.array([known.setdefault(token, len(known)) for token in text.split()], np.int32)
        self._facts.extend(self._describe(token) for token in list(known)[len(self._facts) :])
        spellings, marks, capitals, semicolons = np.array(self._facts, np.int32).T

        # A mark that stands alone belongs to the word before it.
        starts = np.flatnonzero(spellings[tokens])
        words = tokens[starts]
        mark = np.maximum.reduceat(marks[tokens], starts)
        line_ends = np.logical_or.reduceat(tokens == 0, starts)
        # Lower case after a stop carries on, as in: "Why?" he asked.
        carries_on = ~line_ends & (np.roll(capitals[words], -1) == 0) & (semicolons[words] == 0)
        mark[(mark >= PERIOD) & carries_on] = COMMA
        mark[line_ends & (mark < PERIOD)] = PERIOD
        cases = np.where(np.roll(mark, 1) >= PERIOD, HIDDEN, capitals[words]).astype(np.int32)
        return Text(spellings[words], cases, mark, line_ends)

    def _describe(self, token: str) -> tuple[int, int, bool, bool]:
        word, mark = split_token(token)
        return self._spellings.setdefault(word, len(self._spellings)), mark, word != word.lower(), ";" in token
