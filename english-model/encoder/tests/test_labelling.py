"""Those of Whisper download openai/whisper-tiny, unless the Hugging Face cache has it."""

import json
from pathlib import Path

import numpy as np
import pytest
import scipy.signal
import soundfile
import torch
from safetensors.torch import load_file, save_file

from recipe_steps import SAMPLE, TINY_PARAKEET
from sonorant_encoder.__main__ import main
from sonorant_encoder.corpus import table
from sonorant_encoder.labelling import label
from sonorant_encoder.offline import OfflineParakeet
from sonorant_encoder.parakeet import Parakeet
from sonorant_encoder.teacher import Teacher

SAID = "The weather is very good this morning"


@pytest.fixture(scope="module")
def teacher():
    return Teacher("openai/whisper-tiny")


@pytest.fixture
def manifest(tmp_path):
    samples, rate = soundfile.read(SAMPLE)
    soundfile.write(tmp_path / "stereo.flac", np.tile(scipy.signal.resample_poly(samples, 3, 1), (2, 1)).T, 3 * rate)
    soundfile.write(tmp_path / "long.wav", np.resize(samples, 40 * rate), rate)
    (tmp_path / "broken.mp3").write_text("no audio")
    files = {"plain": SAMPLE, "broken": "broken.mp3", "long": "long.wav", "stereo": "stereo.flac"}
    rows = ["id\tspeaker\taudio\ttext", *(f"{name}\tone\t{file}\t" for name, file in files.items())]
    (tmp_path / "clips.tsv").write_text("\n".join(rows))
    return tmp_path / "clips.tsv"


def test_clips_get_their_text_and_bad_ones_are_named(teacher, manifest, tmp_path, caplog):
    label(manifest, teacher, -1, tmp_path / "out.tsv")

    rows = table(tmp_path / "out.tsv")
    assert {row["id"]: row["text"].rstrip(".") for row in rows} == {"labelled-plain": SAID, "labelled-stereo": SAID}
    assert all(Path(row["audio"]).exists() for row in rows)
    assert "skipped broken" in caplog.text
    assert "skipped long: it is longer than 29 s" in caplog.text


def test_a_second_run_takes_the_earlier_answers_under_its_own_limit(teacher, manifest, tmp_path):
    answers = "id\tlog_probability\ttext\nplain\t-0.1\tSure.\nstereo\t-0.9\tUnsure.\n"
    (tmp_path / "out.all.tsv").write_text(answers)

    label(manifest, teacher, -0.5, tmp_path / "out.tsv")

    assert [row["text"] for row in table(tmp_path / "out.tsv")] == ["Sure."]


@pytest.mark.parametrize(("piece", "texts"), [("\N{LOWER ONE EIGHTH BLOCK}yes", ["yes", "yes"]), ("<unk>", [])])
def test_a_parakeet_labels_by_ctc_and_leaves_out_what_it_cannot_spell(manifest, tmp_path, piece, texts):
    tensors = load_file(TINY_PARAKEET / "model.safetensors")
    # Every frame then gives the same token.
    tensors["ctc_head.bias"][5] = 100
    save_file(tensors, tmp_path / "model.safetensors")
    (tmp_path / "config.json").write_text(json.dumps({"model_type": "parakeet_ctc"}))
    (tmp_path / "tokenizer.json").write_text(json.dumps({"model": {"vocab": {piece: 5}}}))

    main(["label", str(manifest), "--model", str(tmp_path), "--threads", "1", "--out", str(tmp_path / "out.tsv")])

    assert [row["text"] for row in table(tmp_path / "out.tsv")] == texts


def test_ctc_repeats_a_token_only_after_a_blank():
    parakeet = OfflineParakeet(Parakeet(str(TINY_PARAKEET)))
    path = torch.tensor([3, 3, parakeet.blank, 3, 4, 4, parakeet.blank])
    assert path[parakeet.starts_token(path)].tolist() == [3, 3, 4]
