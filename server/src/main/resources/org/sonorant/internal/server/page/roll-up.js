/** @import {Utterance} from "./stream.js" */

/**
 * The words of a final from a spoken one on, in written form. Of a numeral that began earlier, such as the $25 of
 * "twenty / five dollars", the rest stays as it was spoken.
 * @param {Utterance} final
 * @param {number} first
 */
function writtenFrom({ words, written_words }, first) {
  const spoken = words.slice(first);
  const from = first === 0 ? 0 : (spoken[0]?.start ?? Infinity);
  const written = written_words.filter(({ start }) => start >= from);
  const rest = first === 0 ? [] : spoken.filter(({ start }) => start < (written[0]?.start ?? Infinity));
  return [...rest, ...written].map(({ word }) => word.trim());
}

/** Roll-up captions: words fill the bottom line, and a line that has moved up never changes. */
export class RollUp {
  /** @type {string[]} */
  #above = [];
  /** @type {string[]} */
  #bottom = [];
  /** How many words of this utterance have been shown. */
  #shown = 0;
  /** How many of them are still on the bottom line. */
  #changeable = 0;

  /**
   * @param {number} lineLength in characters
   * @param {number} mostLines
   */
  constructor(lineLength, mostLines) {
    this.lineLength = lineLength;
    this.mostLines = mostLines;
  }

  get lines() {
    return [...this.#above, this.#bottom.join(" ")].filter(Boolean).slice(-this.mostLines);
  }

  /** @param {string} stable all stable words of this utterance */
  extend(stable) {
    for (const word of stable.split(" ").filter(Boolean).slice(this.#shown)) {
      this.#add(word);
    }
  }

  /** @param {Utterance} final */
  finish(final) {
    this.#bottom.length -= this.#changeable;
    for (const word of writtenFrom(final, this.#shown - this.#changeable)) {
      this.#add(word);
    }
    this.endUtterance();
  }

  /** Keeps what is shown as it is. */
  endUtterance() {
    this.#shown = this.#changeable = 0;
  }

  /** What is cleared does not come back with its final. */
  clear() {
    this.#above = [];
    this.#bottom = [];
    this.#changeable = 0;
  }

  /** @param {string} word */
  #add(word) {
    if (this.#bottom.length > 0 && [...this.#bottom, word].join(" ").length > this.lineLength) {
      this.#above = this.lines;
      this.#bottom = [];
      this.#changeable = 0;
    }
    this.#bottom.push(word);
    this.#shown++;
    this.#changeable++;
  }
}
