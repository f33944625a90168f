"""Drives a running server with OpenAI's own package. Takes the server's address and the sample."""

import sys
from pathlib import Path

import openai

WRITTEN = "The weather is very good this morning."

client = openai.OpenAI(base_url=f"{sys.argv[1]}/v1", api_key="unused", max_retries=0)
transcribe = client.audio.transcriptions.create
sample = Path(sys.argv[2])

assert [model.id for model in client.models.list()] == ["sonorant"]
assert transcribe(file=sample, model="whisper-1", language="en", temperature=0).text == WRITTEN
assert transcribe(file=sample, model="whisper-1", response_format="text") == f"{WRITTEN}\n"
assert transcribe(file=sample, model="whisper-1", response_format="srt").startswith("1\n00:00:00,")
assert transcribe(file=sample, model="whisper-1", response_format="vtt").startswith("WEBVTT\n\n00:00:00.")
assert "WEATHER" in transcribe(file=sample, model="whisper-1", keywords=["WEATHER", "Sonorant"]).text

verbose = transcribe(file=sample, model="whisper-1", response_format="verbose_json", timestamp_granularities=["word"])
# The client itself lets a missing field pass.
type(verbose).model_validate(verbose.to_dict())
assert verbose.words and verbose.segments
assert " ".join(word.word for word in verbose.words) == verbose.text == WRITTEN
assert 0 < verbose.segments[0].start == verbose.words[0].start < verbose.segments[0].end <= verbose.duration

for name, content, status, code in [
    ("notes.txt", b"no sound", 400, "bad_audio"),
    ("long.wav", bytes(30_000_000), 413, "too_large"),
]:
    try:
        transcribe(file=(name, content), model="whisper-1")
    except openai.APIStatusError as error:
        assert (error.status_code, error.code) == (status, code), error
    else:
        raise AssertionError(f"{name} was not refused")
