import { make } from "./elements.js";
import { UNKNOWN } from "./speakers.js";

/**
 * @import {Sound} from "./sound.js"
 * @import {Speakers} from "./speakers.js"
 * @import {Word} from "./stream.js"
 */

const PAUSE_SECONDS = 2;
const ENOUGH_WORDS = 120;
const SENTENCE_END = /[.?!]"?$|\n$/;
const TITLE = /^"?(?:Mr|Mrs|Ms|Dr|St|Mt|Ft|Prof|Rev|Gen|Col|Maj|Capt|Lt|Sgt|Gov|Sen|Rep|Hon|Pres)\.$/;

/** @param {number} seconds */
export function clock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

// It stands by the paragraph that was clicked, which may be far from the page's other problems.
export const unplayable = make("p", "problem");
unplayable.role = "alert";

/** A turn, or a part of a long one. It grows by words, so that a selection stays and a screen reader repeats nothing. */
export class Paragraph {
  speaker = UNKNOWN;
  startsTurn = false;
  /** @type {{word: Word, line: number, gap: Text, span: HTMLElement}[]} */
  #entries = [];
  // A button for each word would break up the sentence for a screen reader, and fill the tab order.
  #time = make("button", "time");
  #text = make("p", "");
  #sound;
  element = make("div", "line", this.#time, make("div", "", this.#text));

  /** @param {Sound} sound */
  constructor(sound) {
    this.#sound = sound;
    let current = -1;
    this.#time.onclick = () => this.#play(0, this.#entries.length - 1);
    this.#time.onkeydown = (event) => {
      if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
        current = Math.max(0, Math.min(this.#entries.length - 1, current + (event.key === "ArrowLeft" ? -1 : 1)));
        this.#play(current, current);
      }
    };
  }

  get isEmpty() {
    return this.#entries.length === 0;
  }

  get text() {
    return this.#text.textContent.trim();
  }

  /**
   * Readies an empty paragraph for its first word. A label that is still right stays, as the user may be typing in it.
   * @param {Word} word
   * @param {Paragraph | undefined} previous
   * @param {Speakers} speakers
   */
  begin({ speaker = UNKNOWN, start }, previous, speakers) {
    const startsTurn = speaker !== previous?.speaker;
    if (speaker !== this.speaker || startsTurn !== this.startsTurn) {
      this.element.querySelector(".speaker")?.remove();
      this.#text.before(startsTurn ? speakers.label(speaker) : "");
    }
    this.speaker = speaker;
    this.startsTurn = startsTurn;
    this.#time.textContent = clock(start);
    this.#time.ariaLabel = `Play from ${clock(start)}`;
  }

  /** @param {Word} next */
  endsBefore({ speaker = UNKNOWN, start, word }) {
    const last = this.#entries[this.#entries.length - 1].word;
    // A full stop before a small letter is an abbreviation's.
    const endsSentence = SENTENCE_END.test(last.word) && !TITLE.test(last.word) && !/^\p{Ll}+\P{L}*$/u.test(word);
    const pauseMillis = Math.round(1000 * (start - last.end));
    const isDue = pauseMillis >= 1000 * PAUSE_SECONDS || this.#entries.length >= ENOUGH_WORDS;
    return speaker !== this.speaker || (endsSentence && isDue);
  }

  /**
   * @param {Word} word
   * @param {number} line the index of its utterance
   * @param {boolean} isRevised
   */
  add(word, line, isRevised) {
    const index = this.#entries.length;
    const gap = new Text(index === 0 || this.#entries[index - 1].word.word.endsWith("\n") ? "" : " ");
    const span = make("span", isRevised ? "word revised" : "word", word.word);
    span.onclick = () => this.#play(index, index);
    this.#entries.push({ word, line, gap, span });
    this.#text.append(gap, span);
  }

  /** @param {number} line the first utterance whose words go */
  removeFrom(line) {
    const kept = this.#entries.findLastIndex((entry) => entry.line < line) + 1;
    for (const { gap, span } of this.#entries.splice(kept)) {
      gap.remove();
      span.remove();
    }
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  #play(first, last) {
    const playing = this.#entries.slice(first, last + 1).map((entry) => entry.span);
    playing.forEach((span) => span.classList.add("playing"));
    unplayable.remove();
    this.#sound
      .play(this.#entries[first].word.start, this.#entries[last].word.end)
      .catch((error) => {
        unplayable.textContent = error.message;
        this.element.after(unplayable);
        unplayable.scrollIntoView({ block: "nearest" });
      })
      .finally(() => playing.forEach((span) => span.classList.remove("playing")));
  }
}
