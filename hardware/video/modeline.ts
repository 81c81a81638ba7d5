/** This file reads the timing that an X11 modeline describes. modeline-text.ts finds its words. */

import type { AxisTiming, VideoMode } from '../bus/video-mode.ts';
import { didYouMean } from '../common/suggest.ts';
import { MODELINE_VALUES, refuse, wordsOfModeline } from './modeline-text.ts';

export const MAX_MODELINE_LENGTH = 1000;
/** This limits the dots in a line and the lines in a frame, blanking included. */
const MAX_TOTAL = 16384;
/** A VGA can scan a row 32 times at most, before DoubleScan. */
const MAX_VSCAN = 32;

const FORM = 'Modeline "name" MHz hdisp hsyncstart hsyncend htotal vdisp vsyncstart vsyncend vtotal flags';
const HORIZONTAL_FIELDS = ['hdisp', 'hsyncstart', 'hsyncend', 'htotal'];
const VERTICAL_FIELDS = ['vdisp', 'vsyncstart', 'vsyncend', 'vtotal'];
/** Composite sync changes the cable and not the timing, so those flags are accepted and have no effect. */
const FLAGS = [
  'Interlace',
  'DoubleScan',
  '+HSync',
  '-HSync',
  '+VSync',
  '-VSync',
  'Composite',
  'CSync',
  '+CSync',
  '-CSync',
];
/**
 * A number follows each of these flags, up to the limit given here. HSkew makes up for a real card's internal delays.
 * This card has none, so HSkew is accepted and has no effect.
 */
const COUNTED_FLAGS: Readonly<Record<string, number>> = { HSkew: MAX_TOTAL, VScan: MAX_VSCAN };
const ALL_FLAGS = [...FLAGS, ...Object.keys(COUNTED_FLAGS)];
const DECIMAL = /^(\d+(\.\d*)?|\.\d+)$/;

export function parseModeline(text: string): Omit<VideoMode, 'aspect'> {
  if (text.length > MAX_MODELINE_LENGTH) refuse(`it is longer than ${MAX_MODELINE_LENGTH} characters.`);
  const { name, words } = wordsOfModeline(text);
  if (words.length < MODELINE_VALUES)
    refuse(`it needs a clock and eight counts, but has ${words.length} values. The form is ${FORM}`);
  if (!DECIMAL.test(words[0]) || Number(words[0]) === 0) {
    refuse(`the pixel clock must be a number of MHz above 0, not "${words[0]}".`);
  }
  const horizontal = readAxisTiming(words.slice(1, 5), HORIZONTAL_FIELDS);
  const frame = readAxisTiming(words.slice(5, 9), VERTICAL_FIELDS);
  const flags = readFlags(words.slice(MODELINE_VALUES));
  const interlaced = flags.has('Interlace');
  const doubleScan = flags.has('DoubleScan');
  const vScan = flags.get('VScan') || 1;
  const scanned = repeated(frame, (doubleScan ? 2 : 1) * vScan);
  return {
    name: name || `${horizontal.active}x${frame.active}${interlaced ? 'i' : ''}`,
    width: horizontal.active,
    height: frame.active,
    pixelClockHz: Number(`${words[0]}e6`),
    horizontal,
    vertical: interlaced ? fieldOf(scanned) : scanned,
    interlaced,
    doubleScan,
    vScan,
    hSyncPositive: flags.has('+HSync'),
    vSyncPositive: flags.has('+VSync'),
  };
}

function readAxisTiming(words: string[], fields: string[]): AxisTiming {
  const counts = words.map((word, index) => {
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= MAX_TOTAL) return Number(word);
    return refuse(`${fields[index]} must be a whole number from 1 to ${MAX_TOTAL}, not "${word}".`);
  });
  const [active, syncStart, syncEnd, total] = counts;
  const [activeText, startText, endText, totalText] = fields.map((field, index) => `${field} (${counts[index]})`);
  if (syncStart < active) refuse(`${startText} is less than ${activeText}: the sync pulse would start in the picture.`);
  if (syncEnd <= syncStart) refuse(`${endText} must be more than ${startText}: there would be no sync pulse.`);
  if (total < syncEnd) refuse(`${totalText} is less than ${endText}: the timing would end before its sync pulse.`);
  return { active, frontPorch: syncStart - active, sync: syncEnd - syncStart, backPorch: total - syncEnd };
}

/** Returns each flag that is given, with its number, or with 0 if it takes none. */
function readFlags(words: string[]): Map<string, number> {
  const flags = new Map<string, number>();
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const flag = ALL_FLAGS.find((known) => known.toLowerCase() === word.toLowerCase());
    if (!flag) refuse(`"${word}" is not a flag.${didYouMean(word, ALL_FLAGS)}`);
    flags.set(flag, flag in COUNTED_FLAGS ? readCount(flag, words[++at]) : 0);
  }
  for (const sync of ['HSync', 'VSync']) {
    if (flags.has(`+${sync}`) && flags.has(`-${sync}`)) refuse(`it has both +${sync} and -${sync}.`);
  }
  return flags;
}

function readCount(flag: string, word = ''): number {
  if (/^\d+$/.test(word) && Number(word) <= COUNTED_FLAGS[flag]) return Number(word);
  return refuse(`${flag} needs a whole number from 0 to ${COUNTED_FLAGS[flag]} after it.`);
}

/** Returns the timing of a frame in which each line is scanned `times` times. */
function repeated({ active, frontPorch, sync, backPorch }: AxisTiming, times: number): AxisTiming {
  return { active: times * active, frontPorch: times * frontPorch, sync: times * sync, backPorch: times * backPorch };
}

/**
 * Returns one field of an interlaced frame, without the half line that every interlaced field adds. An even total, as
 * `cvt -i` writes, leaves a half in the back porch, so that the rate is the modeline's own.
 */
function fieldOf(frame: AxisTiming): AxisTiming {
  if (frame.active < 2) refuse('vdisp must be 2 or more to be shared between two fields.');
  const blankLines = (frame.frontPorch + frame.sync + frame.backPorch - 1) / 2;
  const frontPorch = Math.floor(frame.frontPorch / 2);
  const sync = Math.max(1, Math.floor(frame.sync / 2));
  const backPorch = blankLines - frontPorch - sync;
  if (backPorch < 0) refuse('vtotal leaves no room after the sync pulse for the half line of an interlaced field.');
  return { active: frame.active / 2, frontPorch, sync, backPorch };
}
