import { captionAddress } from "./caption-address.js";
import { Delay } from "./delay.js";
import { byId, write } from "./elements.js";
import { Meter } from "./meter.js";
import { Microphone } from "./microphone.js";
import { clock } from "./paragraph.js";
import { clearProblems, report } from "./problems.js";
import { FileSound, Recording, silence } from "./sound.js";
import { Stream } from "./stream.js";
import { Take } from "./take.js";
import { checkToken, token } from "./token.js";
import { Transcript } from "./transcript.js";
import { onVideoClock, upload, withinLimit } from "./upload.js";
import { Watch } from "./watch.js";

const MOST_SECONDS_UNSENT = 20;
const DOUBLE_PRESS_MILLIS = 500;
const USUAL_FINISHING_MILLIS = 3000;

const transcript = new Transcript();
const meter = new Meter(byId("meter", HTMLCanvasElement));
const microphones = byId("microphones", HTMLSelectElement);
const words = byId("words", HTMLInputElement);
const speakers = byId("speakers", HTMLInputElement);
const chooser = byId("file", HTMLInputElement);
const captions = byId("captions", HTMLAnchorElement);
const progress = byId("progress", HTMLProgressElement);

/**
 * What the big button does while a take goes on.
 * @type {(() => void) | undefined}
 */
let stop;
let pressedMillis = -Infinity;

/** These are plain names, and in quotes the server takes nothing for a comment, phones or a boost. */
function wordList() {
  const names = words.value.match(/\s*["“„][^"“”]*["“”]|(?:\d,\d{3}|[^,;])+/g) ?? [];
  return names
    .map((name) => name.replace(/["“”„]/g, "").trim())
    .filter(Boolean)
    .map((name) => `"${name}"`)
    .join("\n");
}

/** @returns {Record<string, string>} */
function settings() {
  return { words: wordList(), ...(speakers.checked && { speakers: "auto" }) };
}

/** @param {boolean} busy */
function showBusy(busy) {
  document.body.classList.toggle("busy", busy);
  write("speak-label", busy ? "Stop" : "Speak");
  for (const control of [microphones, words, speakers, byId("choose", HTMLButtonElement)]) {
    control.disabled = busy;
  }
  transcript.busy = busy;
}

/**
 * Runs one take at a time, and says how it ended.
 * @param {(control: AbortController, watch: Watch) => Promise<Take>} make rejects with what the user can do
 * @param {string} stopped the status if the user ends it early
 */
async function run(make, stopped) {
  const control = new AbortController();
  const watch = new Watch((problem) => control.abort(problem));
  stop = () => control.abort();
  clearProblems();
  silence();
  showBusy(true);
  // The control that started it may now be disabled.
  byId("speak", HTMLButtonElement).focus();
  window.scrollTo(0, 0);
  try {
    const take = await make(control, watch);
    write("status", take.lines.length > 0 ? "Done. Press Speak to go on." : "No words were heard.");
  } catch (error) {
    const hasFailed = error instanceof Error && error.name !== "AbortError";
    write("status", hasFailed ? "Stopped." : stopped);
    if (hasFailed) {
      report(error.message);
      void checkToken();
    }
  } finally {
    stop = undefined;
    watch.end();
    showBusy(false);
  }
}

/**
 * @param {AbortController} control
 * @param {Watch} watch
 */
async function listen(control, watch) {
  write("status", "Waiting for the microphone…");
  const microphone = await Microphone.open(microphones.value, control.signal);
  const recording = new Recording(microphone.rate);
  const take = new Take(
    `Microphone, ${new Date().toLocaleTimeString([], { timeStyle: "short" })}`,
    "transcript",
    recording,
  );
  const delay = new Delay();
  const options = { format: `s16le:${microphone.rate}:1`, name: "Microphone", ...settings() };
  const stream = new Stream(options, token(), control.signal, (event) => {
    watch.alive();
    transcript.show(take, event);
    if (event.type === "partial") {
      delay.settled(event.stable.split(" ").filter(Boolean).length);
    } else if (event.type === "final") {
      write("delay", `${Math.round(delay.finished(event.words))} ms`);
      byId("delay-box", HTMLElement).hidden = false;
    }
  });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let overdue;
  const finish = () => {
    microphone.close();
    stream.end();
    write("status", "Finishing…");
    // The last sentence is on its way, and an impatient press must not lose it.
    stop = () => {};
    overdue = setTimeout(() => {
      write("status", "Still finishing. Press Stop to do without the last words.");
      stop = () => control.abort();
    }, USUAL_FINISHING_MILLIS);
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
        control.abort(
          new Error("The connection has stalled. The text so far is kept. Check the network, and press Speak again."),
        );
      }
    },
    () => {
      finish();
      report("The microphone has gone. Plug it in or choose another, and press Speak again.");
    },
  );
  void listMicrophones();
  try {
    await stream.ended;
    return take;
  } finally {
    clearTimeout(overdue);
    microphone.close();
    meter.clear();
    transcript.finish(take);
  }
}

/**
 * @param {File} file
 * @param {AbortController} control
 * @param {Watch} watch
 */
async function transcribe(file, control, watch) {
  write("status", `Sending ${file.name}…`);
  const { content, startSeconds } = await withinLimit(file);
  const take = new Take(file.name, file.name.replace(/(?<=.)\.\w+$/, ""), new FileSound(file));
  take.isCut = true;
  const options = { format: "file", name: file.name, ...settings() };
  const stream = new Stream(options, token(), control.signal, (event) => {
    watch.alive();
    transcript.show(take, onVideoClock(event, startSeconds));
    if (event.type === "progress") {
      showProgress(event.audio_time, event.duration);
    }
  });
  meter.canvas.hidden = byId("delay-box", HTMLElement).hidden = true;
  progress.hidden = false;
  upload(content, stream, (share) => {
    watch.alive();
    progress.value = share;
  }).then(
    () => {
      if (!stream.isOver) {
        stream.end();
        write("status", `Transcribing ${file.name}…`);
      }
    },
    () => control.abort(new Error(`${file.name} can't be read. Choose a file, and not a folder.`)),
  );
  try {
    await stream.ended;
    take.isCut = false;
    return take;
  } catch (error) {
    // A damaged file is read as far as it goes.
    take.isCut = !(error instanceof Error && error.cause === "bad_audio");
    throw error;
  } finally {
    meter.canvas.hidden = false;
    progress.hidden = true;
    transcript.finish(take);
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
    void run((control, watch) => transcribe(file, control, watch), `Stopped before the end of ${file.name}.`);
  }
}

async function listMicrophones() {
  const devices = await Microphone.list();
  const options = devices.map(
    ({ label, deviceId }) => new Option(label, deviceId, false, deviceId === microphones.value),
  );
  microphones.replaceChildren(new Option("Default", ""), ...options);
}

byId("speak", HTMLButtonElement).onclick = (event) => {
  // The second half of a double click, tap or key press would undo the first.
  const isDouble = event.detail > 1 || event.timeStamp - pressedMillis < DOUBLE_PRESS_MILLIS;
  pressedMillis = event.timeStamp;
  if (!isDouble) {
    void (stop ? stop() : run(listen, "Stopped."));
  }
};
byId("choose", HTMLButtonElement).onclick = () => chooser.click();
chooser.onchange = () => {
  open(chooser.files);
  chooser.value = "";
};
// The link is also copied from its menu, for OBS.
captions.onclick =
  captions.onauxclick =
  captions.oncontextmenu =
    () => {
      const microphone = microphones.value && microphones.selectedOptions[0].text;
      captions.href = captionAddress({ microphone, words: wordList() }, token());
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
void checkToken();
