/**
 * Finds a video mode in the text around it: xorg.conf, the output of `cvt` or `gtf`, an `xrandr` script, the X server's
 * log, or MiSTer.ini. A file, a flag and the page's field all come through here, so they take the same texts.
 */
import { InputError } from '../common/input-error.ts';

/** A modeline has a name, which may be empty, and then words for its clock, its counts and its flags. */
export interface ModelineWords {
  readonly name: string;
  readonly words: readonly string[];
}

/** A modeline has a clock and eight counts. */
export const MODELINE_VALUES = 9;

const KEYWORD = /^(modeline|--newmode)$/i;
/** A text field joins pasted lines into one, so these words end a modeline as a new line does. */
const NEXT_COMMAND = /^(modeline|xrandr|sudo|option|endsection|&&|\|\|?)$/i;
const FLAG_OR_NUMBER = /^([-+]?[chv]sync|interlace|doublescan|composite|hskew|vscan|\d+)$/i;
const MISTER_LINE = /^(?:\[\w+\]\s*)?video_mode(?:_pal|_ntsc)?\s*=(.*)/i;
const MISTER_FORM = 'video_mode=hact,hfp,hs,hbp,vact,vfp,vs,vbp,kHz';

/** These patterns match lines that only a video mode has. None of them is a line of the display language. */
const SIGNS_OF_MODE = [
  /^modeline\s+["“'\w]/i,
  /^(\$\s*)?(sudo\s+)?xrandr\s.*--newmode\s/,
  /^[[(].*\bModeline\s+"/,
  /^video_mode(_pal|_ntsc)?\s*=\s*\d+\s*,/i,
  /^HTimings\s+\d/i,
];
const BARE_MODELINE = /^(["“][^"”]*["”]\s+)?[\d.]+(\s+\d+){8}(\s+[-+−–]?[a-z].*)?$/i;

export function refuse(reason: string): never {
  throw new InputError(`Modeline: ${reason}`);
}

/** Returns whether a file with these trimmed lines is meant as a video mode, though it may be a faulty one. */
export function holdsModeline(lines: readonly string[]): boolean {
  const uncommented = lines.filter((line) => !line.startsWith('#'));
  if (uncommented.length === 1 && BARE_MODELINE.test(uncommented[0])) return true;
  return uncommented.some((line) => SIGNS_OF_MODE.some((sign) => sign.test(line)));
}

/** Returns the first mode of a text, as one plain line. */
export function modelineIn(text: string): string {
  const { name, words } = wordsOfModeline(text);
  return ['Modeline', `"${name}"`, ...words].join(' ');
}

export function wordsOfModeline(text: string): ModelineWords {
  const lines = linesOf(text);
  const hasKeyword = lines.some((words) => words.some((word) => KEYWORD.test(word)));
  return (hasKeyword ? undefined : (fromModeSection(lines) ?? fromMister(lines))) ?? fromModeline(lines);
}

/** Returns the words of each line, without comments. A line with no words is dropped. */
function linesOf(text: string): string[][] {
  const plain = text
    .replace(/[“”]/g, '"')
    .replace(/[−–]/g, '-')
    .replace(/\\\r?\n/g, ' ')
    // The X server's log puts the rate after the name and the line rate at the end: "800x600"x60.3 … (37.9 kHz e)
    .replace(/"x[\d.]+|\([^()"\n]*\)[^\S\n]*$/gm, (found) => (found.startsWith('"') ? '"' : ''))
    // A text field joins the comment that cvt writes to the modeline below it.
    .replace(/^\s*#[^\r\n]*?(?=\bModeline\s[^\r\n]*$)/, '');
  return plain
    .split(/[\r\n]+/)
    .map((line) => line.match(/"[^"]*"|'[^']*'|(?:[#;]|\/\/).*|(?:(?!\/\/)[^\s#;])+/g) ?? [])
    .map((words) => words.filter((word) => !/^([#;]|\/\/)/.test(word)))
    .filter((words) => words.length > 0);
}

const unquoted = (word: string): string => word.replace(/^'|'$|"/g, '');

function fromModeline(lines: string[][]): ModelineWords {
  const all = lines.flatMap((words) => words.map((word, at) => ({ word, startsLine: at === 0 })));
  const rest = all.slice(all.findIndex(({ word }) => KEYWORD.test(word)) + 1);
  const isNamed = rest.length > 0 && !/^[-+]?[\d.,]+$/.test(rest[0].word);
  const values = rest.slice(Number(isNamed));
  // A modeline that was wrapped continues on the next line.
  const end = values.findIndex(
    ({ word, startsLine }, at) =>
      NEXT_COMMAND.test(word) || (startsLine && at > 0 && !FLAG_OR_NUMBER.test(unquoted(word))),
  );
  const words = (end < 0 ? values : values.slice(0, end)).map(({ word }) => unquoted(word));
  return { name: isNamed ? unquoted(rest[0].word) : '', words };
}

/** Reads the long form of xorg.conf, from `Mode "name"` to `EndMode`. */
function fromModeSection(lines: string[][]): ModelineWords | undefined {
  const end = lines.findIndex(([keyword]) => /^endmode$/i.test(keyword));
  const section = end < 0 ? lines : lines.slice(0, end);
  const entry = (name: string): string[] =>
    section.findLast(([keyword]) => keyword.toLowerCase() === name)?.map(unquoted) ?? [];
  if (entry('htimings').length === 0) return undefined;
  const values = ['dotclock', 'htimings', 'vtimings', 'flags'].flatMap((name) => entry(name).slice(1));
  return { name: entry('mode')[1] ?? '', words: [...values, ...entry('hskew'), ...entry('vscan')] };
}

/** MiSTer gives the length of each phase where X11 gives its end, and its clock last, in kHz. */
function fromMister(lines: string[][]): ModelineWords | undefined {
  const settings = lines.flatMap((words) => MISTER_LINE.exec(words.join(' '))?.[1] ?? []);
  if (settings.length === 0) return undefined;
  const lists = settings.map((setting) => setting.split(',').map((field) => field.trim()));
  const fields = lists.find((list) => list.length >= MODELINE_VALUES) ?? lists[0];
  const isNumber = (field: string): boolean => /^\d+$/.test(field);
  const numbers = fields.filter(isNumber).map(Number);
  // Two more numbers may give the polarities of the syncs.
  if (numbers.length !== MODELINE_VALUES && numbers.length !== MODELINE_VALUES + 2) {
    refuse(`MiSTer’s form is read only with its whole timing, as ${MISTER_FORM}.`);
  }
  const polarities = numbers.slice(MODELINE_VALUES).map((bit, at) => (bit ? '+' : '-') + ['HSync', 'VSync'][at]);
  const values = [numbers[8] / 1000, ...runningTotals(numbers.slice(0, 4)), ...runningTotals(numbers.slice(4, 8))];
  const flags = fields.filter((field) => field !== '' && !isNumber(field));
  return { name: '', words: [...values.map(String), ...polarities, ...flags] };
}

function runningTotals(lengths: number[]): number[] {
  return lengths.map((_, at) => lengths.slice(0, at + 1).reduce((total, length) => total + length));
}
