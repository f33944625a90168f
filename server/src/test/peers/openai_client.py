"""Drives a running server with OpenAI's own package. Takes the server's address and the sample."""

import base64
import subprocess
import sys
from pathlib import Path

import openai
from openai.types.audio import TranscriptionDiarized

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

assert client.models.retrieve("whisper-1").id == "sonorant"
assert "GoodThisMorning" in transcribe(file=sample, model="whisper-1", prompt="A show called GoodThisMorning.").text

diarized = transcribe(file=sample, model="gpt-4o-transcribe-diarize", response_format="diarized_json")
TranscriptionDiarized.model_validate(diarized.to_dict())
assert [(segment.speaker, segment.text) for segment in diarized.segments] == [("A", WRITTEN)]

for response_format, kinds in [("json", ["delta", "done"]), ("diarized_json", ["delta", "segment", "done"])]:
    events = list(transcribe(file=sample, model="gpt-transcribe", response_format=response_format, stream=True))
    assert [event.type for event in events] == [f"transcript.text.{kind}" for kind in kinds], events
    assert events[0].delta == events[-1].text == WRITTEN
    for event in events:
        type(event).model_validate(event.to_dict())

# The API's rate is 24 kHz. A second of silence ends the turn.
pcm = subprocess.check_output(["ffmpeg", "-v", "error", "-i", sample, "-ar", "24000", "-f", "s16le", "-"]) + bytes(
    48_000
)

for turn_detection in [{"type": "server_vad", "silence_duration_ms": 400}, None]:
    with client.realtime.connect(extra_query={"intent": "transcription"}) as connection:
        connection.session.update(
            session={"type": "transcription", "audio": {"input": {"turn_detection": turn_detection}}}
        )
        for at in range(0, len(pcm), 4800):
            connection.input_audio_buffer.append(audio=base64.b64encode(pcm[at : at + 4800]).decode())
        if turn_detection is None:
            connection.input_audio_buffer.commit()
        events = []
        for event in connection:
            type(event).model_validate(event.to_dict())
            assert event.type != "error", event
            events.append(event)
            if event.type.endswith(".completed"):
                break
    assert [event.type for event in events[:2]] == ["session.created", "session.updated"]
    assert any(event.type.endswith("speech_stopped") for event in events) == (turn_detection is not None)
    spoken = "".join(event.delta for event in events if event.type.endswith(".delta"))
    assert spoken == "the weather is very good this morning", spoken
    assert events[-1].transcript == WRITTEN
