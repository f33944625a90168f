import { laterCues } from "./downloads.js";
import { byId, write } from "./elements.js";
import { soundtrack } from "./soundtrack.js";

const MEGABYTE = 1024 * 1024;
const PIECE_BYTES = 256 * 1024;

const mostBytes = Number(byId("limit", HTMLElement).dataset.bytes);
write("limit", megabytes(mostBytes));

/** @param {number} bytes */
function megabytes(bytes) {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

/**
 * Returns the file, or only its sound if it is a video that the server would refuse for its size.
 * @param {File} file
 */
export async function withinLimit(file) {
  if (file.size <= mostBytes) {
    return { content: file, startSeconds: 0 };
  }
  const sound = await soundtrack(file).catch(() => undefined);
  if (!sound || sound.content.size > mostBytes) {
    const size = `${sound ? "The sound of " : ""}${file.name} has ${megabytes((sound?.content ?? file).size)}`;
    throw new Error(`${size}, and this server takes ${megabytes(mostBytes)}. Convert it to MP3, or split it.`);
  }
  return sound;
}

/**
 * Puts an event on a video's clock. Without the pictures, the server counts from the first sound.
 * @param {import("./stream.js").ServerEvent} event
 * @param {number} startSeconds
 */
export function onVideoClock(event, startSeconds) {
  if ("audio_time" in event && event.type !== "progress") {
    event.audio_time += startSeconds;
  }
  if ("written_words" in event) {
    for (const word of event.written_words) {
      word.start += startSeconds;
      word.end += startSeconds;
    }
    event.srt = laterCues(event.srt, startSeconds);
    event.vtt = laterCues(event.vtt, startSeconds);
  }
  return event;
}

/**
 * Sends a file as fast as the network takes it, without its end.
 * @param {Blob} file
 * @param {import("./stream.js").Stream} stream
 * @param {(share: number) => void} onProgress
 */
export async function upload(file, stream, onProgress) {
  for (let sent = 0; sent < file.size && !stream.isOver; sent += PIECE_BYTES) {
    onProgress(sent / file.size);
    stream.send(await file.slice(sent, sent + PIECE_BYTES).arrayBuffer());
    while (stream.unsentBytes > 4 * PIECE_BYTES && !stream.isOver) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}
