/**
 * This is the command's JPEG reader. jpeg-js is stricter than libjpeg, which browsers use, and does not detect a file's
 * colour space. So it is given a plain copy of the file, in which all that libjpeg would assume is written out.
 */
import { decode, encode } from 'jpeg-js';
import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import { shrink } from '../../../software/imaging/shrink.ts';
import { type JpegHeader, MARKERS, parseJpegHeader, type Segment, segmentsOf } from './jpeg-header.ts';
import { sizeToKeep, upright } from './orientation.ts';
import { damaged, MAX_PICTURE_PIXELS, type PictureOptions } from './picture-header.ts';

/** jpeg-js counts this much memory for a picture of the largest size with four full components. */
const JPEG_MEMORY_MB = 1500;
/**
 * Adobe's segment starts with its name, its version and two words of flags. The number of its colour transform follows.
 */
const ADOBE_START = [...new TextEncoder().encode('Adobe'), 0, 100, 0, 0, 0, 0];

export function readJpeg(bytes: Uint8Array, { screen }: PictureOptions): Picture {
  const header = parseJpegHeader(bytes);
  const stored = decoded(plainCopy(bytes, header), header);
  return upright(shrink(stored, sizeToKeep(stored, header.orientation, screen)), header.orientation);
}

function decoded(bytes: Uint8Array, { isLumaChroma }: JpegHeader): Picture {
  try {
    const limits = { maxResolutionInMP: MAX_PICTURE_PIXELS / 1e6, maxMemoryUsageInMB: JPEG_MEMORY_MB };
    const { width, height, data } = decode(bytes, { useTArray: true, colorTransform: isLumaChroma, ...limits });
    return { width, height, rgba: new Uint8ClampedArray(data.buffer as ArrayBuffer) };
  } catch {
    throw damaged('JPEG', 'its pixel data cannot be decoded');
  }
}

let standardTables: Segment[] | undefined;

/** A webcam's frames leave out the Huffman tables of the standard's Annex K, which the encoder of jpeg-js writes. */
function missingHuffmanTables(segments: readonly Segment[]): Segment[] {
  const isTables = ({ marker }: Segment): boolean => marker === MARKERS.huffmanTables;
  if (segments.some(isTables)) return [];
  // The encoder is slow to start, so it is asked only once.
  standardTables ??= [...segmentsOf(encode({ width: 1, height: 1, data: blankPicture(1, 1).rgba }).data)].filter(
    isTables,
  );
  return standardTables;
}

/** The copy has Huffman tables, no metadata but its colour space, and no padding between its segments. */
function plainCopy(bytes: Uint8Array, { isLumaChroma }: JpegHeader): Uint8Array {
  const adobe = { marker: MARKERS.adobe, data: Uint8Array.of(...ADOBE_START, Number(isLumaChroma)) };
  const segments = [...segmentsOf(bytes)];
  const start = [adobe, ...missingHuffmanTables(segments)].map(bytesOf);
  const copy = new Uint8Array(bytes.length + start.reduce((length, part) => length + part.length, 0));
  let length = 0;
  const append = (part: ArrayLike<number>): void => {
    copy.set(part, length);
    length += part.length;
  };
  for (const part of [[0xff, MARKERS.startOfImage], ...start]) append(part);
  for (const segment of segments) {
    if (segment.marker >= MARKERS.jfif || segment.data.length === 0) continue;
    append(bytesOf(segment));
    if (segment.scan) append(withoutFill(segment.scan));
  }
  append([0xff, MARKERS.endOfImage]);
  return copy.subarray(0, length);
}

function bytesOf({ marker, data }: Segment): Uint8Array {
  const bytes = new Uint8Array(4 + data.length);
  bytes.set([0xff, marker, (data.length + 2) >> 8, (data.length + 2) & 255]);
  bytes.set(data, 4);
  return bytes;
}

/** Any number of bytes of 255 may stand before a marker, even a restart marker inside a scan. */
function withoutFill(scan: Uint8Array): Uint8Array {
  const kept = new Uint8Array(scan.length);
  let length = 0;
  for (let at = 0; at < scan.length; at++) {
    if (scan[at] !== 0xff || (scan[at + 1] ?? 0xff) !== 0xff) kept[length++] = scan[at];
  }
  return kept.subarray(0, length);
}
