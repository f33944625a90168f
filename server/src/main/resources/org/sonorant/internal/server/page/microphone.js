/** @type {Record<string, string>} */
const ADVICE = {
  NotAllowedError: "The microphone was refused. Allow it for this page in the address bar, and press Speak again.",
  NotFoundError: "No microphone was found. Plug one in, or open a file.",
  NotReadableError: "The microphone can't be opened. Close other programs that use it, or choose another.",
  OverconstrainedError: "That microphone is gone. Choose another.",
};

/** An open microphone. Its chunks are mono, at the sound card's own rate, which the server converts. */
export class Microphone {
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
   */
  static async open(deviceId) {
    if (!navigator.mediaDevices) {
      throw new Error(
        "Browsers give the microphone only to pages at localhost or https. Use such an address, or open a file.",
      );
    }
    // Safari lets a context run only if it is made within the click.
    const context = new AudioContext();
    try {
      await context.audioWorklet.addModule("capture.js");
      const media = await navigator.mediaDevices.getUserMedia({
        // What is tuned for a human listener distorts the speech.
        audio: {
          deviceId: deviceId ? { exact: deviceId } : undefined,
          echoCancellation: false,
          noiseSuppression: false,
        },
      });
      return new Microphone(media, context);
    } catch (cause) {
      await context.close();
      const name = cause instanceof Error ? cause.name : "";
      throw new Error(
        ADVICE[name] ?? "The microphone can't be started. Check that the server runs, and reload this page.",
        { cause },
      );
    }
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
    this.node.port.onmessage = (message) => onChunk(message.data);
    this.context.createMediaStreamSource(this.media).connect(this.node).connect(this.context.destination);
    this.media.getAudioTracks()[0].onended = onUnplugged;
  }

  close() {
    if (this.node) {
      this.node.port.onmessage = null;
    }
    this.media.getTracks().forEach((track) => track.stop());
    if (this.context.state !== "closed") {
      void this.context.close();
    }
  }
}
