import { report, withdraw } from "./problems.js";

const PAUSE_MILLIS = 2000;
const PATIENCE_MILLIS = 3000;
const MOST_MISSES = 4;
const NO_ANSWER = "The server does not answer. Waiting for it…";

/**
 * Notices a server that hangs. Its socket stays open, a page can't see pings, and silence brings no events, so it is
 * asked whether it lives. Misses are counted, and not seconds, since a browser slows the timers of a hidden tab.
 */
export class Watch {
  #misses = 0;
  #hasLived = false;
  #isOver = false;

  /** @param {(problem: Error) => void} onLost */
  constructor(onLost) {
    this.onLost = onLost;
    setTimeout(() => this.#check(), PAUSE_MILLIS);
  }

  /** Notes a sign of life. On a slow network, the question may wait behind an upload. */
  alive() {
    this.#hasLived = true;
    if (this.#misses > 0) {
      this.#misses = 0;
      withdraw(NO_ANSWER);
    }
  }

  end() {
    this.#isOver = true;
    withdraw(NO_ANSWER);
  }

  async #check() {
    if (!this.#hasLived && !this.#isOver) {
      await fetch("live", { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MILLIS) }).then(
        () => this.alive(),
        () => {},
      );
    }
    if (this.#isOver) {
      return;
    }
    if (!this.#hasLived) {
      report(NO_ANSWER);
      if (++this.#misses === MOST_MISSES) {
        this.onLost(new Error("The server has stopped answering. The text so far is kept. Check it, and try again."));
      }
    }
    this.#hasLived = false;
    setTimeout(() => this.#check(), PAUSE_MILLIS);
  }
}
