/** @typedef {{offset: number, time: number}} Edge where a frame starts, in bytes and in seconds */

const MPEG_RATES = [44100, 48000, 32000];
const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];
// The encoder's delay and the decoder's, which the server takes off a file that has a LAME frame.
const LAME_DELAY_SAMPLES = 576 + 529;
const MOST_STRAY_BYTES = 16 * 1024;

/**
 * Lists the frames of an MP3 or a bare AAC file, and the end of the last. These have no exact index, so a browser's
 * player guesses where a time lies, and at a variable bit rate it misses by seconds. Other files give an empty list.
 * @param {Blob} file
 */
export async function frameEdges(file) {
  // A video is not read whole only to find that it is one.
  const head = new Uint8Array(await file.slice(0, 4 * MOST_STRAY_BYTES).arrayBuffer());
  return tagSize(head, 0) > 0 || edgesIn(head).length > 0 ? edgesIn(new Uint8Array(await file.arrayBuffer())) : [];
}

/** @param {Uint8Array} bytes */
function edgesIn(bytes) {
  /** @type {Edge[]} */
  const edges = [];
  let offset = 0;
  let time = 0;
  let stray = 0;
  let isInStep = false;
  while (offset < bytes.length && stray < MOST_STRAY_BYTES + offset / 10) {
    const frame = frameAt(bytes, offset);
    // Any bytes may look like one header, but hardly like two in a row.
    isInStep = frame !== undefined && (isInStep || frameAt(bytes, offset + frame.size)?.rate === frame.rate);
    if (!frame || !isInStep) {
      const tag = tagSize(bytes, offset);
      stray += tag ? 0 : 1;
      offset += tag || 1;
    } else if (edges.length === 0 && /Xing|Info/.test(textAt(bytes, offset, 42))) {
      time = -LAME_DELAY_SAMPLES / frame.rate;
      offset += frame.size;
    } else {
      edges.push({ offset, time });
      time += frame.samples / frame.rate;
      offset += frame.size;
    }
  }
  const isMostlyFrames = edges.length > 0 && bytes.length - offset + stray < bytes.length / 2;
  return isMostlyFrames ? [...edges, { offset, time }] : [];
}

/**
 * Reads the header of a frame of MPEG audio layer III, or of ADTS.
 * @param {Uint8Array} bytes
 * @param {number} at
 */
function frameAt(bytes, at) {
  if (bytes[at] !== 0xff) {
    return undefined;
  }
  const [, kind, rates, ...rest] = bytes.subarray(at, at + 7);
  let frame;
  if ((kind & 0xe6) === 0xe2) {
    const version = (kind >> 3) & 3;
    const rate = MPEG_RATES[(rates >> 2) & 3] / [4, NaN, 2, 1][version];
    const [samples, kilobits] = version === 3 ? [1152, MPEG_1_KILOBITS] : [576, MPEG_2_KILOBITS];
    frame = { rate, samples, size: Math.floor((125 * samples * kilobits[rates >> 4]) / rate) + ((rates >> 1) & 1) };
  } else if ((kind & 0xf6) === 0xf0) {
    const size = ((rest[0] & 3) << 11) | (rest[1] << 3) | (rest[2] >> 5);
    frame = { rate: AAC_RATES[(rates >> 2) & 15], samples: 1024 * (1 + (rest[3] & 3)), size };
  }
  return frame?.rate && frame.size > 7 ? frame : undefined;
}

/**
 * Returns the size of an ID3v2 tag, or 0 if there is none.
 * @param {Uint8Array} bytes
 * @param {number} at
 */
function tagSize(bytes, at) {
  const isTag = textAt(bytes, at, 3) === "ID3" && bytes[at + 3] <= 4;
  return isTag ? 10 + bytes.subarray(at + 6, at + 10).reduce((size, digit) => 128 * size + digit, 0) : 0;
}

/**
 * @param {Uint8Array} bytes
 * @param {number} at
 * @param {number} length
 */
function textAt(bytes, at, length) {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}
