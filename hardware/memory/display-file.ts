/**
 * The display file: one pass of a vector display as a flat list of moves and strokes, with no loops or variables.
 * It is what such a display keeps in memory and refreshes from, as a raster does from its frame buffer.
 * Not emulated: its binary encoding. Sizes are counted as a display list's are, at 2 bytes an opcode or operand.
 */
import type { BeamPath } from '../bus/work.ts';
import { COPY, type Copier } from '../common/snapshot.ts';
import type { Rgb } from '../common/units.ts';

/** An end point is two instructions, such as LDXA x and LDYAL y. The others are COLOR r, g, b and SPEED share. */
export const BYTES = { endpoint: 8, colour: 8, speed: 4 } as const;

/** A file begins with this colour and speed, as a display list does. */
export const FIRST_COLOUR: Rgb = 0xffffff;
export const FULL_SPEED = 1;

/** The beam goes to an end point dark (M), to plot a point there (P), or drawing a line (L). */
const ACTIONS = ['M', 'P', 'L'] as const;
const [MOVE, POINT, LINE] = ACTIONS.keys();

export interface FileEntry {
  readonly action: (typeof ACTIONS)[number];
  readonly x: number;
  readonly y: number;
  readonly colour: Rgb;
  readonly speed: number;
  readonly sourceLine: number;
}

const FIELDS = 6;
/** A pass that never ends must not fill the memory. End points past this many are counted, and not kept. */
export const MAX_KEPT_ENDPOINTS = 500_000;

export class DisplayFile {
  bytes = 0;
  endpoints = 0;
  /** Single precision holds a colour exactly, and a coordinate on the screen to a thousandth of a pixel. */
  private fields = new Float32Array(FIELDS * 64);
  private lastX = Number.NaN;
  private lastY = Number.NaN;
  private colour = FIRST_COLOUR;
  private speed = FULL_SPEED;

  /** The room that is not in use is left out of a snapshot. */
  [COPY](copier: Copier): this {
    return copier.copyFields(this, { fields: this.fields.slice(0, FIELDS * (this.length + 1)) });
  }

  /** How many entries can be read. */
  get length(): number {
    return Math.min(this.endpoints, MAX_KEPT_ENDPOINTS);
  }

  clear(): void {
    this.bytes = this.endpoints = 0;
    this.lastX = this.lastY = Number.NaN;
    this.colour = FIRST_COLOUR;
    this.speed = FULL_SPEED;
  }

  /** Adds a path, and gives the entry of its first point. A path that starts where the last one ended needs no move. */
  add(path: BeamPath): number {
    const { points, colour, speed } = path;
    if (colour !== this.colour) this.bytes += BYTES.colour;
    if (speed !== this.speed) this.bytes += BYTES.speed;
    this.colour = colour;
    this.speed = speed;
    if (points.length === 2) this.push(POINT, path, 0);
    else if (points[0] !== this.lastX || points[1] !== this.lastY) this.push(MOVE, path, 0);
    const first = this.endpoints - 1;
    for (let at = 2; at < points.length; at += 2) this.push(LINE, path, at);
    this.lastX = points[points.length - 2];
    this.lastY = points[points.length - 1];
    return first;
  }

  entry(index: number): FileEntry {
    const [action, x, y, colour, speed, sourceLine] = this.fields.subarray(FIELDS * index, FIELDS * (index + 1));
    return { action: ACTIONS[action], x, y, colour, speed, sourceLine };
  }

  private push(action: number, { points, colour, speed, sourceLine }: BeamPath, at: number): void {
    const start = FIELDS * this.endpoints;
    this.bytes += BYTES.endpoint;
    if (++this.endpoints > MAX_KEPT_ENDPOINTS) return;
    if (start === this.fields.length) this.grow();
    const { fields } = this;
    fields[start] = action;
    fields[start + 1] = points[at];
    fields[start + 2] = points[at + 1];
    fields[start + 3] = colour;
    fields[start + 4] = speed;
    fields[start + 5] = sourceLine;
  }

  private grow(): void {
    const larger = new Float32Array(2 * this.fields.length);
    larger.set(this.fields);
    this.fields = larger;
  }
}
