/** @typedef {{seconds: number, play(start: number, end: number): Promise<void>, discard(): void}} Sound */

// A little of what surrounds a word makes it easier to hear.
const MARGIN_SECONDS = 0.05;
const KEPT_SECONDS = 30 * 60;

/** @type {AudioContext | undefined} */
let context;
let stopPlaying = () => {};

export function silence() {
  stopPlaying();
}

/**
 * What a microphone has heard, of which the latest half hour can be played.
 * @implements {Sound}
 */
export class Recording {
  /** @type {Int16Array[]} */
  #chunks = [];
  #dropped = 0;
  seconds = 0;

  /** @param {number} rate */
  constructor(rate) {
    this.rate = rate;
  }

  /** @param {Int16Array} chunk as long as all others */
  add(chunk) {
    this.#chunks.push(chunk);
    this.seconds += chunk.length / this.rate;
    if (this.seconds > KEPT_SECONDS) {
      this.#dropped += this.#chunks.shift()?.length ?? 0;
    }
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  async play(start, end) {
    const first = Math.round(Math.max(0, start - MARGIN_SECONDS) * this.rate) - this.#dropped;
    if (first < 0) {
      throw new Error("That is too long ago to be played. Only the latest half hour of sound is kept.");
    }
    const size = this.#chunks[0].length;
    const samples = Float32Array.from(
      { length: Math.round((end - start + 2 * MARGIN_SECONDS) * this.rate) },
      (_, index) => (this.#chunks[Math.floor((first + index) / size)]?.[(first + index) % size] ?? 0) / 0x8000,
    );
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: this.rate });
    buffer.copyToChannel(samples, 0);
    context ??= new AudioContext();
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    silence();
    stopPlaying = () => source.stop();
    source.start();
    await new Promise((resolve) => (source.onended = resolve));
  }

  discard() {
    this.#chunks = [];
  }
}

/**
 * A file, which the browser plays from the disk.
 * @implements {Sound}
 */
export class FileSound {
  #player = new Audio();
  seconds = 0;

  /** @param {File} file */
  constructor(file) {
    this.#player.preload = "none";
    this.#player.src = URL.createObjectURL(file);
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  async play(start, end) {
    const player = this.#player;
    silence();
    player.currentTime = Math.max(0, start - MARGIN_SECONDS);
    await new Promise((resolve, reject) => {
      const watch = setInterval(() => {
        if (player.ended || player.currentTime >= end + MARGIN_SECONDS) {
          silence();
        }
      }, 10);
      stopPlaying = () => {
        clearInterval(watch);
        player.pause();
        resolve(undefined);
      };
      player.play().catch((cause) => {
        clearInterval(watch);
        reject(new Error("This browser can't play that file. Convert it to WAV or MP3 to hear its words.", { cause }));
      });
    });
  }

  discard() {
    URL.revokeObjectURL(this.#player.src);
  }
}
