"""A tiny encoder learns the sample, through all steps of the recipe."""

import shutil

import numpy as np
import pytest
import torch
from safetensors.torch import load_file

from recipe_steps import NAMES, SAID, SAMPLE, WIDTH, kill_after_two_steps, sonorant, step
from sonorant_encoder.augmentation import OVERLAP, Augmenter
from sonorant_encoder.batches import Batches
from sonorant_encoder.corpus import Corpus
from sonorant_encoder.distillation import Distillation
from sonorant_encoder.features import FRAME_SAMPLES
from sonorant_encoder.network import Network


def test_every_acoustic_model_transcribes_what_was_learned(model):
    for name in NAMES:
        assert sonorant("transcribe", "--model", model, "--acoustic", name, SAMPLE).strip() == SAID, name


def test_a_finished_model_gives_its_weights_back_to_be_trained_further(folder, unpacked):
    step("adopt", folder, "--weights", unpacked, "--out", folder / "adopted.pt")

    trained, adopted = (torch.load(folder / name) for name in ("trained.pt", "adopted.pt"))
    assert adopted["shape"] == trained["shape"]
    for name, weights in trained["weights"].items():
        if name.startswith("encoder."):
            # They were rounded to 8 bits.
            torch.testing.assert_close(adopted["weights"][name], weights, rtol=0, atol=weights.abs().max().item() / 127)
    means = load_file(folder / "weights/fahmm.safetensors")["noise_mean"]
    torch.testing.assert_close(adopted["weights"]["output.state_offsets"], means, rtol=0, atol=0.01)


def test_the_encoder_learns_to_predict_the_teachers_features(folder, model):
    corpus, trained = Corpus(folder / "corpus"), torch.load(folder / "trained.pt")
    batch = next(Batches(corpus, {}, 1000, epoch=99))
    hidden = Network.restored(trained, corpus).encode(batch, 8)[0]
    distillation = Distillation(corpus, WIDTH)
    assert distillation(hidden, batch.sources).item() == pytest.approx(1, abs=0.1)

    distillation.load_state_dict(trained["distillation"])

    assert distillation(hidden, batch.sources) < 0.7


def test_the_teachers_features_of_another_corpus_are_refused(folder, tmp_path):
    shutil.copytree(folder / "corpus", tmp_path / "corpus")
    np.save(tmp_path / "corpus/teacher.npy", np.zeros((3, WIDTH), np.int8))

    with pytest.raises(ValueError, match="of another corpus"):
        Distillation(Corpus(tmp_path / "corpus"), WIDTH)
    with pytest.raises(ValueError, match="of another corpus"):
        step("teach", tmp_path, "--whisper", folder / "whisper")


def test_a_varied_frame_knows_the_frame_that_it_was_made_of(folder):
    corpus = Corpus(folder / "corpus")
    states = np.concatenate([np.repeat(clip.states, np.diff(clip.bounds)) for clip in corpus.held_out + corpus.clips])

    batch = next(Batches(corpus, {}, 5000, epoch=0))

    known = batch.sources >= 0
    assert known.mean() > 0.6
    assert (states[batch.sources[known]] == batch.states.numpy()[known]).mean() > 0.95


def test_a_killed_run_goes_on_to_the_same_weights(folder):
    def train(name):
        step("train", folder, "--start", folder / "start.pt", "--hours", 0.06, "--out", folder / name)
        return torch.load(folder / name)["weights"]

    kill_after_two_steps(lambda: train("killed.pt"))

    torch.testing.assert_close(train("killed.pt"), train("whole.pt"))


@pytest.mark.parametrize(("first", "then", "began"), [(0, 4, "without"), (4, 0, "with")])
def test_a_run_does_not_take_up_or_drop_distillation_halfway(folder, tmp_path, first, then, began):
    def train(hours, distillation):
        plan = ("--hours", hours, "--distillation", distillation)
        step("train", folder, "--start", folder / "start.pt", *plan, "--out", tmp_path / "run.pt")

    train(0.01, first)

    with pytest.raises(ValueError, match=f"began {began} distillation"):
        train(0.03, then)


def test_a_run_that_diverges_stops_and_says_what_to_do(folder, tmp_path, caplog):
    start = torch.load(folder / "start.pt")
    start["weights"]["encoder.position"][0] = torch.nan
    torch.save(start, tmp_path / "start.pt")

    with pytest.raises(FloatingPointError, match="lower --learning-rate"):
        step("train", folder, "--start", tmp_path / "start.pt", "--hours", 1, "--out", tmp_path / "run.pt")

    assert "skipped step 1," in caplog.text
    assert not (tmp_path / "run.pt").exists()


def test_a_run_that_resumes_on_fewer_clips_starts_the_next_epoch(folder):
    batches = Batches(Corpus(folder / "corpus"), {}, 100, epoch=1, position=1000)

    next(batches)

    assert batches.epoch == 2


def test_a_repeated_word_brings_its_states_and_its_samples(folder):
    corpus = Corpus(folder / "corpus")
    piece = next(corpus.cut(corpus.clips[0], np.random.default_rng(0)))
    states, bounds = piece.segments()
    # Each frame's samples hold the number of its state.
    marked = np.pad(np.repeat(states, np.diff(bounds) * FRAME_SAMPLES), OVERLAP // 2).astype(np.float32)

    samples, more, ends = Augmenter(corpus, np.random.default_rng(0))._with_a_word_twice(piece, marked)

    assert len(more) > len(states)
    assert (samples[OVERLAP // 2 : -OVERLAP // 2] == np.repeat(more, np.diff(ends) * FRAME_SAMPLES)).all()
