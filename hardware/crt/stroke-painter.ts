/** Putting strokes on a film, each as bright as its colour and its age make it. */
import type { Nanoseconds } from '../common/units.ts';
import { driveOf } from './guns.ts';
import type { Phosphor } from './phosphor.ts';
import { newStrokeBuffer, type StrokeList } from './stroke-list.ts';
import type { Stroke } from './strokes.ts';
import type { Tint, VectorFilm } from './vector-film.ts';

/** A stroke is cut into pieces whose ages differ by at most this share, or by the shortest piece. */
const AGE_TOLERANCE = 1 / 16;
const SHORTEST_PIECE_NS = 2000;

/** Something that a phosphor layer's drive lights up, and what it adds to a film's three channels. */
interface Source {
  readonly layer: number;
  readonly tint: Tint;
}

/** What lies between two offsets of a pass, whose start was (or counts as) `sinceNs` ago. */
export interface StrokeSpan {
  readonly strokes: StrokeList;
  readonly fromNs: Nanoseconds;
  readonly toNs: Nanoseconds;
  readonly sinceNs: Nanoseconds;
}

export class StrokePainter {
  /** The light of each source for a unit of drive. */
  private readonly lights: Float64Array;
  /** The channels' light for the colour last drawn, which is −1 once the lights have changed. */
  private readonly ink = new Float64Array(3);
  private colour = -1;

  /** @param sources the phosphor's own layers, unless others are given */
  constructor(
    private readonly phosphor: Phosphor,
    private readonly film: VectorFilm,
    private readonly sources: readonly Source[] = phosphor.layers.map(({ colour }, layer) => ({ layer, tint: colour })),
  ) {
    this.lights = new Float64Array(sources.length);
  }

  /** Sets each source's light, and gives the brightest. */
  weigh(lightOf: (source: number, ageNs: Nanoseconds) => number, ageNs: Nanoseconds): number {
    let brightest = 0;
    for (let source = 0; source < this.lights.length; source++) {
      this.lights[source] = lightOf(source, ageNs);
      brightest = Math.max(brightest, this.lights[source]);
    }
    this.colour = -1;
    return brightest;
  }

  sweep(stroke: Stroke, from: number, to: number): void {
    if (stroke.colour !== this.colour) this.mix(stroke.colour);
    this.film.sweep(stroke, from, to, this.ink[0], this.ink[1], this.ink[2]);
  }

  /** @param lightOf null where age makes no difference, and the last weighing holds */
  draw(
    { strokes, fromNs, toNs, sinceNs }: StrokeSpan,
    lightOf: ((source: number, ageNs: Nanoseconds) => number) | null,
  ): void {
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
        this.sweep(stroke, (atNs - offsetNs) / durationNs, (nextNs - offsetNs) / durationNs);
        atNs = nextNs;
      }
    }
  }

  private mix(colour: number): void {
    const { ink, sources } = this;
    this.colour = colour;
    ink[0] = ink[1] = ink[2] = 0;
    for (let source = 0; source < sources.length; source++) {
      const { layer, tint } = sources[source];
      const light = this.lights[source] * driveOf(this.phosphor, colour, layer);
      for (let channel = 0; channel < 3; channel++) ink[channel] += light * tint[channel];
    }
  }
}
