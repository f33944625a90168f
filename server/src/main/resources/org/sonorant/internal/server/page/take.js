import { asSubtitles, download } from "./downloads.js";

/**
 * @import {Sound} from "./sound.js"
 * @import {Utterance, Word} from "./stream.js"
 */

/**
 * Text from the server or the disk reaches the page only through here, and so stays text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @param {number} seconds */
export function clock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/** The transcript of one file, or of one press of Speak. */
export class Take {
  /** @type {import("./downloads.js").Written[]} */
  lines = [];
  /** @type {HTMLElement[]} */
  #rows = [];
  #header;

  /**
   * @param {string} title
   * @param {Sound} sound
   * @param {(problem: string) => void} onProblem
   */
  constructor(title, sound, onProblem) {
    this.title = title;
    this.sound = sound;
    this.onProblem = onProblem;
    this.#header = make("header", "", make("h3", "", title));
    this.element = make("section", "take", this.#header);
  }

  /** The title without a file's ending. */
  get stem() {
    return this.title.replace(/(?<=.)\.\w+$/, "");
  }

  /** A file's subtitles must start with the file, and not after what was said before it. */
  offerOwnSubtitles() {
    for (const format of /** @type {const} */ (["srt", "vtt"])) {
      const button = make("button", "", `${format === "srt" ? "SRT" : "WebVTT"} of this file`);
      button.onclick = () => download(`${this.stem}.${format}`, asSubtitles([this], format));
      this.#header.append(button);
    }
  }

  /**
   * Shows a final, or a revision in its final's place.
   * @param {Utterance} utterance
   */
  show(utterance) {
    const index = utterance.utterance;
    const earlier = this.lines[index];
    this.lines[index] = utterance;
    if (!earlier) {
      this.#rows[index] = this.element.appendChild(this.#row(utterance.written_words));
    } else if (earlier.written !== utterance.written) {
      const row = this.#row(utterance.written_words);
      const hadFocus = this.#rows[index].contains(document.activeElement);
      row.classList.add("revised");
      this.#rows[index].replaceWith(row);
      this.#rows[index] = row;
      if (hadFocus) {
        row.querySelector("button")?.focus();
      }
    }
  }

  /**
   * Keeps the words of an utterance whose final never came. They have no times.
   * @param {string} text
   */
  keepUnfinished(text) {
    this.lines.push({ written: text, srt: "", vtt: "" });
    this.element.append(make("div", "line", make("span", "time"), make("p", "", text)));
  }

  /** @param {Word[]} words */
  #row(words) {
    const spans = words.map((word) => make("span", "word", word.word));
    const play = (/** @type {number} */ first, /** @type {number} */ last) => {
      const playing = spans.slice(first, last + 1);
      playing.forEach((span) => span.classList.add("playing"));
      this.sound
        .play(words[first].start, words[last].end)
        .catch((error) => this.onProblem(error.message))
        .finally(() => playing.forEach((span) => span.classList.remove("playing")));
    };
    spans.forEach((span, index) => (span.onclick = () => play(index, index)));

    // A button for each word would break up the sentence for a screen reader, and fill the tab order.
    const time = make("button", "time", clock(words[0].start));
    let current = -1;
    time.ariaLabel = `Play from ${time.textContent}`;
    time.onclick = () => play(0, words.length - 1);
    time.onkeydown = (event) => {
      if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
        current = Math.max(0, Math.min(words.length - 1, current + (event.key === "ArrowLeft" ? -1 : 1)));
        play(current, current);
      }
    };
    return make("div", "line", time, make("p", "", ...spans.flatMap((span) => [" ", span]).slice(1)));
  }
}
