/** A PLY file has a header that describes lists of elements, and then their values, as text or binary. */
import { InputError } from '../../../hardware/common/input-error.ts';
import { viewOf } from '../pictures/picture-header.ts';
import { decodeText, latin1Of, startsWith } from '../text.ts';
import { numberOf, quoted, Words } from '../words.ts';
import { checkMeshFileSize } from './mesh-limits.ts';

/** A binary file's header, comments included, must end within this many bytes. */
const LONGEST_HEADER = 2 ** 16;

interface NumberType {
  readonly bytes: number;
  readonly getter: `get${'Int' | 'Uint'}${8 | 16 | 32}` | `getFloat${32 | 64}`;
  /** This value means full brightness in a colour of this type. */
  readonly fullColour: number;
}

const TYPES: readonly [names: string[], type: NumberType][] = [
  [['char', 'int8'], { bytes: 1, getter: 'getInt8', fullColour: 255 }],
  [['uchar', 'uint8'], { bytes: 1, getter: 'getUint8', fullColour: 255 }],
  [['short', 'int16'], { bytes: 2, getter: 'getInt16', fullColour: 255 }],
  [['ushort', 'uint16'], { bytes: 2, getter: 'getUint16', fullColour: 65_535 }],
  [['int', 'int32'], { bytes: 4, getter: 'getInt32', fullColour: 255 }],
  [['uint', 'uint32'], { bytes: 4, getter: 'getUint32', fullColour: 255 }],
  [['float', 'float32'], { bytes: 4, getter: 'getFloat32', fullColour: 1 }],
  [['double', 'float64'], { bytes: 8, getter: 'getFloat64', fullColour: 1 }],
];

export interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** Only a list has a type for its count. */
  readonly countType?: NumberType;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

/** Reads the values after the header, in their order. */
export interface Values {
  /** Gives undefined at the end of the file. */
  take(type: NumberType): number | undefined;
  /** This is called after each vertex, face or other item. */
  endItem(): void;
  /** Makes an error that points at the last value that was taken. */
  fault(message: string): InputError;
}

export const isPly = (bytes: Uint8Array): boolean =>
  startsWith(bytes, /^\s*ply[^\S\r\n]*[\r\n]\s*(format|comment|obj_info|element|$)/i);

export function parsePly(bytes: Uint8Array): { elements: Element[]; values: Values } {
  checkMeshFileSize('PLY', bytes.length);
  const start = latin1Of(bytes, LONGEST_HEADER);
  const isBinary = /^\s*format\s+binary/im.test(start);
  // A lone carriage return becomes one newline, so that offsets in the header are still offsets in the bytes.
  const words = new Words(isBinary ? start.replace(/\r(?!\n)/g, '\n') : decodeText(bytes));
  const { format, elements } = parseHeader(words);
  if (format === 'ascii') return { elements, values: textValues(words) };
  if (!isBinary) throw new InputError('This binary PLY file was saved as text, which has damaged it.');
  const lineEndBytes = /^\s*ply[^\S\r\n]*\r\n/i.test(start) && start.startsWith('\r\n', words.offset) ? 2 : 1;
  const data = bytes.subarray(words.offset + lineEndBytes);
  return { elements, values: binaryValues(data, format === 'binary_little_endian') };
}

function parseHeader(words: Words): { format: string; elements: Element[] } {
  const elements: Element[] = [];
  let format = '';
  for (let keyword = words.take().toLowerCase(); keyword !== 'end_header'; keyword = words.take().toLowerCase()) {
    if (keyword === '') throw new InputError('This PLY file is cut short: its header has no end_header.');
    const fields = words.takeRestOfLine().toLowerCase().split(/\s+/, 5);
    if (keyword === 'format') format = fields[0];
    else if (keyword === 'element') elements.push(parseElement(fields, words));
    else if (keyword === 'property') {
      if (elements.length === 0) throw words.fault('This property comes before any element.');
      elements[elements.length - 1].properties.push(parseProperty(fields, words));
    }
  }
  if (/^(ascii|binary_(little|big)_endian)$/.test(format)) return { format, elements };
  throw new InputError(
    `A PLY file’s format is ascii, binary_little_endian or binary_big_endian, not ${quoted(format)}.`,
  );
}

function parseElement([name, count = '']: string[], words: Words): Element {
  if (!/^\d{1,15}$/.test(count)) throw words.fault('An element needs a name and a count, as in "element vertex 8".');
  return { name, count: Number(count), properties: [] };
}

function parseProperty(fields: string[], words: Words): Property {
  const typeNamed = (name: string): NumberType => {
    const type = TYPES.find(([names]) => names.includes(name))?.[1];
    if (type) return type;
    throw words.fault(`${quoted(name)} is not one of PLY’s types: ${TYPES.map(([[usual]]) => usual).join(', ')}.`);
  };
  const isList = fields[0] === 'list';
  if (fields.length < (isList ? 4 : 2))
    throw words.fault('A property needs a type and a name, as in "property float x".');
  if (!isList) return { name: fields[1], type: typeNamed(fields[0]) };
  return { name: fields[3], countType: typeNamed(fields[1]), type: typeNamed(fields[2]) };
}

function textValues(words: Words): Values {
  return {
    take() {
      const word = words.take();
      if (word === '') return undefined;
      const value = numberOf(word);
      // An exporter may write NaN or infinity, which matters only if the value is used.
      if (!Number.isNaN(value) || /^[-+]?(nan|inf|1\.#)/i.test(word)) return value;
      throw words.fault(`${quoted(word)} is not a number.`);
    },
    endItem() {
      // A spare value would shift every later value to another property.
      if (/^[^#{]/.test(words.takeRestOfLine()))
        throw words.fault('This line does not have the values that the PLY header lists.');
    },
    fault: (message) => words.fault(message),
  };
}

function binaryValues(data: Uint8Array, isLittleEndian: boolean): Values {
  const view = viewOf(data);
  let at = 0;
  return {
    take({ bytes, getter }) {
      at += bytes;
      return at <= data.length ? view[getter](at - bytes, isLittleEndian) : undefined;
    },
    endItem: () => undefined,
    fault: (message) => new InputError(message),
  };
}

/** An item has one number for each plain property of its element, and a list for each list, in the header's order. */
export type Item = (number | number[])[];

export function* itemsOf({ name, count, properties }: Element, values: Values): Generator<Item> {
  for (let index = 0; index < count && properties.length > 0; index++) {
    const take = (type: NumberType): number => {
      const value = values.take(type);
      if (value !== undefined) return value;
      throw new InputError(`This PLY file is cut short: its ${quoted(name)} list has ${index} of its ${count} items.`);
    };
    const item = properties.map(({ type, countType }) => {
      if (!countType) return take(type);
      const length = take(countType);
      if (!Number.isInteger(length) || length < 0) throw values.fault(`A PLY list cannot have ${length} values.`);
      const list: number[] = [];
      while (list.length < length) list.push(take(type));
      return list;
    });
    values.endItem();
    yield item;
  }
}
