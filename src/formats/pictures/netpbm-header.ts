/** This file reads the header of a PBM, PGM, PPM or PAM file, as Netpbm's manual pages define it. */
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { quoted, Words } from '../words.ts';
import { checkPictureSize, damaged, type NetpbmType } from './picture-header.ts';

const LARGEST_MAXVAL = 65_535;

export interface NetpbmHeader extends Size {
  readonly type: NetpbmType;
  /** A pixel has 1 to 4 samples: grey, grey and alpha, three guns, or three guns and alpha. */
  readonly depth: number;
  /** This sample means full brightness. */
  readonly maxval: number;
  /** This is the offset of the one space or line end between the header and the pixels. */
  readonly end: number;
}

/** `text` begins with the file's two letters, such as P3, and has no comments left in it. */
export function parseNetpbmHeader(text: string, type: NetpbmType): NetpbmHeader {
  const words = new Words(text);
  words.take();
  const { width, height, depth, maxval } = type === 'PAM' ? readNamedFields(words) : readFields(words, type);
  checkPictureSize({ width, height });
  if (maxval < 1 || maxval > LARGEST_MAXVAL) {
    throw damaged(type, `its largest value must be from 1 to ${LARGEST_MAXVAL}, not ${maxval}`);
  }
  if (depth < 1 || depth > 4) throw new InputError(`The PAM file has ${depth} samples a pixel. Flyback reads 1 to 4.`);
  return { type, width, height, depth, maxval, end: words.offset };
}

/** A comment runs from # to the end of its line. Spaces take its place, so that no word moves. */
export function withoutComments(text: string): string {
  return text.replace(/#[^\r\n]*/g, (comment) => ' '.repeat(comment.length));
}

type Fields = Omit<NetpbmHeader, 'type' | 'end'>;

function readFields(words: Words, type: NetpbmType): Fields {
  const width = readCount(words, type, 'width');
  const height = readCount(words, type, 'height');
  const maxval = type === 'PBM' ? 1 : readCount(words, type, 'largest value');
  return { width, height, maxval, depth: type === 'PPM' ? 3 : 1 };
}

function readNamedFields(words: Words): Fields {
  const fields = { width: 0, height: 0, depth: 0, maxval: 0 };
  for (let name = words.take().toLowerCase(); name !== 'endhdr'; name = words.take().toLowerCase()) {
    if (name === '') throw damaged('PAM', 'its header has no ENDHDR');
    if (Object.hasOwn(fields, name)) fields[name as keyof Fields] = readCount(words, 'PAM', name);
    else words.takeRestOfLine();
  }
  return fields;
}

function readCount(words: Words, type: NetpbmType, what: string): number {
  const word = words.take();
  if (/^\d{1,10}$/.test(word)) return Number(word);
  if (word === '') throw damaged(type, `it ends before its ${what}`);
  throw damaged(type, `its ${what} must be a whole number, not ${quoted(word)}`, words.place);
}
