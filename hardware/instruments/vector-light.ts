import type { VideoMode } from '../bus/video-mode.ts';
import type { Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import { SECOND } from '../common/units.ts';
import { driveOf } from '../crt/guns.ts';
import type { Shutter } from '../crt/shutters.ts';
import { ONE_REFRESH, peakOf } from '../crt/shutters.ts';
import { SPOT_SIGMA } from '../crt/spot.ts';
import { onGlass } from '../crt/strokes.ts';
import type { GlassArea } from '../crt/vector-film.ts';
import { VectorFilm } from '../crt/vector-film.ts';
import { exposeVectors, vectorDecays } from '../crt/vector-picture.ts';
import type { VectorTube } from '../crt/vector-tube.ts';
import type { Machine } from '../machine.ts';
import type { VectorDisplay } from '../video-system.ts';
import type { FilmHolder } from './film-holder.ts';
import type { Advance, Shot, TubeLight } from './tube-light.ts';
import type { RunningTube } from './vector-exposure.ts';
import { exposeVectorWindow, probeVectors } from './vector-exposure.ts';

/** A thin line looks dimmer than an area of the same luminance, so a picture of one is exposed this much more. */
const LINE_EXPOSURE = 1.5;

export const vectorPictureSize = ({ aspect }: VideoMode, width: number): { width: number; height: number } => ({
  width,
  height: Math.max(1, Math.round(width / aspect)),
});

export class VectorLight implements TubeLight {
  constructor(
    private readonly machine: Machine,
    private readonly display: VectorDisplay,
    private readonly tube: VectorTube,
  ) {}

  pictureSize(vectorWidth: number): { width: number; height: number } {
    return vectorPictureSize(this.tube.mode, vectorWidth);
  }

  peak(): number {
    const { phosphor } = this.tube;
    return peakOf(phosphor, vectorDecays(phosphor, this.display.periodNs));
  }

  /** A list that cannot reach the fastest refresh gives less light. */
  layerLevels(): readonly number[] {
    const { phosphor, mode, wholePass } = this.tube;
    const duty = this.display.refreshHz / this.display.fastestRefreshHz;
    const areaPerCharge = SPOT_SIGMA * Math.sqrt(2 * Math.PI) * mode.aspect;
    const chargeOf = (layer: number): number => wholePass.weightedCharge((colour) => driveOf(phosphor, colour, layer));
    return phosphor.layers.map((_, layer) => chargeOf(layer) * areaPerCharge * duty);
  }

  twitterShare(): number {
    return 0;
  }

  take({ shutter, gain = 1, viewport, drawBackdrop }: Shot, picture: Picture, holder: FilmHolder): void {
    if (shutter === ONE_REFRESH && this.tube.isBetweenPasses(this.machine.nowNs) && !drawBackdrop) {
      this.filmOfRefresh(picture, viewport, holder).develop(picture, gain);
      return;
    }
    const film = holder.load(picture, viewport);
    drawBackdrop?.(film);
    this.expose(shutter, gain, film, holder);
    film.develop(picture);
  }

  /** A window shorter than a refresh is dimmed, so that the newest strokes are not all overexposed. */
  photograph(durationNs: Nanoseconds, picture: Picture, advance: Advance): void {
    const film = new VectorFilm(picture.width, picture.height);
    const dimming = Math.min(1, Math.sqrt((durationNs * this.display.fastestRefreshHz) / SECOND));
    exposeVectorWindow(this.running(advance), durationNs, dimming * LINE_EXPOSURE, film);
    film.develop(picture);
  }

  probe(x: number, y: number, stepNs: Nanoseconds, count: number, advance: Advance): Float64Array {
    return probeVectors(this.running(advance), ...onGlass(this.tube.mode, x, y), stepNs, count);
  }

  /** Flicker dims a refresh differently in each of the monitor's frames, but its strokes need painting only once. */
  private filmOfRefresh(picture: Picture, viewport: GlassArea | undefined, holder: FilmHolder): VectorFilm {
    const { tube } = this;
    const subject = [tube, tube.version, tube.isPassComplete, this.display.periodNs, JSON.stringify(viewport)];
    const exposed = holder.holding(picture, subject);
    if (exposed) return exposed;
    const film = holder.load(picture, viewport, subject);
    this.expose(ONE_REFRESH, 1, film, holder);
    return film;
  }

  private expose(shutter: Shutter, gain: number, film: VectorFilm, { kept }: FilmHolder): void {
    const exposure = gain * (LINE_EXPOSURE / Math.sqrt(film.sharpness));
    exposeVectors(this.tube, shutter, this.machine.nowNs, this.display.periodNs, exposure, film, kept);
  }

  private running(advanceTo: Advance): RunningTube {
    return { tube: this.tube, nowNs: this.machine.nowNs, fastestRefreshHz: this.display.fastestRefreshHz, advanceTo };
  }
}
