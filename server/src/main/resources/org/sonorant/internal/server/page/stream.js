/**
 * @typedef {{word: string, start: number, end: number}} Word
 * @typedef {{type: "partial", stable: string, pending: string}} PartialEvent
 * @typedef {{utterance: number, audio_time: number, written: string, words: Word[], written_words: Word[], srt: string, vtt: string}} Utterance
 * @typedef {PartialEvent
 *   | Utterance & {type: "final"}
 *   | Utterance & {type: "revision"}
 *   | {type: "progress", audio_time: number, duration?: number}
 *   | {type: "warning", message: string}
 *   | {type: "error", message: string}} ServerEvent
 */

const NORMAL_CLOSE = 1000;
const UNAUTHORIZED = 401;

/**
 * Tells whether the server wants another token than this one. It is false if there is no answer.
 * @param {string} token
 */
export async function isRefused(token) {
  const headers = { Authorization: `Bearer ${token.replace(/[^!-~]/g, "?")}` };
  const reply = await fetch("v1/models", { headers }).catch(() => undefined);
  return reply?.status === UNAUTHORIZED;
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
  #cancelled = false;

  /**
   * @param {Record<string, string>} options
   * @param {string} token
   * @param {(event: ServerEvent) => void} onEvent
   */
  constructor(options, token, onEvent) {
    const url = new URL("v1/stream", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    url.search = new URLSearchParams({ ...options, subtitles: "true" }).toString();
    const socket = (this.#socket = new WebSocket(url, token ? subprotocols(token) : []));
    let problem = "The server can't be reached. Check that it runs, and try again.";
    /**
     * Resolves at the end, with what went wrong or with nothing.
     * @type {Promise<string>}
     */
    this.ended = new Promise((resolve) => {
      this.cancel = (/** @type {string} */ why = "") => {
        this.#cancelled = true;
        socket.close();
        resolve(why);
      };
      socket.onclose = (close) => resolve(close.code === NORMAL_CLOSE ? "" : problem);
    });
    socket.onopen = () => {
      problem = "The connection was lost. The text so far is kept. Check that the server runs, and try again.";
      this.#early.splice(0).forEach((message) => socket.send(message));
    };
    socket.onmessage = (message) => {
      /** @type {ServerEvent} */
      const event = JSON.parse(message.data);
      if (event.type === "error") {
        problem = event.message;
      } else if (!this.#cancelled) {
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
