import { make } from "./elements.js";

/** Words whose final never came have no speaker. */
export const UNKNOWN = 0;

const LONGEST_NAME = 40;

/** The names that the user has given to the speakers of one take. */
export class Speakers {
  /** @param {Record<number, string>} names by the speakers' numbers */
  constructor(names) {
    this.names = names;
  }

  /** @param {number} speaker */
  nameOf(speaker) {
    return this.names[speaker]?.trim() || unnamed(speaker);
  }

  /**
   * Makes a turn's label, in which its speaker can be named.
   * @param {number} speaker
   */
  label(speaker) {
    const label = make("input", "speaker");
    label.dataset.speaker = String(speaker);
    label.value = this.names[speaker] ?? "";
    label.placeholder = unnamed(speaker);
    label.ariaLabel = `Name of ${label.placeholder.toLowerCase()}`;
    label.maxLength = LONGEST_NAME;
    label.spellcheck = false;
    label.autocomplete = "off";
    label.oninput = () => {
      this.names[speaker] = label.value;
      for (const other of label.closest(".take")?.querySelectorAll("input") ?? []) {
        if (other !== label && other.dataset.speaker === label.dataset.speaker) {
          other.value = label.value;
        }
      }
    };
    label.onkeydown = (event) => {
      if (event.key === "Enter" && !event.isComposing) {
        label.blur();
      }
    };
    return label;
  }
}

/** @param {number} speaker */
function unnamed(speaker) {
  return speaker === UNKNOWN ? "Unknown speaker" : `Speaker ${speaker}`;
}
