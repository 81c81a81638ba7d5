/** Paints strokes on a film, each as bright as its colour and its age make it. */
import type { Nanoseconds } from '../common/units.ts';
import type { Tint } from './film-kernels.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import type { PlaneGroup } from './plane-group.ts';
import { newStrokeBuffer, type StrokeList } from './stroke-list.ts';
import type { Stroke } from './strokes.ts';

/** Where age matters, a stroke is cut into pieces that each last this share of their age, or the shortest time. */
const AGE_TOLERANCE = 1 / 16;
const SHORTEST_PIECE_NS = 2000;
const NO_COLOUR = -1;

/** A source of light: the layer of the phosphor whose drive feeds it, and what it adds to each plane. */
interface Source {
  readonly layer: number;
  readonly tint: Tint;
}

/** The light that a source gives for a unit of dose at full drive, this long after the beam's visit. */
export type LightByAge = (source: number, ageNs: Nanoseconds) => number;

/** The strokes between two offsets of a pass. Their ages are counted as if the pass began `sinceNs` ago. */
export interface StrokeSpan {
  readonly strokes: StrokeList;
  readonly fromNs: Nanoseconds;
  readonly toNs: Nanoseconds;
  readonly sinceNs: Nanoseconds;
}

/** Only one painter at a time may use a group of planes. */
export class StrokePainter {
  /** Each source's light, as `weigh` last found it. */
  private readonly weights: Float64Array;
  /** The colour that the planes' `lightPerDose` is set for. */
  private colour = NO_COLOUR;

  /** @param sources the phosphor's own layers in their colours, unless others are given */
  constructor(
    private readonly phosphor: Phosphor,
    private readonly planes: PlaneGroup,
    private readonly sources: readonly Source[] = phosphor.layers.map(({ colour }, layer) => ({ layer, tint: colour })),
  ) {
    this.weights = new Float64Array(sources.length);
  }

  /** Sets each source's light for the strokes that follow, and gives the brightest. */
  weigh(lightOf: LightByAge, ageNs: Nanoseconds): number {
    let brightest = 0;
    for (let source = 0; source < this.weights.length; source++) {
      this.weights[source] = lightOf(source, ageNs);
      brightest = Math.max(brightest, this.weights[source]);
    }
    this.colour = NO_COLOUR;
    return brightest;
  }

  /** Paints the piece of a stroke between two shares of its length. */
  paint(stroke: Stroke, from: number, to: number): void {
    if (stroke.colour !== this.colour) this.setColour(stroke.colour);
    this.planes.paint(stroke, from, to);
  }

  /** @param lightOf null where age makes no difference, so that the last `weigh` holds for every stroke */
  paintSpan({ strokes, fromNs, toNs, sinceNs }: StrokeSpan, lightOf: LightByAge | null): void {
    const buffer = newStrokeBuffer();
    const end = strokes.indexFrom(toNs);
    let weighedAgeNs = Infinity;
    for (let index = Math.max(0, strokes.indexFrom(fromNs) - 1); index < end; index++) {
      const stroke = strokes.read(index, buffer);
      const { offsetNs, durationNs } = stroke;
      const endNs = Math.min(toNs, offsetNs + durationNs);
      for (let atNs = Math.max(fromNs, offsetNs); atNs < endNs; ) {
        let nextNs = endNs;
        if (lightOf) {
          const longestNs = Math.max(SHORTEST_PIECE_NS, (sinceNs - atNs) * AGE_TOLERANCE);
          nextNs = Math.min(endNs, atNs + longestNs);
          const ageNs = Math.max(1, sinceNs - (atNs + nextNs) / 2);
          if (weighedAgeNs - ageNs > longestNs / 4) {
            weighedAgeNs = ageNs;
            this.weigh(lightOf, ageNs);
          }
        }
        this.paint(stroke, (atNs - offsetNs) / durationNs, (nextNs - offsetNs) / durationNs);
        atNs = nextNs;
      }
    }
  }

  private setColour(colour: number): void {
    const { sources } = this;
    const { lightPerDose } = this.planes;
    this.colour = colour;
    lightPerDose[0] = lightPerDose[1] = lightPerDose[2] = 0;
    for (let source = 0; source < sources.length; source++) {
      const { layer, tint } = sources[source];
      const light = this.weights[source] * driveOf(this.phosphor, colour, layer);
      for (let plane = 0; plane < 3; plane++) lightPerDose[plane] += light * tint[plane];
    }
  }
}
