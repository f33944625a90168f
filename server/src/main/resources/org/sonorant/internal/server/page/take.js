import { asSubtitles, download } from "./downloads.js";
import { make } from "./elements.js";
import { Paragraph, unplayable } from "./paragraph.js";
import { Speakers, UNKNOWN } from "./speakers.js";

/**
 * @import {Line} from "./downloads.js"
 * @import {Sound} from "./sound.js"
 */

/** @param {Line} line */
const whoSaidWhat = (line) => JSON.stringify(line.written_words, ["word", "speaker"]);

/** The transcript of one file, or of one press of Speak. */
export class Take {
  /** @type {Line[]} */
  lines = [];
  /** Whether it is of a file whose end has not been reached. */
  isCut = false;
  /** @type {Paragraph[]} */
  #paragraphs = [];
  /**
   * The lines that a revision has changed.
   * @type {Set<number>}
   */
  #revised = new Set();

  /**
   * @param {string} title
   * @param {string} stem what its downloads are called
   * @param {Sound} sound
   * @param {Record<number, string>} names of its speakers
   */
  constructor(title, stem, sound, names = {}) {
    this.title = title;
    this.stem = stem;
    this.sound = sound;
    this.speakers = new Speakers(names);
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
    const speakers = this.#hasSeveralSpeakers() ? this.speakers : undefined;
    download(`${this.stem}.${format}`, asSubtitles(this.lines, format, speakers));
  }

  get text() {
    const isLabelled = this.#hasSeveralSpeakers();
    return this.#paragraphs
      .map(({ speaker, startsTurn, text }) =>
        isLabelled && startsTurn ? `${this.speakers.nameOf(speaker)}: ${text}\n` : `${text}\n`,
      )
      .join("\n");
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
      this.#layOutFrom(index);
    } else if (whoSaidWhat(earlier) !== whoSaidWhat(this.lines[index])) {
      this.#revised.add(index);
      this.#layOutFrom(index);
    }
  }

  showWhetherCut() {
    if (this.isCut) {
      this.element.append(make("p", "cut", "Stopped here, before the end of the file."));
    }
  }

  #hasSeveralSpeakers() {
    return new Set(this.#paragraphs.map(({ speaker }) => speaker).filter((speaker) => speaker !== UNKNOWN)).size > 1;
  }

  /**
   * A revision may move all later breaks. Emptied paragraphs are used again, so that the focus stays in them.
   * @param {number} first the index of a line
   */
  #layOutFrom(first) {
    const paragraphs = this.#paragraphs;
    let last = paragraphs.length - 1;
    for (; last >= 0; last--) {
      paragraphs[last].removeFrom(first);
      if (!paragraphs[last].isEmpty) {
        break;
      }
    }
    for (let line = first; line < this.lines.length; line++) {
      for (const word of this.lines[line]?.written_words ?? []) {
        if (last < 0 || paragraphs[last].endsBefore(word)) {
          last++;
          paragraphs[last] ??= this.#newParagraph();
          paragraphs[last].begin(word, paragraphs[last - 1], this.speakers);
        }
        paragraphs[last].add(word, line, this.#revised.has(line));
      }
    }
    paragraphs.splice(last + 1).forEach((unused) => unused.element.remove());
    this.element.classList.toggle("conversation", this.#hasSeveralSpeakers());
  }

  #newParagraph() {
    const paragraph = new Paragraph(this.sound);
    this.element.append(paragraph.element);
    return paragraph;
  }
}
