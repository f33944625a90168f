"""Chooses the text to learn from, and the text to keep away from the tagger."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The podcasts come show by show and unnamed, so a show is a range of lines. Its unsure edges are used for nothing.
SHOWS = {"brain-science": range(9_600, 14_000), "practical-ai": range(354_500, 382_500)}
UNSURE_LINES = 1_000
VALIDATION = range(411_000, 415_000)
HELD_OUT_KINDS = ("speeches", "oanc")
HELD_OUT_LINES = 1_500
# An episode may be played again in another show. Lines that are shorter than this repeat by chance.
DISTINCTIVE_LENGTH = 40


@dataclass(frozen=True)
class Source:
    """A file of the corpora: how much of it is read, and the share of that on which the network trains."""

    name: str
    megabytes: int
    trained: float


SOURCES = (
    Source("podcasts", 85, 0.9),
    Source("wikipedia", 70, 0.35),
    Source("simple-wikipedia", 40, 0.4),
    Source("novels", 20, 0.8),
    Source("chat", 16, 1.0),
    Source("dialogue", 4, 1.0),
)


def read_lines(folder: Path, name: str) -> list[str]:
    return (folder / f"{name}.txt").read_text(encoding="utf-8").split("\n")


def held_out(folder: Path) -> dict[str, list[str]]:
    """Returns a sample of each show and kind of text that training never sees."""
    podcasts = read_lines(folder, "podcasts")
    sets = {show: podcasts[lines.start : lines.stop] for show, lines in SHOWS.items()}
    sets |= {kind: read_lines(folder, kind) for kind in HELD_OUT_KINDS}
    edited = {name: [*filter(is_edited, lines)] for name, lines in sets.items()}
    if short := [name for name, lines in edited.items() if len(lines) < HELD_OUT_LINES]:
        raise ValueError(f"{folder}: too few sentences of {', '.join(short)} to hold out; give the whole corpora")
    return {name: random.Random(1).sample(lines, HELD_OUT_LINES) for name, lines in edited.items()}


def validation(folder: Path) -> list[str]:
    return read_lines(folder, "podcasts")[VALIDATION.start : VALIDATION.stop]


def training(folder: Path, source: Source) -> Iterator[str]:
    """Yields a random sample of a source's lines."""
    lines = read_lines(folder, source.name)
    if source.name == "podcasts":
        lines = without(lines, [*SHOWS.values(), VALIDATION])
    random.Random(1).shuffle(lines)
    left = source.megabytes * 1_000_000
    for line in filter(is_edited, lines):
        left -= len(line)
        if left < 0:
            return
        yield line


def without(lines: list[str], ranges: list[range], margin: int = UNSURE_LINES) -> list[str]:
    """Leaves out some ranges of lines, their margins, and their copies elsewhere."""
    numbers = {number for span in ranges for number in range(span.start - margin, span.stop + margin)}
    copies = {line for number, line in enumerate(lines) if number in numbers and len(line) >= DISTINCTIVE_LENGTH}
    return [line for number, line in enumerate(lines) if number not in numbers and line not in copies]


def is_edited(line: str) -> bool:
    """Tells whole sentences from headings and careless chat."""
    bare = line.strip("\"'\u201c\u201d")
    return bare[:1].isupper() and bare[-1] in ".?!" and not bare.isupper() and " i " not in bare
