import { frameEdges } from "./frames.js";

/** @typedef {{play(start: number, end: number): Promise<void>, discard(): void}} Sound */

// A little of what surrounds a word makes it easier to hear.
const MARGIN_SECONDS = 0.05;
const KEPT_SECONDS = 30 * 60;
// An MP3 frame keeps some of its bits in earlier ones.
const RUN_UP_SECONDS = 1;

/** @type {AudioContext | undefined} */
let context;
let stopPlaying = () => {};

export function silence() {
  stopPlaying();
}

/**
 * @param {AudioBuffer} buffer
 * @param {number} [offset]
 * @param {number} [seconds]
 */
async function playBuffer(buffer, offset, seconds) {
  context ??= new AudioContext();
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  silence();
  stopPlaying = () => source.stop();
  source.start(0, offset, seconds);
  await new Promise((resolve) => (source.onended = resolve));
}

/**
 * The sound of a take from before a reload.
 * @type {Sound}
 */
export const GONE = {
  play: () => Promise.reject(new Error("This can't be played any more. A reload keeps the text, but not the sound.")),
  discard() {},
};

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
    await playBuffer(buffer);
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
  #file;
  #edges;

  /** @param {File} file */
  constructor(file) {
    this.#file = file;
    this.#edges = frameEdges(file).catch(() => []);
    this.#player.preload = "none";
    this.#player.src = URL.createObjectURL(file);
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  async play(start, end) {
    const from = Math.max(0, start - MARGIN_SECONDS);
    const to = end + MARGIN_SECONDS;
    const edges = await this.#edges;
    try {
      await (edges.length > 0 ? this.#playFrames(edges, from, to) : this.#seekAndPlay(from, to));
    } catch (cause) {
      throw new Error("This browser can't play that file. Convert it to WAV or MP3 to hear its words.", { cause });
    }
  }

  /**
   * @param {import("./frames.js").Edge[]} edges
   * @param {number} from
   * @param {number} to
   */
  async #playFrames(edges, from, to) {
    const first = edges.findLast((edge) => edge.time <= from - RUN_UP_SECONDS) ?? edges[0];
    const last = edges.find((edge) => edge.time >= to) ?? edges[edges.length - 1];
    context ??= new AudioContext();
    const buffer = await context.decodeAudioData(await this.#file.slice(first.offset, last.offset).arrayBuffer());
    // It is measured from the end, as a decoder may drop the frames whose earlier bits it lacks.
    await playBuffer(buffer, Math.max(0, buffer.duration - (last.time - from)), to - from);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  #seekAndPlay(from, to) {
    const player = this.#player;
    silence();
    player.currentTime = from;
    return new Promise((resolve, reject) => {
      const watch = setInterval(() => {
        if (player.error || player.ended || player.currentTime >= to) {
          // Chrome plays a video whose sound it can't decode, in silence and with no error.
          if (player.error || ("webkitAudioDecodedByteCount" in player && !player.webkitAudioDecodedByteCount)) {
            reject(player.error);
          }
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
        reject(cause);
      });
    });
  }

  discard() {
    URL.revokeObjectURL(this.#player.src);
  }
}
