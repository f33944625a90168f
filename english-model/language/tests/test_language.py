"""A tiny network learns a language in which the first word decides the fifth. The script writes the Java fixture."""

from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
import torch

from sonorant_language import corpus, export, pretrained, vocabulary
from sonorant_language.network import Network
from sonorant_language.training import Trainer
from sonorant_language.vocabulary import END, UNKNOWN

FIXTURE = Path(__file__).parents[3] / "decoder/src/test/resources/frozen/neural-1.bin"
SENTENCES = ("a b b b ca", "ab b b b ka")
STEPS = 400


def tiny_corpus(folder, name="novels"):
    lines = np.random.default_rng(0).choice([*SENTENCES, "abc xbc"], 3000, p=[0.49, 0.49, 0.02])
    (folder / f"{name}.txt").write_text("\n".join(lines) + "\n")
    return corpus.read(folder, ["a", "ab", "abc", "b", "ca", "ka", "xbc", "uh", "um"], own_rows=5)


def trained(texts, stop=None, resume=None):
    torch.manual_seed(0)
    windows = torch.from_numpy(texts.windows(16 * STEPS, np.random.default_rng(0)))
    frequencies = (windows.flatten().bincount(minlength=texts.words.row_count) + 1) / windows.numel()
    trainer = Trainer(Network(frequencies, 16, 32), frequencies)
    if resume:
        trainer.load(resume)
    while trainer.step < (stop or STEPS):
        trainer.learn(windows[16 * trainer.step :][:16], STEPS)
    return trainer


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    return tiny_corpus(tmp_path_factory.mktemp("texts"))


@pytest.fixture(scope="module")
def network(texts):
    return trained(texts).network.requires_grad_(False)


def last_probability(network, rows):
    return network.log_probabilities(torch.tensor([END, *rows])[:, None])[-1].exp().item()


def test_it_remembers_further_back_than_the_ngram(texts, network):
    def probability(sentence):
        return last_probability(network, [texts.words.rows[word] for word in sentence.split()])

    assert min(map(probability, SENTENCES)) > 0.6
    assert max(map(probability, ("a b b b ka", "ab b b b ca"))) < 0.2


def test_its_probabilities_add_up_to_about_one_without_a_softmax(texts, network):
    before = [texts.words.rows["a"], texts.words.rows["b"]]
    total = sum(last_probability(network, [*before, row]) for row in range(texts.words.row_count))
    assert total == pytest.approx(1, abs=0.25)


def test_a_stopped_run_goes_on_from_its_checkpoint(texts, tmp_path):
    first = trained(texts, stop=3)
    first.save(tmp_path / "checkpoint.pt")
    second = trained(texts, stop=3, resume=tmp_path / "checkpoint.pt")
    torch.testing.assert_close(
        (second.network.state_dict(), second.momenta), (first.network.state_dict(), first.momenta)
    )


def test_rare_words_that_end_alike_share_a_row_by_their_frequencies():
    words = vocabulary.choose({"the": 9, "sadly": 3, "oddly": 1, "gait": 1}, own_rows=1)
    assert words.own() == ["the"]
    assert words.rows["sadly"] == words.rows["oddly"] != words.rows["gait"]
    assert np.exp([words.log_shares[word] for word in ("the", "sadly", "oddly")]) == pytest.approx([1, 0.75, 0.25])


@pytest.mark.parametrize(("name", "share"), [("novels", 0), ("podcasts", corpus.FILLED * 5 / 6)])
def test_only_talk_gets_fillers(tmp_path, name, share):
    windows = tiny_corpus(tmp_path, name).windows(2000, np.random.default_rng(0))
    # The text has no filler, so they are unknown words here.
    assert Counter(windows.flatten())[UNKNOWN] / windows.size == pytest.approx(share, rel=0.2)


def test_a_word_is_split_into_its_longest_pieces():
    assert pretrained.split("forlorn", {"f": 1, "for": 2, "lo": 3, "lorn": 4}) == [2, 4]


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        tiny = tiny_corpus(Path(scratch))
    frozen = trained(tiny).network
    with FIXTURE.open("xb") as file:
        file.write(export.encode(tiny.words, frozen))
    for said in (*SENTENCES, "abc xbc"):
        rows = torch.tensor([END, *(tiny.words.rows[word] for word in said.split()), END])
        shares = sum(tiny.words.log_shares[word] for word in said.split())
        print(said, frozen.log_probabilities(rows[:, None]).sum().item() + shares)
