/** Reads PBM, PGM and PPM, as text or binary, and PAM. Samples are taken as sRGB, as a PNG's are. */
import type { Picture } from '../../../hardware/common/picture.ts';
import { decodeText, latin1Of } from '../text.ts';
import { quoted, Words } from '../words.ts';
import { type NetpbmHeader, parseNetpbmHeader, withoutComments } from './netpbm-header.ts';
import { damaged, type NetpbmType, type PictureOptions } from './picture-header.ts';
import { pictureFromRows } from './picture-rows.ts';

/** A binary file's header, comments included, must end within this many bytes. */
const LONGEST_HEADER = 2 ** 16;
const RETURN = 13;
const NEW_LINE = 10;

/** Fills `samples` with those of the next row. */
type RowReader = (samples: Uint16Array, y: number) => void;

export function readNetpbm(bytes: Uint8Array, type: NetpbmType, options: PictureOptions = {}): Picture {
  const start = latin1Of(bytes, LONGEST_HEADER);
  const isBinary = /^\s*P[4-7]/.test(start);
  const text = withoutComments(isBinary ? start : decodeText(bytes));
  if (!isBinary && /^\s*P[4-7]/.test(text)) {
    throw damaged(type, 'its bytes were saved as text, as PowerShell’s > does. Write it to a file in binary mode');
  }
  const header = parseNetpbmHeader(text, type);
  const readRow = isBinary ? binaryRows(pixelBytes(bytes, header), header) : textRows(text, header);
  const samples = new Uint16Array(header.width * header.depth);
  const paint = (y: number, rgba: Uint8ClampedArray): void => {
    readRow(samples, y);
    paintRow(header, samples, rgba);
  };
  return pictureFromRows(header, paint, options);
}

function paintRow({ type, width, depth, maxval }: NetpbmHeader, samples: Uint16Array, rgba: Uint8ClampedArray): void {
  const gunStep = depth >= 3 ? 1 : 0;
  for (let x = 0; x < width; x++) {
    const from = x * depth;
    const opacity = depth % 2 === 0 ? samples[from + depth - 1] / maxval : 1;
    for (let gun = 0; gun < 3; gun++) {
      // In a PBM, 1 is black ink.
      const sample = type === 'PBM' ? 1 - samples[from] : samples[from + gun * gunStep];
      rgba[4 * x + gun] = Math.round((255 * sample * opacity) / maxval);
    }
  }
}

function cutShort({ type, width, height }: NetpbmHeader, pixels: number): Error {
  return damaged(type, `it is cut short, with ${Math.floor(pixels)} of its ${width} × ${height} pixels`);
}

function badSample({ depth, maxval }: NetpbmHeader, sample: string, at: number, y: number): string {
  const pixel = `pixel ${Math.floor(at / depth)} of row ${y}, counted from 0 at the top left,`;
  return `${pixel} has ${sample}, which is not a whole number from 0 to ${maxval}`;
}

function textRows(text: string, header: NetpbmHeader): RowReader {
  const { type, width, depth, maxval } = header;
  const words = new Words(text, header.end);
  const take = type === 'PBM' ? characterTaker(words) : () => words.take();
  return (samples, y) => {
    for (let at = 0; at < samples.length; at++) {
      const word = take();
      if (word === '') throw cutShort(header, y * width + at / depth);
      const sample = Number(word);
      if (!Number.isInteger(sample) || sample < 0 || sample > maxval) {
        throw damaged(type, badSample(header, quoted(word), at, y), words.place);
      }
      samples[at] = sample;
    }
  };
}

/** A text PBM needs no spaces between its digits. */
function characterTaker(words: Words): () => string {
  let word = '';
  let at = 0;
  return () => {
    if (at >= word.length) [word, at] = [words.take(), 0];
    return word.charAt(at++);
  };
}

function rowBytesOf({ type, width, depth, maxval }: NetpbmHeader): number {
  return type === 'PBM' ? Math.ceil(width / 8) : width * depth * (maxval > 255 ? 2 : 1);
}

/**
 * A C program on Windows that opens its file with "w" and not "wb" writes a carriage return before every byte of 10, in
 * the header and the pixels alike. They are removed if that gives exactly the right length.
 */
function pixelBytes(bytes: Uint8Array, header: NetpbmHeader): Uint8Array {
  const length = rowBytesOf(header) * header.height;
  const data = bytes.subarray(header.end + 1);
  if (bytes[header.end] !== RETURN || data[0] !== NEW_LINE || data.length === length) return data;
  const afterLineEnd = data.subarray(1);
  const mended = afterLineEnd.filter((byte, at) => byte !== RETURN || afterLineEnd[at + 1] !== NEW_LINE);
  return mended.length === length ? mended : afterLineEnd;
}

function binaryRows(data: Uint8Array, header: NetpbmHeader): RowReader {
  const { type, width, height, maxval } = header;
  const rowBytes = rowBytesOf(header);
  if (data.length < rowBytes * height) throw cutShort(header, (data.length * width) / rowBytes);
  return (samples, y) => {
    const row = data.subarray(y * rowBytes);
    for (let at = 0; at < samples.length; at++) {
      if (type === 'PBM') samples[at] = (row[at >> 3] >> (7 - (at & 7))) & 1;
      else samples[at] = maxval > 255 ? (row[2 * at] << 8) | row[2 * at + 1] : row[at];
      if (samples[at] > maxval) throw damaged(type, badSample(header, String(samples[at]), at, y));
    }
  };
}
