import { blueOf, greenOf, redOf } from '../../hardware/common/colour.ts';
import type { Rgb } from '../../hardware/common/units.ts';
import type { Machine } from '../../hardware/machine.ts';
import { DIRECT_BITS } from '../../hardware/memory/lookup-table.ts';
import type { RasterController } from '../../hardware/video/raster-controller.ts';
import { type Size, sizeWithin } from '../../software/imaging/shrink.ts';
import type { Point } from '../protocol/messages.ts';

/** One pixel's way from the memory to the glass. */
export interface PixelPath extends Point {
  readonly width: number;
  readonly address: number;
  readonly planes: number;
  /** The pixel's bits, and the index that they make once the hidden planes read as 0. */
  readonly stored: number;
  readonly index: number;
  /** What turns the index into gun levels. */
  readonly route: 'table' | 'direct' | 'solo';
  /** What the red, green and blue converters get, and how many bits each takes. */
  readonly codes: readonly number[];
  readonly gunBits: readonly number[];
  readonly colour: Rgb;
  /** What the guns got when the beam last passed. It differs if the table or the memory has changed since. */
  readonly lastScanned: Rgb;
}

function pixelUnderBeam({ scanLine, pattern, position, valueUnderBeam }: RasterController): Point | null {
  if (valueUnderBeam === null) return null;
  return { x: Math.min(pattern.mode.width - 1, Math.floor(position) % pattern.lineDots), y: pattern.rowOf(scanLine) };
}

/** Null off the screen, while the beam is blanked, and on a vector display. */
export function pixelPath(machines: readonly Machine[], machine: number, at: Point | 'beam'): PixelPath | null {
  const { display, frameBuffer, table, settings } = machines[machine] ?? machines[0];
  if (display.kind !== 'raster') return null;
  const point = at === 'beam' ? pixelUnderBeam(display) : at;
  if (!point || !frameBuffer.contains(point.x, point.y)) return null;
  const { width, planes } = frameBuffer;
  const address = point.y * width + point.x;
  // The beam reads the row as it was copied at the start of the line.
  const stored = at === 'beam' ? display.port.shiftRegister[point.x] : frameBuffer.shown[address];
  const index = stored & ~settings.hiddenPlanes;
  const colour = table.shownColourOf(index);
  const gunBits = DIRECT_BITS[planes] ?? [table.bitsPerGun, table.bitsPerGun, table.bitsPerGun];
  const codes = [redOf, greenOf, blueOf].map((of, gun) => Math.round((of(colour) * (2 ** gunBits[gun] - 1)) / 255));
  const scanLine = at === 'beam' ? display.scanLine : display.pattern.scanLinesOf(point.y)[0];
  const lastScanned = display.tube.levels[scanLine * width + point.x];
  const route = table.soloBit ? 'solo' : table.isDirect ? 'direct' : 'table';
  return { ...point, width, address, planes, stored, index, route, codes, gunBits, colour, lastScanned };
}

export interface TableView {
  /** Each has one element an entry, and so none for direct colour. */
  readonly colours: Int32Array;
  /** Pixels of the page on show that read the entry. */
  readonly uses: Uint32Array;
  /** The entry that an edit must name. It differs once the table has been cycled. */
  readonly homes: Int32Array;
  /** Different colours that the guns made over the last frame. */
  readonly coloursOnTube: number;
  /** Writes since the first picture was complete. */
  readonly pixelWrites: number;
  readonly tableWrites: number;
}

export function tableView([machine]: readonly Machine[]): TableView {
  const { frameBuffer, table, settings, display, firstPictureWrites } = machine;
  const { overlay } = table;
  const colours = overlay?.shown.slice() ?? new Int32Array(0);
  const uses = new Uint32Array(colours.length);
  const homes = colours.map((_, entry) => overlay?.homeOf(entry) ?? entry);
  const { shown } = frameBuffer;
  const visible = ~settings.hiddenPlanes;
  if (overlay) for (let address = 0; address < shown.length; address++) uses[shown[address] & visible]++;
  return {
    colours,
    uses,
    homes,
    coloursOnTube: display.kind === 'raster' ? countColours(display.tube.levels) : 0,
    pixelWrites: frameBuffer.writes - (firstPictureWrites?.pixels ?? 0),
    tableWrites: table.writes - (firstPictureWrites?.entries ?? 0),
  };
}

/** One bit for each colour there is. */
const seen = new Int32Array(2 ** 24 / 32);

function countColours(colours: Int32Array): number {
  seen.fill(0);
  let count = 0;
  for (let at = 0; at < colours.length; at++) {
    const colour = colours[at];
    count += (~seen[colour >> 5] >> colour) & 1;
    seen[colour >> 5] |= 1 << colour;
  }
  return count;
}

export interface PlanePictures extends Size {
  /** For each plane from the lowest, top row first: the share of a patch's bits that are set, from 0 to 255. */
  readonly planes: readonly Uint8Array[];
}

/** A patch is read from at most this many pixels a side, which is one whole tile of the ordered dither. */
const PATCH_SIDE = 4;

/** Four bits spread to a byte each, so that one addition counts four planes. */
const SPREAD = Int32Array.from({ length: 16 }, (_, bits) => (bits * 0x204081) & 0x01010101);

/** The planes of the page on show, each as a picture that fits `room`. */
export function planePictures([{ frameBuffer }]: readonly Machine[], room: Size): PlanePictures {
  const { width, height } = sizeWithin(frameBuffer, room);
  const { shown, width: rowLength } = frameBuffer;
  const [stepX, stepY] = [rowLength / width, frameBuffer.height / height];
  const side = Math.min(PATCH_SIDE, Math.floor(stepX), Math.floor(stepY));
  const planes = Array.from({ length: frameBuffer.planes }, () => new Uint8Array(width * height));
  for (let lowest = 0; lowest < planes.length; lowest += 4) {
    const group = planes.slice(lowest, lowest + 4);
    for (let y = 0; y < height; y++) {
      const rowStart = Math.floor((height - 1 - y) * stepY) * rowLength;
      for (let x = 0; x < width; x++) {
        const counts = countPatch(shown, rowStart + Math.floor(x * stepX), rowLength, side, lowest);
        for (let plane = 0; plane < group.length; plane++) {
          group[plane][y * width + x] = (255 * ((counts >> (8 * plane)) & 255)) / (side * side);
        }
      }
    }
  }
  return { width, height, planes };
}

function countPatch(pixels: Int32Array, corner: number, rowLength: number, side: number, lowest: number): number {
  let counts = 0;
  for (let row = corner; row < corner + side * rowLength; row += rowLength) {
    for (let at = row; at < row + side; at++) counts += SPREAD[(pixels[at] >> lowest) & 15];
  }
  return counts;
}
