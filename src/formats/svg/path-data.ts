import { NUMBER } from './css/quantities.ts';
import type { ImportLog } from './limits.ts';
import type { SvgElement } from './xml.ts';

export type Command = [letter: string, ...operands: number[]];

const FAULTY_DATA = 'the rest of a path, after a fault in its data';

const OPERAND_COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/** Reads path data up to its first fault, as a browser does. svgpath's own reader is quadratic in a run of operands. */
export function parsePathData(data: string, element: SvgElement, log: ImportLog): Command[] {
  const commands: Command[] = [];
  let index = 0;
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = index;
    const found = token.exec(data);
    if (found) index = token.lastIndex;
    return found?.[1];
  };
  let letter = /^\s*m/i.test(data) ? 'M' : undefined;
  while (letter) {
    const written = take(LETTER);
    if (!written && /z/i.test(letter)) break;
    letter = written ?? letter;
    const command: Command = [letter];
    for (let operand = 0; operand < OPERAND_COUNTS[letter.toLowerCase()]; operand++) {
      const isFlag = /a/i.test(letter) && (operand === 3 || operand === 4);
      command.push(Number(take(isFlag ? FLAG : OPERAND)));
    }
    if (command.slice(1).some((operand) => !Number.isFinite(operand))) break;
    commands.push(command);
    log.spend('points', 1);
    letter = letter === 'M' ? 'L' : letter === 'm' ? 'l' : letter;
    if (take(END) !== undefined) return commands;
  }
  if (!/^(none)?$/.test(data.trim())) log.leaveOut(FAULTY_DATA, element);
  return commands;
}

const LETTER = /[\s,]*([mlhvcsqtaz])/iy;
const FLAG = /[\s,]*([01])/y;
const OPERAND = new RegExp(`[\\s,]*(${NUMBER.source})`, 'iy');
const END = /[\s,]*()$/y;

/** Reads the `points` of a polygon or a polyline, up to the first fault. */
export function parsePointList(element: SvgElement, log: ImportLog): number[] {
  const text = element.attributes.get('points') ?? '';
  const numbers: number[] = [];
  let index = 0;
  OPERAND.lastIndex = 0;
  for (let found = OPERAND.exec(text); found; found = OPERAND.exec(text)) {
    numbers.push(Number(found[1]));
    index = OPERAND.lastIndex;
  }
  if (/[^\s,]/.test(text.slice(index))) log.leaveOut(FAULTY_DATA, element);
  return numbers;
}
