/**
 * @import {Speakers} from "./speakers.js"
 * @import {Word} from "./stream.js"
 * @typedef {{written: string, written_words: Word[], srt: string, vtt: string}} Line
 */

const CUE = /^(?:\d+\n)?(\S+ --> [^]*)$/;
const LABEL = { srt: /(?<=^.*\n)Speaker (\d+): /, vtt: /(?<=^.*\n)<v Speaker (\d+)>/ };
const WORDS_A_CUE = 7;
const LINE_LENGTH = 42;

/** @param {{text: string}[]} takes */
export function asText(takes) {
  return takes.map((take) => take.text).join("\n");
}

/**
 * Joins cues that are cut and escaped. They are counted anew, since finals and revisions each have their own numbers.
 * @param {Line[]} lines
 * @param {"srt" | "vtt"} format
 * @param {Speakers | undefined} speakers whose names replace the server's labels; without them, the labels go
 */
export function asSubtitles(lines, format, speakers) {
  const label = (/** @type {string} */ name) => (format === "vtt" ? `<v ${asWebVtt(name)}>` : `${asSubRip(name)}: `);
  const cues = lines
    .flatMap((line) => line[format].split("\n\n"))
    .flatMap((cue) => CUE.exec(cue)?.[1] ?? [])
    .map((cue) =>
      speakers
        ? cue.replace(LABEL[format], (_, speaker) => label(speakers.nameOf(Number(speaker))))
        : withoutLabel(cue, format),
    );
  return format === "vtt"
    ? `WEBVTT\n\n${cues.map((cue) => `${cue}\n\n`).join("")}`
    : cues.map((cue, index) => `${index + 1}\n${cue}\n\n`).join("");
}

/**
 * The label may have been all that made a second line necessary.
 * @param {string} cue
 * @param {"srt" | "vtt"} format
 */
function withoutLabel(cue, format) {
  const [times, ...lines] = cue.replace(LABEL[format], "").split("\n");
  return [times, lines.join(lines.join(" ").length > LINE_LENGTH ? "\n" : " ")].join("\n");
}

/**
 * Makes a line of words whose final never came. They have no times of their own, so they are spread evenly over cues.
 * @param {string} written
 * @param {number} start
 * @param {number} end
 * @returns {Line}
 */
export function unfinishedLine(written, start, end) {
  const words = written.split(" ");
  const line = { written, written_words: [{ word: written, start, end }], srt: "", vtt: "" };
  for (let first = 0; first < words.length; first += WORDS_A_CUE) {
    const next = Math.min(words.length, first + WORDS_A_CUE);
    const times = [first, next].map((index) => timestamp(start + ((end - start) * index) / words.length)).join(" --> ");
    const text = words.slice(first, next).join(" ");
    line.srt += `${times.replaceAll(".", ",")}\n${asSubRip(text)}\n\n`;
    line.vtt += `${times}\n${asWebVtt(text)}\n\n`;
  }
  return line;
}

/**
 * @param {string} cues in either format
 * @param {number} seconds
 */
export function laterCues(cues, seconds) {
  return cues.replace(/(\d+):(\d\d):(\d\d)([,.])(\d{3})(?= --> |\n)/g, (_, hours, minutes, whole, mark, millis) =>
    timestamp(3600 * hours + 60 * minutes + Number(whole) + millis / 1000 + seconds).replace(".", mark),
  );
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
 * SubRip has no escapes, so an invisible word joiner keeps players from seeing a tag, as in the server's cues.
 * @param {string} text
 */
function asSubRip(text) {
  return text.replace(/[<{\\&]|-(?=>)/g, "$&\u2060");
}

/** @param {string} text */
function asWebVtt(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** @param {number} seconds */
function timestamp(seconds) {
  const millis = Math.round(1000 * seconds);
  return `${String(Math.floor(millis / 3_600_000)).padStart(2, "0")}:${new Date(millis).toISOString().slice(14, 23)}`;
}
