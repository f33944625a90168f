const WORDS_KEPT = 20;

/** Measures how long after their ends words become stable, with the browser and the network counted in. */
export class Delay {
  /** When the first sample was spoken, on the page's clock. */
  #startMillis = Infinity;
  /**
   * When each stable word of the present utterance came.
   * @type {number[]}
   */
  #arrivals = [];
  /** @type {number[]} */
  #delays = [];

  /**
   * Notes how much the microphone has given. A chunk may be late, but never early.
   * @param {number} seconds
   */
  heard(seconds) {
    this.#startMillis = Math.min(this.#startMillis, performance.now() - 1000 * seconds);
  }

  /** @param {number} words how many of the utterance are stable now */
  settled(words) {
    while (this.#arrivals.length < words) {
      this.#arrivals.push(performance.now());
    }
  }

  /**
   * Takes a final's words, which bring their times, and returns the median in milliseconds.
   * @param {{end: number}[]} words
   */
  finished(words) {
    this.settled(words.length);
    const delays = words.map((word, index) => this.#arrivals[index] - this.#startMillis - 1000 * word.end);
    this.#arrivals = [];
    this.#delays = [...this.#delays, ...delays].slice(-WORDS_KEPT);
    return [...this.#delays].sort((a, b) => a - b)[Math.floor(this.#delays.length / 2)];
  }
}
