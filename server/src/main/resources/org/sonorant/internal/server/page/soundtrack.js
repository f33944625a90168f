/** @typedef {{type: string, start: number, body: number, end: number}} Box */

const HEADER_BYTES = 8;
const LONG_HEADER_BYTES = 16;

/**
 * Returns an MP4 or MOV video without its pictures, and when its sound starts, or nothing for any other file. Nothing is
 * decoded and only the index is read, so that a phone can do it for a video larger than its memory. The boxes are those
 * of ISO/IEC 14496-12.
 * @param {Blob} file
 */
export async function soundtrack(file) {
  const top = await boxes(file, 0, file.size);
  const movie = top.find((box) => box.type === "moov");
  // A fragmented file lists its chunks elsewhere.
  if (!movie || top.some((box) => box.type === "moof")) {
    return undefined;
  }
  const index = new DataView(await file.slice(movie.start, movie.end).arrayBuffer());
  const edges = top.map((box) => box.end);
  const soundChunks = [];
  let startSeconds = Infinity;
  for (const track of (await boxes(file, movie.body, movie.end)).filter((box) => box.type === "trak")) {
    const handler = await find(file, track, /mdia/, /hdlr/);
    const table = await find(file, track, /mdia/, /minf/, /stbl/, /stco|co64/);
    const isSound = handler && (await file.slice(handler.body + 8, handler.body + 12).text()) === "soun";
    for (const chunk of table ? chunks(index, table.body - movie.start, table.type === "co64") : []) {
      edges.push(chunk.start);
      if (isSound) {
        soundChunks.push(chunk);
      }
    }
    if (isSound) {
      startSeconds = Math.min(startSeconds, await leadingSeconds(file, movie, track));
    } else {
      new TextEncoder().encodeInto("free", new Uint8Array(index.buffer, track.start - movie.start + 4));
    }
  }

  // A chunk ends where the next of any track starts, which spares reading the sizes of its samples.
  const ends = new Map(edges.sort((a, b) => a - b).map((edge, at) => [edge, edges[at + 1] ?? edge]));
  const kind = file.slice(0, top[0].type === "ftyp" ? top[0].end : 0);
  // A size of 0 means that the box goes on to the file's end.
  const parts = [kind, index, "\0\0\0\0mdat"];
  let size = kind.size + index.byteLength + HEADER_BYTES;
  for (const chunk of soundChunks) {
    const part = file.slice(chunk.start, ends.get(chunk.start));
    chunk.moveTo(size);
    parts.push(part);
    size += part.size;
  }
  return soundChunks.length > 0 ? { content: new Blob(parts), startSeconds } : undefined;
}

/**
 * Returns how long a track is silent at first, which its edit list gives as an edit with the media time -1.
 * @param {Blob} file
 * @param {Box} movie
 * @param {Box} track
 */
async function leadingSeconds(file, movie, track) {
  const found = [await find(file, movie, /mvhd/), await find(file, track, /edts/, /elst/)];
  const [header, edits] = await Promise.all(
    found.map(async (box) => box && new DataView(await file.slice(box.body, box.end).arrayBuffer())),
  );
  if (!header || !edits || edits.getUint32(4) === 0) {
    return 0;
  }
  // Version 1 of each box has times of 64 bits.
  const ticksASecond = header.getUint32(header.getUint8(0) === 1 ? 20 : 12);
  const isWide = edits.getUint8(0) === 1;
  const ticks = isWide ? Number(edits.getBigUint64(8)) : edits.getUint32(8);
  return edits.getInt32(isWide ? 16 : 12) === -1 ? ticks / ticksASecond : 0;
}

/**
 * Lists the boxes that lie between two places, as far as they are well formed.
 * @param {Blob} file
 * @param {number} start
 * @param {number} end
 */
async function boxes(file, start, end) {
  /** @type {Box[]} */
  const found = [];
  while (start + LONG_HEADER_BYTES <= end) {
    const header = new DataView(await file.slice(start, start + LONG_HEADER_BYTES).arrayBuffer());
    const type = String.fromCharCode(...new Uint8Array(header.buffer, 4, 4));
    const isLong = header.getUint32(0) === 1;
    const size = isLong ? Number(header.getBigUint64(HEADER_BYTES)) : header.getUint32(0) || end - start;
    if (size < HEADER_BYTES || start + size > end) {
      break;
    }
    found.push({ type, start, body: start + (isLong ? LONG_HEADER_BYTES : HEADER_BYTES), end: start + size });
    start += size;
  }
  return found;
}

/**
 * @param {Blob} file
 * @param {Box | undefined} box
 * @param {RegExp[]} path the types of a box in it, of one in that, and so on
 */
async function find(file, box, ...path) {
  for (const type of path) {
    box = box && (await boxes(file, box.body, box.end)).find((inner) => type.test(inner.type));
  }
  return box;
}

/**
 * Reads a table of where a track's chunks start.
 * @param {DataView} index
 * @param {number} table
 * @param {boolean} isWide whether an entry has 64 bits
 */
function* chunks(index, table, isWide) {
  for (let entry = 0; entry < index.getUint32(table + 4); entry++) {
    const at = table + 8 + entry * (isWide ? 8 : 4);
    yield {
      start: isWide ? Number(index.getBigUint64(at)) : index.getUint32(at),
      moveTo: (/** @type {number} */ start) =>
        isWide ? index.setBigUint64(at, BigInt(start)) : index.setUint32(at, start),
    };
  }
}
