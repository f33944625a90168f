from pathlib import Path

import numpy as np
import pytest
import torch

from sonorant_tagger import corpus, examples, export, training, vocabulary
from sonorant_tagger.network import Network
from sonorant_tagger.tokens import CAPITAL, HIDDEN, Tokenizer, key_of

LINES = ["Yes, we saw the iPhone. Did NASA see it?", "We saw it, and NASA saw the iPhone."]


def test_marks_and_cases_become_labels() -> None:
    tokenizer = Tokenizer()
    text = tokenizer.read(['"Why?" asked Mr. J. Lee , in the U.S. today. Well-made -- for $13.50?', "No!"])
    shown = [
        {CAPITAL: "^", HIDDEN: "~"}.get(case, "") + key_of(tokenizer.spellings[word]) + ["", ",", ".", "?"][mark]
        for word, case, mark in zip(text.spellings.tolist(), text.cases.tolist(), text.marks.tolist(), strict=True)
    ]
    assert " ".join(shown) == "~why, asked ^mister ^j ^lee, in the ^us today. ~well made, for $0? ~no."


def test_only_words_that_mostly_have_an_odd_form_keep_it() -> None:
    tokenizer = Tokenizer()
    text = tokenizer.read([*LINES, "Tell us and the US about us and us."])
    entries = vocabulary.count([text], tokenizer.spellings, 100).entries
    assert [entries[key].form for key in ("iphone", "nasa", "us", "we")] == ["iPhone", "NASA", "Us", "We"]


def test_held_out_lines_are_left_out_with_their_copies() -> None:
    repeated = "x" * corpus.DISTINCTIVE_LENGTH
    lines = [repeated, "Yes.", "margin", repeated, "Yes.", "margin", "kept"]
    assert corpus.without(lines, [range(3, 5)], margin=1) == ["Yes.", "kept"]


def test_training_learns_and_resumes_exactly(tmp_path: Path) -> None:
    tokenizer = Tokenizer()
    text = tokenizer.read(LINES * 200)
    words = vocabulary.count([text], tokenizer.spellings, 100)
    part = examples.shuffled(text, np.random.default_rng(1))
    arrays = (words.features(tokenizer.spellings), part.spellings, part.marks, part.cases)
    data = training.Data(*map(torch.from_numpy, arrays))
    torch.manual_seed(1)
    first, second = (training.Trainer(Network(words.rows, 8, 8)) for _ in range(2))

    first.run(data, 50, seconds=60)
    first.save(tmp_path / "checkpoint.pt")
    second.load(tmp_path / "checkpoint.pt")
    first.run(data, 110, seconds=60)
    second.run(data, 110, seconds=60)

    logits, marks, _ = training.validate(second.network, data)
    ends, _ = training.f1_scores(logits + training.best_offsets(logits, marks), marks)
    assert ends > 60
    assert export.encode(words, first.network) == export.encode(words, second.network)


def test_the_checksum_is_crc32c() -> None:
    assert export.crc32c(b"123456789") == 0xE3069283


def test_text_that_is_too_short_to_hold_out_is_named(tmp_path):
    for name, lines in {"podcasts": corpus.VALIDATION.stop, "speeches": 3, "oanc": corpus.HELD_OUT_LINES}.items():
        (tmp_path / f"{name}.txt").write_text("It is so.\n" * lines)

    with pytest.raises(ValueError, match="too few sentences of speeches to hold out"):
        corpus.held_out(tmp_path)
