"""Takes Twilio's media streams on port 8080, and prints each sentence. Needs `pip install websockets`."""

import base64
import json
import threading
from collections.abc import Iterable

from websockets.sync.client import connect
from websockets.sync.server import serve


def transcribe(call: Iterable[str | bytes], server: str = "ws://localhost:2700") -> None:
    with connect(f"{server}/v1/stream?format=mulaw:8000:1") as socket:

        def forward() -> None:
            try:
                for event in map(json.loads, call):
                    if event["event"] == "media" and event["media"]["track"] == "inbound":
                        socket.send(base64.b64decode(event["media"]["payload"]))
            finally:
                socket.send(json.dumps({"type": "end"}))

        threading.Thread(target=forward).start()
        for event in map(json.loads, socket):
            if event["type"] == "final":
                print(event["written"], flush=True)


if __name__ == "__main__":
    with serve(transcribe, "localhost", 8080) as bridge:
        bridge.serve_forever()
