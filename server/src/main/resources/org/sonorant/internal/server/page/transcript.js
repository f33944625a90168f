import { asText, download, unfinishedLine } from "./downloads.js";
import { byId, write } from "./elements.js";
import { report } from "./problems.js";
import { GONE, silence } from "./sound.js";
import { Take } from "./take.js";

const NEAR_THE_END_PIXELS = 60;
const SECONDS_UNTIL_A_WORD_SHOWS = 0.5;
const STORAGE_KEY = "sonorant-takes-1";

/** All takes, the line that is being spoken, and the buttons that keep them. It lasts as long as its tab. */
export class Transcript {
  /**
   * Only those that have words.
   * @type {Take[]}
   */
  #takes = [];
  /** @type {{take: Take, text: string, start: number, end: number} | undefined} */
  #unfinished;
  #finishedSeconds = 0;
  #busy = false;
  #follows = true;
  #sheet = byId("sheet", HTMLElement);

  constructor() {
    byId("copy", HTMLButtonElement).onclick = () => this.#copy();
    byId("clear", HTMLButtonElement).onclick = () => this.#clear();
    byId("save-txt", HTMLButtonElement).onclick = () =>
      download(`${this.#takes.length === 1 ? this.#takes[0].stem : "transcript"}.txt`, asText(this.#takes));
    for (const format of /** @type {const} */ (["srt", "vtt"])) {
      byId(`save-${format}`, HTMLButtonElement).onclick = () => this.#takes[0].downloadSubtitles(format);
    }
    this.#followUnlessScrolledBack();
    this.#restore();
    // A phone may drop a hidden tab with no further event.
    document.addEventListener("visibilitychange", () => this.#save());
    window.addEventListener("pagehide", () => this.#save());
    window.addEventListener("beforeunload", (event) => {
      if (!this.#save() && this.#takes.length > 0) {
        event.preventDefault();
      }
    });
  }

  /** @param {boolean} busy whether a take is going on */
  set busy(busy) {
    this.#busy = busy;
    this.#follows ||= busy;
    this.#refresh();
  }

  /**
   * @param {Take} take
   * @param {import("./stream.js").ServerEvent} event
   */
  show(take, event) {
    if (event.type === "partial") {
      const text = `${event.stable} ${event.pending}`.trim();
      const start =
        this.#unfinished?.start ?? Math.max(this.#finishedSeconds, event.audio_time - SECONDS_UNTIL_A_WORD_SHOWS);
      this.#unfinished = text ? { take, text, start, end: event.audio_time } : undefined;
      this.#showLive(event.stable, event.pending);
    } else if (event.type === "final") {
      this.#unfinished = undefined;
      this.#finishedSeconds = event.audio_time;
      this.#include(take).show(event.utterance, event);
      this.#showLive("", "");
    } else if (event.type === "revision") {
      take.show(event.utterance, event);
      this.#refresh();
    }
  }

  /**
   * Ends a take, and keeps the words that a lost connection has left without a final.
   * @param {Take} take
   */
  finish(take) {
    const line = this.#unfinishedLine();
    if (line) {
      this.#include(take).show(take.lines.length, line);
    } else if (take.lines.length === 0) {
      take.sound.discard();
    }
    take.showWhetherCut();
    this.#unfinished = undefined;
    this.#finishedSeconds = 0;
    this.#showLive("", "");
    this.#save();
  }

  #unfinishedLine() {
    return this.#unfinished && unfinishedLine(this.#unfinished.text, this.#unfinished.start, this.#unfinished.end);
  }

  /** Returns false if the browser forbids it, or has no more room. */
  #save() {
    const going = this.#unfinished?.take;
    const takes = [...new Set([...this.#takes, going ?? []].flat())].map((take) => ({
      title: take.title,
      stem: take.stem,
      isCut: take.isCut,
      names: take.speakers.names,
      lines: take === going ? [...take.lines, this.#unfinishedLine()] : take.lines,
    }));
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(takes));
      return true;
    } catch {
      return false;
    }
  }

  #restore() {
    try {
      for (const { title, stem, isCut, names, lines } of JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]")) {
        const take = this.#include(new Take(title, stem, GONE, names));
        for (const line of lines) {
          take.show(take.lines.length, line);
        }
        take.isCut = isCut;
        take.showWhetherCut();
      }
    } catch {
      // A browser that blocks cookies blocks this too, and then asks before the page is left.
    }
    this.#refresh();
  }

  /** @param {Take} take */
  #include(take) {
    if (!this.#takes.includes(take)) {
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
    this.#refresh();
  }

  /** The sheet's end also moves out of sight when the sheet shrinks, so only scrolling up counts. */
  #followUnlessScrolledBack() {
    const sheet = this.#sheet;
    let top = 0;
    sheet.onscroll = () => {
      const isAtTheEnd = sheet.scrollHeight - sheet.scrollTop - sheet.clientHeight < NEAR_THE_END_PIXELS;
      this.#follows = isAtTheEnd || (this.#follows && sheet.scrollTop >= top);
      top = sheet.scrollTop;
    };
    new ResizeObserver(() => this.#refresh()).observe(sheet);
  }

  #refresh() {
    const empty = this.#takes.length === 0;
    byId("empty", HTMLElement).hidden = !empty || this.#unfinished !== undefined;
    for (const button of byId("exports", HTMLElement).querySelectorAll("button")) {
      button.disabled = empty || (button.id === "clear" && this.#busy);
    }
    // Subtitles belong to one recording, so of several each has its own buttons.
    document.body.classList.toggle("several", this.#takes.length > 1);
    // A name that is being typed must stay in sight.
    if (this.#follows && !document.activeElement?.matches(".speaker")) {
      this.#sheet.scrollTop = this.#sheet.scrollHeight;
    }
  }

  async #copy() {
    try {
      await navigator.clipboard.writeText(asText(this.#takes));
      write("status", "Copied.");
    } catch {
      report("The browser does not let this page copy. Download the text instead.");
    }
  }

  #clear() {
    if (confirm("Clear the transcript? It can't be brought back.")) {
      silence();
      this.#takes.splice(0).forEach((take) => take.sound.discard());
      byId("transcript", HTMLElement).replaceChildren();
      this.#refresh();
      this.#save();
      byId("speak", HTMLElement).focus();
    }
  }
}
