import type { Picture } from '../../hardware/common/picture.ts';
import { blankPicture } from '../../hardware/common/picture.ts';
import type { Shutter } from '../../hardware/crt/shutters.ts';
import type { VectorFilm } from '../../hardware/crt/vector-film.ts';
import { TubeCamera } from '../../hardware/instruments/observer.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Point, TubeFrame } from '../protocol/messages.ts';
import { addRasterGhost, addVectorGhost } from './ghost.ts';
import { cropForLoupe, LOUPE_ASPECT, LOUPE_WIDTH_PX, loupeViewport } from './loupe.ts';
import { addTwitter } from './twitter.ts';

interface CameraSettings {
  readonly shutter: Shutter;
  readonly gain: number;
  /** How far the detail of the even and of the odd lines is dimmed. */
  readonly twitter?: readonly [number, number];
  readonly hasGhost: boolean;
}

/** The two cameras on one tube: one for the whole picture, and one behind the loupe. */
export class Cameras {
  private readonly whole = new TubeCamera();
  private readonly loupe = new TubeCamera();

  /** Fills `picture` with the tube's light, and gives the loupe's picture where it is aimed somewhere. */
  take(machine: Machine, settings: CameraSettings, picture: Picture, aim: Point | null): TubeFrame['loupe'] {
    const { display, mode } = machine;
    const { shutter, gain, twitter, hasGhost } = settings;
    const drawBackdrop = hasGhost ? (film: VectorFilm) => addVectorGhost(machine, film) : undefined;
    this.whole.take(machine, { shutter, gain, drawBackdrop }, picture);
    if (twitter) addTwitter(picture, twitter);
    if (hasGhost && display.kind === 'raster') addRasterGhost(display, picture);
    if (!aim) return null;

    const viewport = loupeViewport(mode, aim);
    if (display.kind === 'raster') return { picture: cropForLoupe(mode, picture, aim), viewport };
    const detail = blankPicture(LOUPE_WIDTH_PX, LOUPE_WIDTH_PX / LOUPE_ASPECT);
    return { picture: this.loupe.take(machine, { shutter, gain, viewport, drawBackdrop }, detail), viewport };
  }
}
