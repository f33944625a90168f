import { captionSettings } from "./caption-address.js";
import { byId, make, write } from "./elements.js";
import { Microphone } from "./microphone.js";
import { clearProblems } from "./problems.js";
import { RollUp } from "./roll-up.js";
import { statusWith, Stream, UNAUTHORIZED } from "./stream.js";
import { Watch } from "./watch.js";

/** @typedef {ReturnType<typeof captionSettings>} Settings */

const CLEAR_MILLIS = 5000;
const RETRY_MILLIS = 2000;
// Captions that come later than this are of no use.
const MOST_SECONDS_UNSENT = 5;
const REFUSED = "The microphone was refused. Allow it and reload, or start OBS with --enable-media-stream.";

const view = byId("captions", HTMLElement);
/** @type {ReturnType<typeof setTimeout> | undefined} */
let clearing;

/** @param {RollUp} rollUp */
function show(rollUp) {
  view.replaceChildren(...rollUp.lines.map((line) => make("p", "", line)));
  clearTimeout(clearing);
  clearing = setTimeout(() => {
    rollUp.clear();
    view.replaceChildren();
  }, CLEAR_MILLIS);
}

/**
 * A device's id differs between a browser and OBS, so it is found by its name.
 * @param {string} name any part of it, or empty for the default one
 * @param {AbortSignal} signal
 */
async function openMicrophone(name, signal) {
  // Names are given only once a microphone is open.
  const usual = await Microphone.open("", signal);
  if (!name) {
    return usual;
  }
  const devices = await Microphone.list().finally(() => usual.close());
  const device = devices.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
  if (!device) {
    throw new Error(`No microphone has that name; there are: ${devices.map(({ label }) => label).join(", ")}`);
  }
  return Microphone.open(device.deviceId, signal);
}

/**
 * Captions the microphone until it or the connection is lost.
 * @param {Settings} settings
 * @param {RollUp} rollUp
 */
async function listen({ microphone: name, words, token }, rollUp) {
  const control = new AbortController();
  const microphone = await openMicrophone(name, control.signal);
  const watch = new Watch((problem) => control.abort(problem));
  try {
    // With no click, a browser lets sound be processed only once the microphone is open.
    await microphone.context.resume();
    const options = { format: `s16le:${microphone.rate}:1`, name: "Microphone", words };
    const stream = new Stream(options, token, control.signal, (event) => {
      watch.alive();
      if (event.type === "partial" && (event.stable || event.pending)) {
        rollUp.extend(event.stable);
        show(rollUp);
      } else if (event.type === "final") {
        rollUp.finish(event);
        show(rollUp);
      }
    });
    microphone.start(
      (chunk) => {
        stream.send(chunk);
        if (stream.unsentBytes > MOST_SECONDS_UNSENT * microphone.rate * chunk.BYTES_PER_ELEMENT) {
          control.abort(new Error("The connection has stalled."));
        }
      },
      () => control.abort(new Error("The microphone has gone.")),
    );
    clearProblems();
    write("notice", "");
    await stream.ended;
  } finally {
    watch.end();
    microphone.close();
    rollUp.endUtterance();
  }
}

/** Goes on until only the user can help, and then rejects with what to do. */
async function run() {
  const settings = captionSettings();
  const rollUp = new RollUp(settings.lineLength, settings.lines);
  view.style.setProperty("--line-length", `${settings.lineLength}`);
  view.style.setProperty("--lines", `${settings.lines}`);
  view.style.setProperty("--size", settings.sizePixels ? `${settings.sizePixels}px` : null);
  write("notice", "Waiting for the microphone…");
  for (;;) {
    if ((await statusWith(settings.token)) === UNAUTHORIZED) {
      throw new Error("This server needs its token. End the address with #token= and the right token.");
    }
    await listen(settings, rollUp).catch((error) => {
      if (error.cause?.name === "NotAllowedError") {
        throw new Error(REFUSED);
      }
      // The advice that follows the first sentence is about the main page's buttons.
      write("notice", `${error.message.split(/\.(?: |$)/)[0]}. Trying again…`);
    });
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
  }
}

window.onhashchange = () => location.reload();
run().catch((error) => write("notice", error.message));
