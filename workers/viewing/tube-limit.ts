/** The last stage of one tube's frames: it passes each of the viewer's pictures through the flash limit. */
import type { Picture } from '../../hardware/common/picture.ts';
import type { TubeFrame, View } from '../protocol/messages.ts';
import { FlashGuard, type TubePicture } from './flash-limit/flash-guard.ts';
import { dimRegion, WHOLE_PICTURE } from './flash-limit/region.ts';

/** What a viewer took, before the flash limit. It is plain data, so it can come from another worker. */
export interface Shot extends Pick<TubeFrame, 'look' | 'standInHz' | 'status' | 'loupe'> {
  /** Null where the picture is the same as the last. */
  readonly tube: TubePicture | null;
  /** Whether the last picture was of another machine. */
  readonly isOfNewMachine: boolean;
}

/** What the flash limit did to a picture. */
type Limiting = Pick<TubeFrame, 'isLimiting' | 'window'> & { readonly isSmoothed: boolean };

const NOT_LIMITING: Limiting = { isLimiting: false, window: null, isSmoothed: false };

export class TubeLimit {
  private guard?: FlashGuard;
  private neighbour?: TubeLimit;
  private limiting = NOT_LIMITING;

  /** For two tubes that may be shown side by side, so that their flashes add up. */
  static pair(): TubeLimit[] {
    const [first, second] = [new TubeLimit(), new TubeLimit()];
    first.neighbour = second;
    second.neighbour = first;
    return [first, second];
  }

  /** True while the output would still change for an unchanged input, so pictures must keep coming. */
  isSettling({ isLimited, loupe }: View): boolean {
    return isLimited && this.guard?.isSettling(loupe !== null) === true;
  }

  /** Changes the shot's pictures in place. */
  deliver({ tube, loupe, isOfNewMachine, look, standInHz, status }: Shot, view: View): TubeFrame {
    this.guard ??= new FlashGuard(view.sampleSeed ?? 0, () => this.neighbour?.guard);
    if (isOfNewMachine) this.guard.startAfresh();
    if (tube) {
      this.limiting = view.isLimited ? withinLimit(this.guard, tube, loupe?.picture) : inFull(tube, loupe?.picture);
    }
    const { isLimiting, isSmoothed, window } = this.limiting;
    const pictures = { picture: tube?.picture ?? null, glow: tube?.glow ?? null, loupe };
    // Smoothing takes a stand-in away with the flashes, and its label would blink with them.
    return { ...pictures, look, standInHz: isSmoothed ? null : standInHz, isLimiting, window, status };
  }
}

function withinLimit(guard: FlashGuard, tube: TubePicture, loupe?: Picture): Limiting {
  const { isSmoothed, trueRegion } = guard.limitTube(tube);
  if (loupe) guard.limitLoupe(loupe, tube.wallMs);
  if (trueRegion === WHOLE_PICTURE) return NOT_LIMITING;
  const isFaint = tube.flicker !== null && tube.flicker !== 'trail';
  return { isLimiting: isSmoothed || isFaint, isSmoothed, window: trueRegion };
}

function inFull({ picture, flicker }: TubePicture, loupe?: Picture): Limiting {
  if (flicker === null || flicker === 'trail') return NOT_LIMITING;
  dimRegion(picture, WHOLE_PICTURE, flicker.deepening);
  if (loupe) dimRegion(loupe, WHOLE_PICTURE, flicker.deepening);
  return NOT_LIMITING;
}
