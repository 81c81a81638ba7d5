/**
 * Through a shutter that ignores age, all the strokes of a pass are weighted alike. So a busy pass is painted once, as
 * the dose that each gun leaves. Those planes then serve both for the picture and, a refresh later, for the afterglow.
 * A pass needs only one plane if the tube has one gun, or if all its strokes have one colour.
 */
import type { Tint, TintedPlane } from './film-kernels.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import type { StrokeList } from './stroke-list.ts';
import { StrokePainter } from './stroke-painter.ts';
import { UNIT_TINTS, type VectorFilm } from './vector-film.ts';

/**
 * Painting leaves out faint light, and kept planes may later be shown at any exposure. So everything on them is this
 * many times too bright.
 */
export const HEADROOM = 1000;

/** The dose of one layer of the phosphor is a plane's value times `share`. */
interface LayerDose {
  readonly plane: Float32Array;
  readonly share: number;
}

export class PaintedPass {
  /** There is one for each layer. */
  readonly doses: readonly LayerDose[];

  /** Paints a pass that is complete, in place of the one that the film held. */
  constructor(
    private readonly strokes: StrokeList,
    private readonly phosphor: Phosphor,
    private readonly film: VectorFilm,
  ) {
    const colour = phosphor.guns === 1 ? 0xffffff : strokes.onlyColour;
    const drives = phosphor.layers.map((_, layer) => (colour === null ? 1 : driveOf(phosphor, colour, layer)));
    const strongest = Math.max(...drives);
    const paintedLayers = colour === null ? [0, 1, 2] : [drives.indexOf(strongest)];
    const sources = paintedLayers.map((layer, plane) => ({ layer, tint: UNIT_TINTS[plane] }));
    film.pass.clear(sources.length, film.grid);
    const painter = new StrokePainter(phosphor, film.pass, sources);
    painter.weigh(() => HEADROOM, 0);
    painter.paintSpan({ strokes, fromNs: 0, toNs: Infinity, sinceNs: 0 }, null);
    const { planes } = film.pass;
    this.doses = drives.map((drive, layer) => ({
      plane: planes[colour === null ? layer : 0],
      share: drive && drive / strongest / HEADROOM,
    }));
  }

  isOf(strokes: StrokeList, phosphor: Phosphor, film: VectorFilm): boolean {
    return this.strokes === strokes && this.phosphor === phosphor && this.film === film;
  }

  /** The planes as they look where a unit of dose gives each layer this much light. */
  tinted(lightOf: (layer: number) => number): TintedPlane[] {
    const tints = new Map<Float32Array, Tint>();
    for (const [layer, { plane, share }] of this.doses.entries()) {
      const light = share * lightOf(layer);
      const [red, green, blue] = this.phosphor.layers[layer].colour;
      const sum = tints.get(plane) ?? [0, 0, 0];
      tints.set(plane, [sum[0] + light * red, sum[1] + light * green, sum[2] + light * blue]);
    }
    return Array.from(tints, ([plane, tint]) => ({ plane, tint }));
  }
}
