"""Streams a WAV file to `sonorant serve`, and prints each sentence. Needs `pip install websockets`."""

import json
import sys
import wave

from websockets.sync.client import connect

server = sys.argv[2] if len(sys.argv) > 2 else "ws://localhost:2700"

with wave.open(sys.argv[1]) as audio:
    encoding = ["u8", "s16le", "s24le", "s32le"][audio.getsampwidth() - 1]
    url = f"{server}/v1/stream?format={encoding}:{audio.getframerate()}:{audio.getnchannels()}"
    # A file is sent faster than it is decoded, so a ping would wait behind it.
    with connect(url, ping_interval=None, max_queue=None) as socket:
        while chunk := audio.readframes(4000):
            socket.send(chunk)
        socket.send(json.dumps({"type": "end"}))
        for message in socket:  # An error is raised here, with its cause.
            event = json.loads(message)
            if event["type"] == "final":
                print(event["written"])
