import { asSubtitles, download } from "./downloads.js";

/**
 * @import {Line} from "./downloads.js"
 * @import {Sound} from "./sound.js"
 * @import {Word} from "./stream.js"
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

// It stands by the line that was clicked, which may be far from the page's other problems.
const unplayable = make("p", "problem");
unplayable.role = "alert";

/** The transcript of one file, or of one press of Speak. */
export class Take {
  /** @type {Line[]} */
  lines = [];
  /** Whether it is of a file whose end has not been reached. */
  isCut = false;
  /** @type {HTMLElement[]} */
  #rows = [];

  /**
   * @param {string} title
   * @param {string} stem what its downloads are called
   * @param {Sound} sound
   */
  constructor(title, stem, sound) {
    this.title = title;
    this.stem = stem;
    this.sound = sound;
    unplayable.remove();
    const buttons = /** @type {const} */ (["srt", "vtt"]).map((format) => {
      const button = make("button", "", format === "srt" ? "SRT" : "WebVTT");
      button.ariaLabel = `${button.textContent} of ${title}`;
      button.onclick = () => this.downloadSubtitles(format);
      return button;
    });
    this.element = make("section", "take", make("header", "", make("h3", "", title), ...buttons));
  }

  /** @param {"srt" | "vtt"} format */
  downloadSubtitles(format) {
    download(`${this.stem}.${format}`, asSubtitles(this.lines, format));
  }

  /**
   * Shows a final, or a revision in its final's place.
   * @param {number} index
   * @param {Line} line
   */
  show(index, { written, written_words, srt, vtt }) {
    const earlier = this.lines[index];
    this.lines[index] = { written, written_words, srt, vtt };
    if (!earlier) {
      this.#rows[index] = this.element.appendChild(this.#row(written_words));
    } else if (earlier.written !== written) {
      const row = this.#row(written_words);
      const hadFocus = this.#rows[index].contains(document.activeElement);
      row.classList.add("revised");
      this.#rows[index].replaceWith(row);
      this.#rows[index] = row;
      if (hadFocus) {
        row.querySelector("button")?.focus();
      }
    }
  }

  showWhetherCut() {
    if (this.isCut) {
      this.element.append(make("p", "cut", "Stopped here, before the end of the file."));
    }
  }

  /** @param {Word[]} words */
  #row(words) {
    const spans = words.map((word) => make("span", "word", word.word));
    const play = (/** @type {number} */ first, /** @type {number} */ last) => {
      const playing = spans.slice(first, last + 1);
      playing.forEach((span) => span.classList.add("playing"));
      unplayable.remove();
      this.sound
        .play(words[first].start, words[last].end)
        .catch((error) => {
          unplayable.textContent = error.message;
          time.parentElement?.after(unplayable);
          unplayable.scrollIntoView({ block: "nearest" });
        })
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
