import { asSubtitles, asText, download } from "./downloads.js";
import { byId, write } from "./elements.js";
import { FileSound, silence } from "./sound.js";

/** @import {Take} from "./take.js" */

const NEAR_THE_END_PIXELS = 60;

/** All takes, the line that is being spoken, and the buttons that keep them. */
export class Transcript {
  /**
   * Only those that have words.
   * @type {Take[]}
   */
  #takes = [];
  #unfinished = "";
  #busy = false;

  constructor() {
    byId("copy", HTMLButtonElement).onclick = () => this.#copy();
    byId("clear", HTMLButtonElement).onclick = () => this.#clear();
    for (const format of /** @type {const} */ (["txt", "srt", "vtt"])) {
      byId(`save-${format}`, HTMLButtonElement).onclick = () => {
        const [first, second] = this.#takes;
        const stem = first.sound instanceof FileSound && !second ? first.stem : "transcript";
        download(`${stem}.${format}`, format === "txt" ? asText(this.#takes) : asSubtitles(this.#takes, format));
      };
    }
  }

  /** @param {boolean} busy whether a take is going on */
  set busy(busy) {
    this.#busy = busy;
    this.#refresh();
  }

  /**
   * @param {Take} take
   * @param {import("./stream.js").ServerEvent} event
   */
  show(take, event) {
    this.#following(() => {
      if (event.type === "partial") {
        this.#showLive(event.stable, event.pending);
      } else if (event.type === "final") {
        this.#showLive("", "");
        this.#include(take).show(event);
      } else if (event.type === "revision") {
        take.show(event);
      }
    });
  }

  /**
   * Ends a take, and keeps the words that a lost connection has left without a final.
   * @param {Take} take
   */
  finish(take) {
    this.#following(() => {
      if (this.#unfinished) {
        this.#include(take).keepUnfinished(this.#unfinished);
      } else if (take.lines.length === 0) {
        take.sound.discard();
      }
      this.#showLive("", "");
    });
  }

  /** @param {Take} take */
  #include(take) {
    if (!this.#takes.includes(take)) {
      if (this.#takes.length > 0 && take.sound instanceof FileSound) {
        take.offerOwnSubtitles();
      }
      this.#takes.push(take);
      byId("transcript", HTMLElement).append(take.element);
    }
    return take;
  }

  /**
   * @param {string} stable
   * @param {string} pending
   */
  #showLive(stable, pending) {
    write("stable", stable);
    write("pending", pending);
    this.#unfinished = `${stable} ${pending}`.trim();
  }

  /**
   * Scrolls to new text, unless the reader has scrolled back.
   * @param {() => void} change
   */
  #following(change) {
    const sheet = byId("sheet", HTMLElement);
    const follows = sheet.scrollHeight - sheet.scrollTop - sheet.clientHeight < NEAR_THE_END_PIXELS;
    change();
    this.#refresh();
    if (follows) {
      sheet.scrollTop = sheet.scrollHeight;
    }
  }

  #refresh() {
    const empty = this.#takes.length === 0;
    byId("empty", HTMLElement).hidden = !empty || this.#unfinished !== "";
    for (const button of byId("exports", HTMLElement).querySelectorAll("button")) {
      button.disabled = empty || (button.id === "clear" && this.#busy);
    }
  }

  async #copy() {
    try {
      await navigator.clipboard.writeText(asText(this.#takes));
      write("status", "Copied.");
    } catch {
      write("problem", "The browser does not let this page copy. Download the text instead.");
    }
  }

  #clear() {
    if (confirm("Clear the transcript? It can't be brought back.")) {
      silence();
      this.#takes.splice(0).forEach((take) => take.sound.discard());
      byId("transcript", HTMLElement).replaceChildren();
      this.#refresh();
      byId("speak", HTMLElement).focus();
    }
  }
}
