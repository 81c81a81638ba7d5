import { levelOfLight } from '../common/colour.ts';
import type { Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import { developRaster } from '../crt/raster-picture.ts';
import { peakOf } from '../crt/shutters.ts';
import type { Machine } from '../machine.ts';
import type { RasterDisplay } from '../video-system.ts';
import { exposeRaster } from './raster-exposure.ts';
import { surveyOf } from './raster-survey.ts';
import type { Advance, Shot, TubeLight } from './tube-light.ts';

export class RasterLight implements TubeLight {
  constructor(
    private readonly machine: Machine,
    private readonly display: RasterDisplay,
  ) {}

  pictureSize(): { width: number; height: number } {
    const { mode, scanLines } = this.display.pattern;
    return { width: mode.width, height: scanLines };
  }

  peak(): number {
    const { phosphor, decays } = this.display.tube;
    return peakOf(phosphor, decays);
  }

  layerLevels(): readonly number[] {
    return surveyOf(this.display.tube).layerLevels;
  }

  twitterShare(): number {
    return this.machine.mode.interlaced ? surveyOf(this.display.tube).twitterShare : 0;
  }

  take({ shutter, gain = 1 }: Shot, picture: Picture): void {
    developRaster(this.display.tube, shutter, this.display.position, gain, picture);
  }

  /** A window shorter than a frame is dimmed until its brightest spot is white, so that the band behind the beam shows. */
  photograph(durationNs: Nanoseconds, picture: Picture, advance: Advance): void {
    const { machine, display } = this;
    const scanLines = Array.from({ length: picture.height }, (_, line) => line);
    const exposure = exposeRaster(machine, display, { left: 0, width: picture.width, scanLines }, durationNs, advance);
    const light = new Float32Array(picture.rgba.length);
    for (const [layer, { colour }] of display.tube.phosphor.layers.entries()) {
      for (let at = 0; at < light.length; at++) light[at] += exposure[layer][at >> 2] * (colour[at & 3] ?? 0);
    }
    const isShort = durationNs < 0.99 * display.frameNs;
    const gain = isShort ? 1 / light.reduce((brightest, value) => Math.max(brightest, value), 1) : 1;
    for (let at = 0; at < light.length; at++) picture.rgba[at] = (at & 3) === 3 ? 255 : levelOfLight(gain * light[at]);
  }

  probe(x: number, y: number, stepNs: Nanoseconds, count: number, advance: Advance): Float64Array {
    const { machine, display } = this;
    const patch = { left: Math.round(x), width: 1, scanLines: display.pattern.scanLinesOf(Math.round(y)) };
    const { layers } = display.tube.phosphor;
    return Float64Array.from({ length: count }, () => {
      const layerLight = exposeRaster(machine, display, patch, stepNs, advance).map(
        (spots, layer) => layers[layer].luminanceShare * spots.reduce((sum, light) => sum + light),
      );
      return Math.max(0, layerLight.reduce((sum, light) => sum + light) / patch.scanLines.length);
    });
  }
}
