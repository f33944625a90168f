// Runs on the browser's audio thread, and hands the microphone's samples to the page in 16-bit chunks.

const CHUNKS_A_SECOND = 50;

class Capture extends AudioWorkletProcessor {
  chunk = new Int16Array(Math.round(sampleRate / CHUNKS_A_SECOND));
  filled = 0;

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    for (const sample of inputs[0][0] ?? []) {
      this.chunk[this.filled++] = Math.round(Math.max(-1, Math.min(1, sample)) * 0x7fff);
      if (this.filled === this.chunk.length) {
        this.port.postMessage(this.chunk);
        this.filled = 0;
      }
    }
    return true;
  }
}

registerProcessor("capture", Capture);
