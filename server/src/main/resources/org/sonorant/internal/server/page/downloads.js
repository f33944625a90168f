/**
 * @typedef {{written: string, srt: string, vtt: string}} Written
 * @typedef {{lines: Written[], sound: {seconds: number}}} Part
 */

const CUE = /^(?:\d+\n)?(\S+) --> (\S+)\n([^]*)$/;

/** @param {Part[]} parts */
export function asText(parts) {
  return parts.map((part) => part.lines.map((line) => `${line.written}\n`).join("")).join("\n");
}

/**
 * Lays the parts end to end. The server has cut and escaped the cues.
 * @param {Part[]} parts
 * @param {"srt" | "vtt"} format
 */
export function asSubtitles(parts, format) {
  let text = format === "vtt" ? "WEBVTT\n\n" : "";
  let count = 0;
  let offset = 0;
  for (const part of parts) {
    for (const cue of part.lines.flatMap((line) => line[format].split("\n\n"))) {
      const [, start, end, words] = CUE.exec(cue) ?? [];
      if (words) {
        const number = format === "srt" ? `${++count}\n` : "";
        text += `${number}${later(start, offset)} --> ${later(end, offset)}\n${words}\n\n`;
      }
    }
    offset += part.sound.seconds;
  }
  return text;
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} time such as 00:01:02,345
 * @param {number} seconds
 */
function later(time, seconds) {
  const [hours, minutes, whole, millis] = time.split(/\D/).map(Number);
  const total = ((hours * 60 + minutes) * 60 + whole) * 1000 + millis + Math.round(seconds * 1000);
  const withinTheHour = new Date(total).toISOString().slice(14, 23);
  return `${String(Math.floor(total / 3_600_000)).padStart(2, "0")}:${withinTheHour.replace(".", time.at(-4) ?? ".")}`;
}
