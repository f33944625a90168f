"""Plays a call to the example bridge, in Twilio's messages. Takes the server's address and the µ-law samples."""

import base64
import json
import sys
from pathlib import Path

from twilio_bridge import transcribe

audio = Path(sys.argv[2]).read_bytes()
payloads = [base64.b64encode(audio[at : at + 160]).decode() for at in range(0, len(audio), 160)]
media = [{"event": "media", "media": {"track": "inbound", "payload": payload}} for payload in payloads]
transcribe(map(json.dumps, [{"event": "connected"}, {"event": "start"}, *media, {"event": "stop"}]), sys.argv[1])
