"""A tiny encoder learns the sample, through all steps of the recipe."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import torch
from safetensors.torch import load_file, save_file

from sonorant_encoder import training
from sonorant_encoder.__main__ import main
from sonorant_encoder.augmentation import OVERLAP, Augmenter
from sonorant_encoder.batches import Batches
from sonorant_encoder.corpus import Corpus
from sonorant_encoder.distillation import Distillation
from sonorant_encoder.features import FRAME_SAMPLES

ROOT = Path(__file__).parents[3]
SAMPLE = ROOT / "samples/hello.wav"
SAID = "the weather is very good this morning"
ALIGNER = ROOT / "decoder/src/test/resources/frozen/version-2-network.zip"
WIDTH = 32
NAMES = ["fahmm", "slds", "hmm", "softmax"]


def sonorant(*arguments):
    command = [os.environ.get("SONORANT", ROOT / "bin/sonorant"), *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def step(name, folder, *arguments):
    main([name, str(folder / "corpus"), "--threads", "1", *map(str, arguments)])


def write_random_whisper(folder):
    torch.manual_seed(0)
    shapes = {"conv1": (WIDTH, 80, 3), "conv2": (WIDTH, WIDTH, 3), "layer_norm": (WIDTH,)}
    shapes |= {f"layers.0.self_attn.{part}_proj": (WIDTH, WIDTH) for part in ("q", "k", "v", "out")}
    shapes |= {f"layers.0.{part}_layer_norm": (WIDTH,) for part in ("self_attn", "final")}
    shapes |= {"layers.0.fc1": (64, WIDTH), "layers.0.fc2": (WIDTH, 64), "embed_positions": (1500, WIDTH)}
    tensors = {
        f"model.encoder.{name}.weight": 0.1 * torch.randn(shape) + (len(shape) == 1) for name, shape in shapes.items()
    }
    folder.mkdir()
    save_file(tensors, folder / "model.safetensors")
    (folder / "config.json").write_text(
        json.dumps({"d_model": WIDTH, "encoder_attention_heads": 2, "encoder_layers": 1})
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recipe")
    rows = ["id\tspeaker\taudio\ttext", *(f"{number}\tone\t{SAMPLE}\t{SAID}" for number in range(5))]
    (folder / "train.tsv").write_text("\n".join(rows))
    sonorant("encoder", "prepare", folder / "train.tsv", "--from", ALIGNER, "--out", folder / "corpus")
    write_random_whisper(folder / "whisper")
    shape = ("--mlp-width", 48, "--features", 16, "--windows", 3)
    step("convert", folder, "--whisper", folder / "whisper", *shape, "--out", folder / "start.pt")
    step("teach", folder, "--whisper", folder / "whisper")
    return folder


@pytest.fixture(scope="module")
def model(folder):
    plan = ("--hours", 1.5, "--learning-rate", 0.003)
    step("train", folder, "--start", folder / "start.pt", *plan, "--out", folder / "trained.pt")
    step("export", folder, "--start", folder / "trained.pt", "--hours", 0.05, "--out", folder / "weights")
    model = folder / "model"
    sonorant("encoder", "build", folder / "weights", "--from", ALIGNER, "--acoustic", ",".join(NAMES), "--out", model)
    for name in NAMES:
        # So small an encoder has flatter scores than the English one, which the usual scale is for.
        sonorant("model", "tune", model, "--acoustic", name, "--acoustic-scale", "0.15")
    return model


def test_every_acoustic_model_transcribes_what_was_learned(model):
    for name in NAMES:
        assert sonorant("transcribe", "--model", model, "--acoustic", name, SAMPLE).strip() == SAID, name


def test_a_finished_model_gives_its_weights_back_to_be_trained_further(folder, model):
    sonorant("encoder", "unpack", "--from", model, "--out", folder / "unpacked.safetensors")
    step("adopt", folder, "--weights", folder / "unpacked.safetensors", "--out", folder / "adopted.pt")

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
    hidden = training.encode(training.Network.restored(trained, corpus).encoder, batch, 8)[0]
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
    assert (states[batch.sources[known]] == batch.frame_states().numpy()[known]).mean() > 0.95


def test_a_killed_run_goes_on_to_the_same_weights(folder, monkeypatch):
    def train(name):
        step("train", folder, "--start", folder / "start.pt", "--hours", 0.06, "--out", folder / name)
        return torch.load(folder / name)["weights"]

    def save_and_die(content, path):
        torch.save(content, path)
        raise KeyboardInterrupt

    monkeypatch.setattr(training, "CHECKPOINT_STEPS", 2)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(training, "save", save_and_die)
        train("killed.pt")

    torch.testing.assert_close(train("killed.pt"), train("whole.pt"))


@pytest.mark.parametrize(("first", "then", "began"), [(0, 4, "without"), (4, 0, "with")])
def test_a_run_does_not_take_up_or_drop_distillation_halfway(folder, tmp_path, first, then, began):
    def train(hours, distillation):
        plan = ("--hours", hours, "--distillation", distillation)
        step("train", folder, "--start", folder / "start.pt", *plan, "--out", tmp_path / "run.pt")

    train(0.01, first)

    with pytest.raises(ValueError, match=f"began {began} distillation"):
        train(0.03, then)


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
