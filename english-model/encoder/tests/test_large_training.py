"""A tiny large encoder, of the tiny trained one and a random Parakeet, goes through all steps of its recipe."""

import json
import shutil

import pytest
import torch
from safetensors.torch import load_file

from recipe_steps import NAMES, SAID, SAMPLE, TINY_PARAKEET, build, kill_after_two_steps, sonorant, step
from sonorant_encoder.corpus import Corpus
from sonorant_encoder.large_task import LargeTask
from sonorant_encoder.precision import CPU
from sonorant_encoder.rows import ROW_FRAMES, VariedRows
from sonorant_encoder.spec_augment import spec_augmented
from sonorant_encoder.training import Plan


def adapt(folder, unpacked, parakeet, out):
    step("adapt", folder, "--weights", unpacked, "--parakeet", parakeet, "--rank", 4, "--out", out)
    return out


@pytest.fixture(scope="module")
def start(folder, unpacked):
    return adapt(folder, unpacked, TINY_PARAKEET, folder / "large-start.pt")


@pytest.fixture(scope="module")
def trained(folder, start):
    plan = ("--hours", 2, "--learning-rate", 0.006, "--cross-entropy", 1, "--distillation", 1, "--rows", 2)
    step("train", folder, "--start", start, *plan, "--out", folder / "large.pt")
    return folder / "large.pt"


@pytest.fixture(scope="module")
def weights(folder, trained):
    step("export", folder, "--start", trained, "--hours", 0.05, "--out", folder / "large-weights")
    return folder / "large-weights"


def test_training_lowers_each_loss_and_moves_every_trained_tensor(folder, start, trained):
    def figures(checkpoint):
        plan = Plan(1, 0, {}, 0.1, 1)
        task = LargeTask(checkpoint | {"position": 999}, Corpus(folder / "corpus"), plan, CPU, rows=4, workers=0)
        torch.manual_seed(0)
        return task.next_loss(0, 1).figures

    before, after = torch.load(start), torch.load(trained)

    first, last = figures(before), figures(after)
    assert [
        name for name in ("MMI at delay 4", "MMI at delay 10", "distillation", "CTC") if last[name] >= first[name]
    ] == []
    assert [name for name, tensor in before["weights"].items() if tensor.equal(after["weights"][name])] == []


def test_a_killed_run_goes_on_to_the_same_weights_with_any_number_of_workers(folder, start, tmp_path):
    def train(name, workers):
        plan = ("--hours", 0.018, "--rows", 1, "--workers", workers)
        step("train", folder, "--start", start, *plan, "--out", tmp_path / name)
        return torch.load(tmp_path / name)["weights"]

    kill_after_two_steps(lambda: train("killed.pt", workers=0))

    torch.testing.assert_close(train("killed.pt", workers=2), train("whole.pt", workers=0), rtol=0, atol=0)


def test_the_export_has_the_tensors_that_java_reads_and_names_its_parakeet(weights):
    adapter, expected = (load_file(each / "adapter.safetensors") for each in (weights, TINY_PARAKEET))
    assert adapter.keys() == expected.keys()
    assert [adapter[name].tolist() for name in ("tapped", "delays", "window")] == [[1, 2, 3, 4], [4, 10], [48]]
    named, known = (json.loads((each / "parakeet.json").read_text()) for each in (weights, TINY_PARAKEET))
    assert named == known | {"name": str(TINY_PARAKEET.resolve()), "commit": "0" * 40}


def test_every_acoustic_model_of_the_large_kind_transcribes_what_was_learned(folder, weights, tmp_path, monkeypatch):
    # Java keeps a rounded copy of Parakeet in the cache.
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    model = build(weights, folder / "corpus", tmp_path / "model", acoustic_scale=0.2)
    for name in NAMES:
        assert sonorant("transcribe", "--model", model, "--acoustic", name, SAMPLE).strip() == SAID, name


def test_a_small_export_leaves_no_adapter_of_an_earlier_one(folder, weights, tmp_path):
    shutil.copytree(weights, tmp_path / "weights")
    step("export", folder, "--start", folder / "trained.pt", "--hours", 0, "--out", tmp_path / "weights")
    assert not (tmp_path / "weights/adapter.safetensors").exists()


def test_a_checkpoint_refuses_a_parakeet_that_has_changed(folder, unpacked, tmp_path):
    parakeet = shutil.copytree(TINY_PARAKEET, tmp_path / "parakeet")
    start = adapt(folder, unpacked, parakeet, tmp_path / "start.pt")
    (parakeet / "model.safetensors").write_bytes((parakeet / "model.safetensors").read_bytes()[:-4] + bytes(4))

    with pytest.raises(ValueError, match="has changed"):
        step("train", folder, "--start", start, "--hours", 0.01, "--out", tmp_path / "run.pt")


def test_another_kind_of_model_is_not_taken_for_parakeet(folder, unpacked, tmp_path):
    with pytest.raises(ValueError, match="not a Parakeet"):
        adapt(folder, unpacked, folder / "whisper", tmp_path / "start.pt")


def test_a_row_says_which_of_its_examples_have_speech(folder):
    corpus = Corpus(folder / "corpus")
    rows = VariedRows(corpus, {}, 8)[0]
    spoken = rows.spoken[:, ::3]
    assert rows.states.shape == spoken.shape == (8, ROW_FRAMES)
    assert 0.8 < spoken.float().mean() < 1
    assert (rows.states[~spoken] == corpus.silence).all()
    assert rows.delayed_states(4, corpus.silence)[:, 4:].equal(rows.states[:, :-4])


def test_spec_augment_leaves_some_rows_alone_and_most_of_the_others():
    torch.manual_seed(0)
    spectra = torch.linspace(0, 1, 80).expand(100, 1152, 80)
    changes = (spec_augmented(spectra) - spectra).abs()
    assert 10 < (changes.amax((1, 2)) < 1e-6).sum() < 30
    assert 0.02 < (changes > 0.05).float().mean() < 0.15
