// Sends any audio file to `sonorant serve`, and prints each sentence. Needs Node 22, or 20 with --experimental-websocket.
import { createReadStream } from "node:fs";

const [file, server = "ws://localhost:2700"] = process.argv.slice(2);
const socket = new WebSocket(`${server}/v1/stream?format=file`);

socket.onopen = async () => {
  for await (const piece of createReadStream(file)) socket.send(piece);
  socket.send(JSON.stringify({ type: "end" }));
};
socket.onmessage = ({ data }) => {
  const event = JSON.parse(data);
  if (event.type === "final") console.log(event.written);
  if (event.type === "error") console.error(event.message);
};
socket.onerror = () => console.error(`the connection to ${server} has failed`);
process.exitCode = 1;
socket.onclose = ({ code }) => (process.exitCode = code === 1000 ? 0 : 1);
