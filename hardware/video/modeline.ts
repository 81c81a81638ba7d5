/** Reads an X11 modeline, as xorg.conf, `cvt`, `gtf`, `xrandr --newmode` and the X server's log write it. */
import { InputError } from '../input-error.ts';
import { didYouMean } from '../suggest.ts';
import type { Sweep, VideoMode } from './video-mode.ts';

const MAX_MODELINE_LENGTH = 1000;
/** The most dots in a line, or lines in a frame, blanking included. */
const MAX_TOTAL = 16384;

const FORM = 'Modeline "name" MHz hdisp hsyncstart hsyncend htotal vdisp vsyncstart vsyncend vtotal flags';
const HORIZONTAL_FIELDS = ['hdisp', 'hsyncstart', 'hsyncend', 'htotal'];
const VERTICAL_FIELDS = ['vdisp', 'vsyncstart', 'vsyncend', 'vtotal'];
/** Composite sync changes the cable and not the timing, so those flags are taken and have no effect. */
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
const DECIMAL = /^(\d+(\.\d*)?|\.\d+)$/;

function refuse(reason: string): never {
  throw new InputError(`Modeline: ${reason}`);
}

export function parseModeline(text: string): Omit<VideoMode, 'aspect'> {
  if (text.length > MAX_MODELINE_LENGTH) refuse(`it is longer than ${MAX_MODELINE_LENGTH} characters.`);
  const { name, words } = splitWords(text);
  if (words.length < 9)
    refuse(`it needs a clock and eight counts, but has ${words.length} values. The form is ${FORM}`);
  if (!DECIMAL.test(words[0]) || Number(words[0]) === 0) {
    refuse(`the pixel clock must be a number of MHz above 0, not "${words[0]}".`);
  }
  const horizontal = readSweep(words.slice(1, 5), HORIZONTAL_FIELDS);
  const frame = readSweep(words.slice(5, 9), VERTICAL_FIELDS);
  const flags = readFlags(words.slice(9));
  const interlaced = flags.has('Interlace');
  const doubleScan = flags.has('DoubleScan');
  const scanned = doubleScan ? doubled(frame) : frame;
  return {
    name: name || `${horizontal.active}x${frame.active}${interlaced ? 'i' : ''}`,
    width: horizontal.active,
    height: frame.active,
    pixelClockHz: Number(`${words[0]}e6`),
    horizontal,
    vertical: interlaced ? fieldOf(scanned) : scanned,
    interlaced,
    doubleScan,
    hSyncPositive: flags.has('+HSync'),
    vSyncPositive: flags.has('+VSync'),
  };
}

/** The name, and the words after it. The keyword and the name may each be missing. */
function splitWords(text: string): { name: string; words: string[] } {
  const plain = text
    .replace(/[“”]/g, '"')
    .replace(/[−–]/g, '-')
    // The X server's log puts the rate after the name and the line rate at the end: "800x600"x60.3 … (37.9 kHz e)
    .replace(/"x[\d.]+|\([^()"]*\)\s*$/g, (found) => (found.startsWith('"') ? '"' : ''));
  const all = (plain.match(/"[^"]*"|#.*|[^\s#]+/g) ?? []).filter((word) => !word.startsWith('#'));
  const words = all.slice(all.findIndex((word) => /^(modeline|--newmode)$/i.test(word)) + 1);
  const named = words.length > 0 && !/^[-+]?[\d.,]+$/.test(words[0]);
  return named ? { name: words[0].replaceAll('"', ''), words: words.slice(1) } : { name: '', words };
}

function readSweep(words: string[], fields: string[]): Sweep {
  const counts = words.map((word, index) => {
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= MAX_TOTAL) return Number(word);
    return refuse(`${fields[index]} must be a whole number from 1 to ${MAX_TOTAL}, not "${word}".`);
  });
  const [active, syncStart, syncEnd, total] = counts;
  const [activeText, startText, endText, totalText] = fields.map((field, index) => `${field} (${counts[index]})`);
  if (syncStart < active) refuse(`${startText} is less than ${activeText}: the sync pulse would start in the picture.`);
  if (syncEnd <= syncStart) refuse(`${endText} must be more than ${startText}: there would be no sync pulse.`);
  if (total < syncEnd) refuse(`${totalText} is less than ${endText}: the sweep would end before its sync pulse.`);
  return { active, frontPorch: syncStart - active, sync: syncEnd - syncStart, backPorch: total - syncEnd };
}

function readFlags(words: string[]): Set<string> {
  const flags = new Set<string>();
  for (const word of words) {
    const flag = FLAGS.find((known) => known.toLowerCase() === word.toLowerCase());
    flags.add(flag ?? refuse(`"${word}" is not a flag.${didYouMean(word, FLAGS)}`));
  }
  for (const sync of ['HSync', 'VSync']) {
    if (flags.has(`+${sync}`) && flags.has(`-${sync}`)) refuse(`it has both +${sync} and -${sync}.`);
  }
  return flags;
}

function doubled({ active, frontPorch, sync, backPorch }: Sweep): Sweep {
  return { active: 2 * active, frontPorch: 2 * frontPorch, sync: 2 * sync, backPorch: 2 * backPorch };
}

/**
 * One field of an interlaced frame, less the half line that every interlaced field adds.
 * An even total, as `cvt -i` writes, leaves a half in the back porch, so that the rate is the modeline's own.
 */
function fieldOf(frame: Sweep): Sweep {
  if (frame.active < 2) refuse('vdisp must be 2 or more to be shared between two fields.');
  const blankLines = (frame.frontPorch + frame.sync + frame.backPorch - 1) / 2;
  const frontPorch = Math.floor(frame.frontPorch / 2);
  const sync = Math.max(1, Math.floor(frame.sync / 2));
  const backPorch = blankLines - frontPorch - sync;
  if (backPorch < 0) refuse('vtotal leaves no room after the sync pulse for the half line of an interlaced field.');
  return { active: frame.active / 2, frontPorch, sync, backPorch };
}
