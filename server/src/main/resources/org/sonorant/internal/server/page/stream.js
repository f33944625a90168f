import { report } from "./problems.js";
import { UNREACHABLE, worded } from "./wording.js";

/**
 * @typedef {{word: string, start: number, end: number, speaker?: number}} Word
 * @typedef {{type: "partial", audio_time: number, stable: string, pending: string}} PartialEvent
 * @typedef {{utterance: number, audio_time: number, written: string, words: Word[], written_words: Word[], srt: string, vtt: string}} Utterance
 * @typedef {PartialEvent
 *   | Utterance & {type: "final"}
 *   | Utterance & {type: "revision"}
 *   | {type: "progress", audio_time: number, duration?: number}
 *   | {type: "warning", message: string}
 *   | {type: "error", code: string, message: string}} ServerEvent
 */

const NORMAL_CLOSE = 1000;
export const UNAUTHORIZED = 401;

/**
 * Returns the server's status for a token, or nothing if it does not answer. A socket does not tell why it was refused.
 * @param {string} token
 */
export async function statusWith(token) {
  const headers = { Authorization: `Bearer ${token.replace(/[^!-~]/g, "?")}` };
  const reply = await fetch("v1/models", { headers }).catch(() => undefined);
  return reply?.status;
}

/** @param {string} token */
function subprotocols(token) {
  const base64 = btoa(String.fromCharCode(...new TextEncoder().encode(token)));
  return ["sonorant", `bearer.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`];
}

/** A connection to /v1/stream. What is sent before it is open waits. */
export class Stream {
  /** @type {(string | BufferSource)[]} */
  #early = [];
  #socket;

  /**
   * @param {{name: string} & Record<string, string>} options
   * @param {string} token empty for none
   * @param {AbortSignal} signal drops the connection
   * @param {(event: ServerEvent) => void} onEvent
   */
  constructor(options, token, signal, onEvent) {
    signal.throwIfAborted();
    const url = new URL("v1/stream", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    url.search = new URLSearchParams({ ...options, subtitles: "true" }).toString();
    const socket = (this.#socket = new WebSocket(url, token ? subprotocols(token) : []));
    let problem = new Error(UNREACHABLE);
    /**
     * Resolves after the last event, or rejects with what went wrong, whose cause is the server's code.
     * @type {Promise<void>}
     */
    this.ended = new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => {
        reject(signal.reason);
        socket.close();
      });
      socket.onclose = (close) => (close.code === NORMAL_CLOSE ? resolve() : reject(problem));
    });
    socket.onopen = () => {
      problem = new Error(
        "The connection was lost. The text so far is kept. Check that the server runs, and try again.",
      );
      this.#early.splice(0).forEach((message) => socket.send(message));
    };
    socket.onmessage = (message) => {
      /** @type {ServerEvent} */
      const event = JSON.parse(message.data);
      if (event.type === "error") {
        problem = new Error(worded(event, options.name), { cause: event.code });
      } else if (event.type === "warning") {
        report(worded(event, options.name));
      } else if (!signal.aborted) {
        onEvent(event);
      }
    };
  }

  get isOver() {
    return this.#socket.readyState > WebSocket.OPEN;
  }

  get unsentBytes() {
    const early = this.#early.reduce((sum, each) => sum + (typeof each === "string" ? 0 : each.byteLength), 0);
    return early + this.#socket.bufferedAmount;
  }

  /** @param {string | BufferSource} message */
  send(message) {
    if (this.#socket.readyState === WebSocket.CONNECTING) {
      this.#early.push(message);
    } else if (!this.isOver) {
      this.#socket.send(message);
    }
  }

  /** Ends the audio. The last events follow. */
  end() {
    this.send(JSON.stringify({ type: "end" }));
  }
}
