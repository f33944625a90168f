import { report, withdraw } from "./problems.js";
import { UNREACHABLE } from "./wording.js";

// 60 dB below full scale, which is less than a quiet room gives.
const FAINTEST_SAMPLE = 32;
const SILENT_MILLIS_AT_FIRST = 3000;
// A headset may give zeros in each pause.
const SILENT_MILLIS_LATER = 15_000;
const SILENT = "The microphone gives no sound. Unmute it, or start again with another.";

/** @type {Record<string, string>} */
const ADVICE = {
  NotAllowedError: "The microphone was refused. Allow it for this page in the address bar, and press Speak again.",
  NotFoundError: "No microphone was found. Plug one in, or open a file.",
  NotReadableError: "The microphone can't be opened. Close other programs that use it, or choose another.",
  OverconstrainedError: "That microphone is gone. Choose another.",
};

/** An open microphone. Its chunks are mono, at the sound card's own rate, which the server converts. */
export class Microphone {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #silence;

  /**
   * @param {MediaStream} media
   * @param {AudioContext} context
   */
  constructor(media, context) {
    this.media = media;
    this.context = context;
  }

  /**
   * Asks for a microphone. An error's message says what to do.
   * @param {string} deviceId empty for the default one
   * @param {AbortSignal} signal gives up waiting for it
   * @returns {Promise<Microphone>}
   */
  static async open(deviceId, signal) {
    if (!navigator.mediaDevices) {
      throw new Error(
        "Browsers give the microphone only to pages at localhost or https. Use such an address, or open a file.",
      );
    }
    // Safari lets a context run only if it is made within the click.
    const context = new AudioContext();
    const opening = Microphone.#ask(deviceId, context, signal);
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener("abort", () => reject(signal.reason));
        opening.then(resolve, reject);
      });
    } catch (error) {
      // A page can't take back the browser's question, so what is allowed too late is closed at once.
      opening.then((late) => late.close()).catch(() => {});
      void context.close();
      throw error;
    }
  }

  /**
   * @param {string} deviceId
   * @param {AudioContext} context
   * @param {AbortSignal} signal
   */
  static async #ask(deviceId, context, signal) {
    await context.audioWorklet.addModule("capture.js").catch((cause) => {
      throw new Error(UNREACHABLE, { cause });
    });
    signal.throwIfAborted();
    // What is tuned for a human listener distorts the speech.
    const audio = {
      deviceId: deviceId ? { exact: deviceId } : undefined,
      echoCancellation: false,
      noiseSuppression: false,
    };
    const media = await navigator.mediaDevices.getUserMedia({ audio }).catch((cause) => {
      throw new Error(ADVICE[cause.name] ?? "The microphone can't be started. Choose another, or open a file.", {
        cause,
      });
    });
    return new Microphone(media, context);
  }

  /** Lists the microphones. Browsers name them only once one has been allowed. */
  static async list() {
    const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
    return devices.filter((device) => device.kind === "audioinput" && device.label && device.deviceId !== "default");
  }

  get rate() {
    return Math.round(this.context.sampleRate);
  }

  /**
   * @param {(chunk: Int16Array<ArrayBuffer>) => void} onChunk
   * @param {() => void} onUnplugged
   */
  start(onChunk, onUnplugged) {
    this.node = new AudioWorkletNode(this.context, "capture", { channelCount: 1, channelCountMode: "explicit" });
    this.node.port.onmessage = (/** @type {MessageEvent<Int16Array<ArrayBuffer>>} */ { data: chunk }) => {
      if (chunk.some((sample) => Math.abs(sample) > FAINTEST_SAMPLE)) {
        this.#expectSoundWithin(SILENT_MILLIS_LATER);
      }
      onChunk(chunk);
    };
    this.#expectSoundWithin(SILENT_MILLIS_AT_FIRST);
    this.context.createMediaStreamSource(this.media).connect(this.node).connect(this.context.destination);
    this.media.getAudioTracks()[0].onended = onUnplugged;
  }

  /** @param {number} millis */
  #expectSoundWithin(millis) {
    withdraw(SILENT);
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => report(SILENT), millis);
  }

  close() {
    clearTimeout(this.#silence);
    if (this.node) {
      this.node.port.onmessage = null;
    }
    this.media.getTracks().forEach((track) => track.stop());
    if (this.context.state !== "closed") {
      void this.context.close();
    }
  }
}
