import { Delay } from "./delay.js";
import { byId, write } from "./elements.js";
import { Meter } from "./meter.js";
import { Microphone } from "./microphone.js";
import { FileSound, Recording, silence } from "./sound.js";
import { isRefused, Stream } from "./stream.js";
import { clock, Take } from "./take.js";
import { Transcript } from "./transcript.js";

const PIECE_BYTES = 256 * 1024;
const MOST_SECONDS_UNSENT = 20;

const transcript = new Transcript();
const meter = new Meter(byId("meter", HTMLCanvasElement));
const microphones = byId("microphones", HTMLSelectElement);
const words = byId("words", HTMLInputElement);
const token = byId("token", HTMLInputElement);
const chooser = byId("file", HTMLInputElement);
const progress = byId("progress", HTMLProgressElement);

/**
 * What the big button does while a take goes on.
 * @type {(() => void) | undefined}
 */
let stop;

/** @param {string} problem */
function report(problem) {
  write("problem", problem);
}

/** These are plain names, and in quotes the server takes nothing for a comment, phones or a boost. */
function wordList() {
  const names = words.value.match(/\s*["“„][^"“”]*["“”]|(?:\d,\d{3}|[^,;])+/g) ?? [];
  return names
    .map((name) => name.replace(/["“”„]/g, "").trim())
    .filter(Boolean)
    .map((name) => `"${name}"`)
    .join("\n");
}

/** @param {boolean} busy */
function showBusy(busy) {
  document.body.classList.toggle("busy", busy);
  write("speak-label", busy ? "Stop" : "Speak");
  for (const control of [microphones, words, byId("choose", HTMLButtonElement)]) {
    control.disabled = busy;
  }
  transcript.busy = busy;
}

/**
 * Runs one take at a time, and says how it ended.
 * @param {() => Promise<string>} take resolves with a status, or rejects with what the user can do
 */
async function run(take) {
  stop = () => {};
  report("");
  silence();
  showBusy(true);
  // The control that started it may now be disabled.
  byId("speak", HTMLButtonElement).focus();
  try {
    write("status", await take());
  } catch (error) {
    write("status", "Stopped.");
    report(error instanceof Error ? error.message : String(error));
    void askForTokenIfNeeded();
  } finally {
    stop = undefined;
    showBusy(false);
  }
}

/**
 * @param {Take} take
 * @param {Stream} stream
 */
async function conclude(take, stream) {
  const problem = await stream.ended;
  transcript.finish(take);
  if (problem) {
    throw new Error(problem);
  }
  return take.lines.length > 0 ? "Done. Press Speak to go on." : "No words were heard.";
}

async function listen() {
  write("status", "Waiting for the microphone…");
  const microphone = await Microphone.open(microphones.value);
  const recording = new Recording(microphone.rate);
  const take = new Take(`Microphone, ${new Date().toLocaleTimeString([], { timeStyle: "short" })}`, recording, report);
  const delay = new Delay();
  const stream = new Stream(
    { format: `s16le:${microphone.rate}:1`, words: wordList() },
    token.value.trim(),
    (event) => {
      transcript.show(take, event);
      if (event.type === "warning") {
        report(event.message);
      } else if (event.type === "partial") {
        delay.settled(event.stable.split(" ").filter(Boolean).length);
      } else if (event.type === "final") {
        write("delay", `${Math.round(delay.finished(event.words))} ms`);
        byId("delay-box", HTMLElement).hidden = false;
      }
    },
  );
  const finish = () => {
    microphone.close();
    stream.end();
    write("status", "Finishing…");
    stop = () => stream.cancel();
  };
  stop = finish;
  microphone.start(
    (chunk) => {
      // A sound card may take a second to start, and what is said before then is lost.
      if (recording.seconds === 0) {
        write("status", "Listening…");
      }
      stream.send(chunk);
      recording.add(chunk);
      delay.heard(recording.seconds);
      meter.add(chunk);
      if (stream.unsentBytes > MOST_SECONDS_UNSENT * microphone.rate * chunk.BYTES_PER_ELEMENT) {
        stream.cancel("The connection has stalled. The text so far is kept. Check the network, and press Speak again.");
      }
    },
    () => {
      finish();
      report("The microphone has gone. Plug it in or choose another, and press Speak again.");
    },
  );
  void listMicrophones();
  try {
    return await conclude(take, stream);
  } finally {
    microphone.close();
    meter.clear();
  }
}

/** @param {File} file */
async function transcribe(file) {
  const take = new Take(file.name, new FileSound(file), report);
  const stream = new Stream({ format: "file", name: file.name, words: wordList() }, token.value.trim(), (event) => {
    transcript.show(take, event);
    if (event.type === "warning") {
      report(event.message);
    } else if ("audio_time" in event) {
      take.sound.seconds = Math.max(take.sound.seconds, event.audio_time);
    }
    if (event.type === "progress") {
      showProgress(event.audio_time, event.duration);
    }
  });
  stop = () => stream.cancel();
  meter.canvas.hidden = byId("delay-box", HTMLElement).hidden = true;
  progress.hidden = false;
  write("status", `Sending ${file.name}…`);
  send(file, stream).catch(() => stream.cancel(`${file.name} can't be read. Choose a file, and not a folder.`));
  try {
    return await conclude(take, stream);
  } finally {
    meter.canvas.hidden = false;
    progress.hidden = true;
  }
}

/**
 * @param {File} file
 * @param {Stream} stream
 */
async function send(file, stream) {
  for (let sent = 0; sent < file.size && !stream.isOver; sent += PIECE_BYTES) {
    progress.value = sent / file.size;
    stream.send(await file.slice(sent, sent + PIECE_BYTES).arrayBuffer());
    while (stream.unsentBytes > 4 * PIECE_BYTES && !stream.isOver) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  if (!stream.isOver) {
    stream.end();
    write("status", `Transcribing ${file.name}…`);
  }
}

/**
 * @param {number} seconds
 * @param {number | undefined} duration not every file gives its own
 */
function showProgress(seconds, duration) {
  progress.title = duration ? `${clock(seconds)} of ${clock(duration)}` : clock(seconds);
  if (duration) {
    progress.value = seconds / duration;
  } else {
    progress.removeAttribute("value");
  }
}

/** @param {FileList | null | undefined} files */
function open(files) {
  const [file, another] = files ?? [];
  if (file && stop) {
    report("One recording at a time. Press Stop first, or wait for its end.");
  } else if (another) {
    report("One recording at a time. Drop only one file.");
  } else if (file) {
    void run(() => transcribe(file));
  }
}

async function listMicrophones() {
  const devices = await Microphone.list();
  const options = devices.map(
    ({ label, deviceId }) => new Option(label, deviceId, false, deviceId === microphones.value),
  );
  microphones.replaceChildren(new Option("Default", ""), ...options);
}

async function askForTokenIfNeeded() {
  if (await isRefused(token.value.trim())) {
    byId("token-box", HTMLElement).hidden = false;
    report(
      token.value ? "That token is wrong. Enter the server's token." : "This server needs a token. Enter it below.",
    );
  }
}

byId("speak", HTMLButtonElement).onclick = () => (stop ? stop() : run(listen));
byId("choose", HTMLButtonElement).onclick = () => chooser.click();
chooser.onchange = () => {
  open(chooser.files);
  chooser.value = "";
};
// The browser would join the lines of a pasted list into one long phrase.
words.onpaste = (event) => {
  const lines =
    event.clipboardData
      ?.getData("text")
      .trim()
      .split(/[\r\n]+/) ?? [];
  if (lines.length > 1) {
    event.preventDefault();
    words.setRangeText(lines.join("; "), words.selectionStart ?? 0, words.selectionEnd ?? 0, "end");
  }
};
document.ondragover = (event) => {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
    document.body.classList.add("dropping");
  }
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (event.dataTransfer?.files.length) {
    event.preventDefault();
    open(event.dataTransfer.files);
  }
};
navigator.mediaDevices?.addEventListener("devicechange", listMicrophones);
void listMicrophones();
void askForTokenIfNeeded();
