/** The display file of a vector display, written out as the register instructions that would draw it. */
import { blueOf, greenOf, redOf } from '../../hardware/common/colour.ts';
import { clamp } from '../../hardware/common/units.ts';
import type { Machine } from '../../hardware/machine.ts';
import { FIRST_COLOUR, type FileEntry, FULL_SPEED } from '../../hardware/memory/display-file.ts';

export interface ListedEndpoint {
  /** Its place in the file, from 0. */
  readonly index: number;
  /** What sets the colour and the speed, where they change here. */
  readonly before: readonly string[];
  /** The two instructions that load x and y. */
  readonly loads: readonly [string, string];
  readonly sourceLine: number;
}

export interface FileListing {
  /** Of the last whole pass. */
  readonly bytes: number;
  readonly endpoints: number;
  /** The end point that the beam is going to, or null while it waits. */
  readonly current: number | null;
  readonly rows: readonly ListedEndpoint[];
}

const number = (value: number): string => String(Number(value.toFixed(2)) + 0);

function settingsBefore({ colour, speed }: FileEntry, previous: FileEntry | null): string[] {
  const guns = [redOf(colour), greenOf(colour), blueOf(colour)];
  return [
    ...(colour === (previous?.colour ?? FIRST_COLOUR) ? [] : [`COLOR ${guns.join(', ')}`]),
    ...(speed === (previous?.speed ?? FULL_SPEED) ? [] : [`SPEED ${number(speed)}`]),
  ];
}

/**
 * Some end points of this pass. Those that the beam has not reached yet are taken from the last pass.
 * Null for a display that has no file: a raster, or a storage tube.
 * @param from the first to list, or null for the page of `count` that the beam is in
 */
export function listing(
  machines: readonly Machine[],
  machine: number,
  from: number | null,
  count: number,
): FileListing | null {
  const { display } = machines[machine];
  if (display.kind !== 'vector' || !display.isRefreshed) return null;
  const { beam, lastFile } = display;
  const length = Math.max(beam.file.length, lastFile.length);
  const entryAt = (index: number): FileEntry => (index < beam.file.length ? beam.file : lastFile).entry(index);
  const current = beam.entry;
  // Between two paths the beam waits at the last end point that it drew.
  const reached = current ?? Math.max(0, beam.file.length - 1);
  const first = clamp(from ?? reached - (reached % count), 0, Math.max(0, length - 1));
  const rows = Array.from({ length: Math.min(count, length - first) }, (_, offset): ListedEndpoint => {
    const index = first + offset;
    const entry = entryAt(index);
    const { action, x, y, sourceLine } = entry;
    const before = settingsBefore(entry, index > 0 ? entryAt(index - 1) : null);
    return { index, before, loads: [`LDXA ${number(x)}`, `LDYA${action} ${number(y)}`], sourceLine };
  });
  const { bytes, endpoints } = lastFile.endpoints > 0 ? lastFile : beam.file;
  return { bytes, endpoints, current, rows };
}
