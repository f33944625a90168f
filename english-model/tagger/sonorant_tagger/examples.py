"""Makes running text look like a recogniser's utterances: cut at pauses, and with wrong words."""

from dataclasses import dataclass

import numpy as np

from sonorant_tagger.tokens import HIDDEN, NONE, Ints, Text

IGNORED = -1
# How often a speaker stops for long enough to end the utterance: after no mark, a comma, a full stop, a question.
PAUSE_CHANCES = (0.006, 0.07, 0.1, 0.1)
SUBSTITUTED, DELETED, REPEATED = 0.025, 0.008, 0.004


@dataclass(frozen=True)
class Examples:
    """Utterances in random order, with an edge between them. The edge's spelling is the empty one, number 0."""

    spellings: Ints
    marks: Ints
    cases: Ints


def join(texts: list[Text]) -> Text:
    return Text(
        np.concatenate([text.spellings for text in texts]),
        np.concatenate([text.cases for text in texts]),
        np.concatenate([text.marks for text in texts]),
        np.concatenate([text.line_ends for text in texts]),
    )


def head(text: Text, share: float) -> Text:
    end = int(share * len(text.spellings))
    return Text(text.spellings[:end], text.cases[:end], text.marks[:end], text.line_ends[:end])


def with_errors(text: Text, random: np.random.Generator) -> Text:
    draws = random.random(len(text.spellings), np.float32)
    wrong = draws < SUBSTITUTED
    spellings, cases = text.spellings.copy(), text.cases.copy()
    spellings[wrong] = random.choice(text.spellings, int(wrong.sum()))
    cases[wrong] = HIDDEN
    copies = np.ones(len(draws), np.int8)
    copies[(text.marks == NONE) & (draws > 1 - REPEATED - DELETED)] = 0
    copies[(text.marks == NONE) & (draws > 1 - REPEATED)] = 2
    return Text(
        spellings.repeat(copies), cases.repeat(copies), text.marks.repeat(copies), text.line_ends.repeat(copies)
    )


def with_pauses(text: Text, random: np.random.Generator) -> Text:
    pauses = random.random(len(text.marks), np.float32) < np.array(PAUSE_CHANCES, np.float32)[text.marks]
    return Text(text.spellings, text.cases, text.marks, text.line_ends | pauses)


def shuffled(text: Text, random: np.random.Generator) -> Examples:
    ends = np.flatnonzero(text.line_ends) + 1
    lengths = np.diff(ends, prepend=0)
    order = random.permutation(len(ends))
    lengths, ends = lengths[order], ends[order]
    places = np.cumsum(lengths)
    words = np.arange(places[-1]) + (ends - places).repeat(lengths)
    cases = np.where(text.cases == HIDDEN, IGNORED, text.cases)
    return Examples(
        np.insert(text.spellings[words], places, 0),
        np.insert(text.marks[words], places, IGNORED),
        np.insert(cases[words], places, IGNORED),
    )
