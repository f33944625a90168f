"""These download openai/whisper-tiny, unless the Hugging Face cache has it."""

from pathlib import Path

import numpy as np
import pytest
import scipy.signal
import soundfile

from sonorant_encoder.corpus import table
from sonorant_encoder.labelling import label
from sonorant_encoder.teacher import Teacher

SAMPLE = Path(__file__).parents[3] / "samples/hello.wav"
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
