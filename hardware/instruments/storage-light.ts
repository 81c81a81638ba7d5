import type { Picture } from '../common/picture.ts';
import type { Nanoseconds } from '../common/units.ts';
import type { StorageTube } from '../crt/storage-tube.ts';
import { onGlass } from '../crt/strokes.ts';
import type { Machine } from '../machine.ts';
import { FilmHolder } from './film-holder.ts';
import type { Advance, Shot, TubeLight } from './tube-light.ts';
import { vectorPictureSize } from './vector-light.ts';

/** A storage tube's light is steady, so every shutter sees the same, and nothing flickers. */
export class StorageLight implements TubeLight {
  constructor(
    private readonly machine: Machine,
    private readonly tube: StorageTube,
  ) {}

  pictureSize(vectorWidth: number): { width: number; height: number } {
    return vectorPictureSize(this.tube.mode, vectorWidth);
  }

  peak(): number {
    return 1;
  }

  layerLevels(): readonly number[] {
    return [0];
  }

  twitterShare(): number {
    return 0;
  }

  take({ viewport }: Pick<Shot, 'viewport'>, picture: Picture, holder: FilmHolder): void {
    const film = holder.load(picture, viewport);
    this.tube.expose(this.machine.nowNs, film);
    film.develop(picture);
  }

  /** The light at the middle of the window is taken for the whole window. */
  photograph(durationNs: Nanoseconds, picture: Picture, advance: Advance): void {
    advance(this.machine.nowNs + durationNs / 2);
    this.take({}, picture, new FilmHolder());
  }

  probe(x: number, y: number, stepNs: Nanoseconds, count: number, advance: Advance): Float64Array {
    const { machine, tube } = this;
    const [across, down] = onGlass(tube.mode, x, y);
    return Float64Array.from({ length: count }, () => {
      advance(machine.nowNs + stepNs);
      return Math.max(tube.storedAt(across, down), tube.flashAt(machine.nowNs));
    });
  }
}
