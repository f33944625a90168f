const BAR_PITCH = 6;
const CHUNKS_A_BAR = 3;
const RANGE_DECIBELS = 50;

/** Draws the latest levels of the microphone as bars, with the newest on the right. */
export class Meter {
  /** @type {number[]} */
  #levels = [];
  #peak = 0;
  #chunks = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    new ResizeObserver(() => this.#draw()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.#draw();
  }

  /** @param {Int16Array} chunk */
  add(chunk) {
    this.#peak = chunk.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), this.#peak);
    if (++this.#chunks % CHUNKS_A_BAR === 0) {
      this.#levels.unshift(Math.max(0, 1 + (20 * Math.log10(this.#peak / 0x8000)) / RANGE_DECIBELS));
      this.#peak = 0;
      this.#draw();
    }
  }

  clear() {
    this.#levels = [];
    this.#draw();
  }

  #draw() {
    const { canvas } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    const bars = Math.floor(width / BAR_PITCH);
    this.#levels.splice(bars);
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext("2d");
    if (!pen) {
      return;
    }
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = getComputedStyle(canvas).color;
    for (let bar = 0; bar < bars; bar++) {
      const level = this.#levels[bar] ?? 0;
      const tall = Math.max(2, level * level * height);
      pen.globalAlpha = 0.3 + 0.7 * level;
      pen.fillRect((bars - 1 - bar) * BAR_PITCH, (height - tall) / 2, BAR_PITCH / 2, tall);
    }
  }
}
