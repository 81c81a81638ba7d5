import { type Picture, wordsOf } from '../common/picture.ts';
import { FilmGrid, type GlassArea, WHOLE_SCREEN } from './film-grid.ts';
import type { Tint, TintedPlane } from './film-kernels.ts';
import { FilmMemory } from './film-memory.ts';
import { PlaneGroup } from './plane-group.ts';
import type { Stroke } from './strokes.ts';

export { type GlassArea, WHOLE_SCREEN };

/** As tints these show three planes as red, green and blue. As weights, each of them picks one plane of a group. */
export const UNIT_TINTS: readonly Tint[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Gathers the light of strokes in planes of linear light. Developing tints the planes, adds them, and gives sRGB. */
export class VectorFilm {
  grid: FilmGrid;
  readonly memory: FilmMemory;
  /** The light of this picture alone. It is red, green and blue, unless `useOneColour` has been called. */
  readonly light: PlaneGroup;
  /** These are kept from picture to picture, by `Afterglow` and by `PaintedPass`. */
  readonly afterglow: PlaneGroup;
  readonly pass: PlaneGroup;
  /** The kept planes that show in this picture. */
  underlays: TintedPlane[] = [];
  private tints = UNIT_TINTS;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.grid = new FilmGrid(width, height);
    this.memory = new FilmMemory(width, height, 8);
    this.light = new PlaneGroup(this.memory, 0, this.grid);
    this.afterglow = new PlaneGroup(this.memory, 3, this.grid);
    this.pass = new PlaneGroup(this.memory, 5, this.grid);
    this.aim(WHOLE_SCREEN);
  }

  /** Begins a blank picture of an area of the glass. */
  aim(viewport: GlassArea): void {
    this.grid = new FilmGrid(this.width, this.height, viewport);
    this.tints = UNIT_TINTS;
    this.underlays = [];
    this.light.clear(3, this.grid);
  }

  /** Makes the picture's light a single blank plane, which shows in this colour. */
  useOneColour(tint: Tint): void {
    this.tints = [tint];
    this.light.clear(1, this.grid);
  }

  get isWholeScreen(): boolean {
    return this.grid.viewport === WHOLE_SCREEN;
  }

  get sharpness(): number {
    return this.grid.sharpness;
  }

  /** Moves the spot along a stroke, between two shares of its length. A unit of dose gives this much light. */
  sweep(stroke: Stroke, from: number, to: number, red: number, green: number, blue: number): void {
    const { lightPerDose } = this.light;
    lightPerDose[0] = red;
    lightPerDose[1] = green;
    lightPerDose[2] = blue;
    this.light.paint(stroke, from, to);
  }

  /** Writes the light as sRGB. It stays on the film, and can be developed again at another gain. */
  develop(picture: Picture, gain = 1): void {
    const own = this.light.isBlank ? [] : this.light.planes.map((plane, index) => ({ plane, tint: this.tints[index] }));
    this.memory.develop([...own, ...this.underlays], gain, wordsOf(picture));
  }
}
