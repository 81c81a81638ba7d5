/** Makes the frames of one tube: takes its light as the view asks, adds the ghost, and passes the flash limit last. */
import { type EyePlan, planEye } from '../hardware/crt/eye.ts';
import { flickerSceneOf, observe, peakLight, pictureSizeFor, twitterShareOf } from '../hardware/crt/observer.ts';
import { INSTANT, ONE_REFRESH, type Shutter, trail } from '../hardware/crt/shutters.ts';
import type { Machine } from '../hardware/machine.ts';
import { blankPicture, type Picture } from '../hardware/picture.ts';
import { SECOND } from '../hardware/units.ts';
import { FlashLimiter } from './flash-limiter.ts';
import { addRasterGhost, addVectorGhost } from './ghost.ts';
import { glowOf } from './glow.ts';
import { pixelTimeOf } from './goals.ts';
import { cropForLoupe, LOUPE_ASPECT, LOUPE_WIDTH_PX, loupeViewport, spotOf } from './loupe.ts';
import { statusOf } from './machine-status.ts';
import type { FrameRequest, Point, TubeFrame, View } from './protocol.ts';
import { safeStandIn } from './safe-stand-in.ts';
import { addTwitter } from './twitter.ts';

export type Plan = EyePlan | { readonly kind: 'camera' };

/** How fast simulated time is seen to pass, and whether it is passing at all. */
interface Motion {
  readonly speed: number;
  readonly isRunning: boolean;
}

interface Exposure {
  readonly gain: number;
  /** How far the detail of the even and of the odd lines is dimmed. */
  readonly twitter?: readonly [number, number];
}

/** The camera is stopped down by this power of the peak, which leaves the spot a little overexposed and its tail visible. */
const CAMERA_STOP = -0.7;
/** Faster than this, a loupe that went with the spot would be a blur. */
const FASTEST_FOLLOWED_PIXELS_A_SECOND = 150;
const MOST_SPARE_BUFFERS = 3;

export class Viewer {
  /** When the picture last changed, by the monitor's clock. */
  changedMs = -Infinity;
  private readonly limiter = new FlashLimiter();
  private readonly loupeLimiter = new FlashLimiter();
  private spare: ArrayBuffer[] = [];
  private shown: { machine: Machine; key: string } | null = null;
  private isLimiting = false;
  private loupeRest: Point | null = null;
  /** Of the stand-in, in turns. It is counted up, so that a change of its rate makes no jump. */
  private phase = 0;
  private phaseMs = 0;

  /** For two tubes that may be shown side by side. */
  static pair(): Viewer[] {
    const [first, second] = [new Viewer(), new Viewer()];
    first.limiter.neighbour = second.limiter;
    second.limiter.neighbour = first.limiter;
    return [first, second];
  }

  static plan(machine: Machine, { view, monitorHz }: FrameRequest, speed: number): Plan {
    if (machine.display.tube.kind === 'storage') return { kind: 'steady', twitterDepth: 0, standInHz: 0 };
    if (view.observer === 'camera') return { kind: 'camera' };
    return planEye({ ...flickerSceneOf(machine), speed, monitorHz, twitterShare: twitterShareOf(machine) });
  }

  recycle(buffers: readonly ArrayBuffer[]): void {
    this.spare = [...this.spare, ...buffers].slice(-MOST_SPARE_BUFFERS);
  }

  /** The page has a new canvas, or has lost its picture. */
  forgetPicture(): void {
    this.shown = null;
  }

  frame(machine: Machine, truePlan: Plan, { view, wallMs }: FrameRequest, motion: Motion): TubeFrame {
    const plan = view.isLimited && truePlan.kind !== 'camera' ? safeStandIn(truePlan) : truePlan;
    const shutter = shutterFor(machine, plan);
    const { gain, twitter } = this.exposureFor(machine, plan, wallMs, motion.isRunning);
    const gains = [gain, gain] as const;
    const loupe = this.aimLoupe(machine, view, motion);
    const isStandIn = plan.kind === 'stand-in' || (plan.kind === 'steady' && plan.twitterDepth > 0);
    const facts = {
      look: plan.kind,
      standInHz: isStandIn && motion.isRunning ? plan.standInHz : null,
      status: statusOf(machine),
    };

    const key = JSON.stringify([lightKeyOf(machine, shutter), shutter.followsBeam && plan, gain, twitter, view, loupe]);
    const isSettling = view.isLimited && (this.limiter.settling || (loupe !== null && this.loupeLimiter.settling));
    const isTurnedDown = plan !== truePlan && motion.isRunning;
    if (this.shown?.machine === machine && this.shown.key === key && !isSettling) {
      return { ...facts, picture: null, glow: null, loupe: null, isLimiting: isTurnedDown };
    }
    this.shown = { machine, key };
    this.changedMs = wallMs;

    const { display, mode } = machine;
    const hasGhost = view.ghost && shutter.followsBeam;
    const picture = this.newPicture(machine, view);
    if (hasGhost) addVectorGhost(machine, picture);
    observe(machine, shutter, gains, picture);
    if (twitter) addTwitter(picture, twitter);
    if (hasGhost && display.kind === 'raster') addRasterGhost(display, picture);

    let magnified: TubeFrame['loupe'] = null;
    if (loupe) {
      const viewport = loupeViewport(mode, loupe);
      const detail =
        display.kind === 'raster'
          ? cropForLoupe(mode, picture, loupe)
          : blankPicture(LOUPE_WIDTH_PX, LOUPE_WIDTH_PX / LOUPE_ASPECT);
      if (hasGhost) addVectorGhost(machine, detail, viewport);
      if (display.kind === 'vector') observe(machine, shutter, gains, detail, viewport);
      if (view.isLimited) this.loupeLimiter.limit(detail, wallMs, LOUPE_WIDTH_PX, LOUPE_ASPECT);
      magnified = { picture: detail, viewport };
    }
    this.isLimiting = view.isLimited && this.limiter.limit(picture, wallMs, view.shownWidthPx, mode.aspect);
    const glow = display.kind === 'raster' ? glowOf(picture, 0.2, 90) : glowOf(picture, 0.9, 70);
    // Smoothing takes a stand-in away with the flashes, and its label would blink with them.
    const standInHz = this.isLimiting ? null : facts.standInHz;
    return { ...facts, standInHz, picture, glow, loupe: magnified, isLimiting: this.isLimiting || isTurnedDown };
  }

  private newPicture(machine: Machine, view: View): Picture {
    const { width, height } = pictureSizeFor(machine, view.vectorWidth);
    const index = this.spare.findIndex((buffer) => buffer.byteLength === 4 * width * height);
    if (index < 0) return blankPicture(width, height);
    return { width, height, rgba: new Uint8ClampedArray(this.spare.splice(index, 1)[0]) };
  }

  private exposureFor(machine: Machine, plan: Plan, wallMs: number, isRunning: boolean): Exposure {
    const sinceMs = wallMs - this.phaseMs;
    this.phaseMs = wallMs;
    if (plan.kind === 'camera') return { gain: peakLight(machine) ** CAMERA_STOP };
    if (plan.kind === 'trail' || !isRunning) return { gain: 1 };
    this.phase = (this.phase + (plan.standInHz * sinceMs) / 1000) % 1;
    const dip = (1 - Math.cos(2 * Math.PI * this.phase)) / 2;
    const gain = plan.kind === 'stand-in' ? 1 - plan.depth * dip : 1;
    return plan.twitterDepth > 0
      ? { gain, twitter: [plan.twitterDepth * dip, plan.twitterDepth * (1 - dip)] }
      : { gain };
  }

  private aimLoupe(machine: Machine, { loupe }: View, motion: Motion): Point | null {
    if (loupe === null) return null;
    const pixelsASecond = (motion.speed * SECOND) / pixelTimeOf(machine);
    const isFollowing = loupe === 'follow' && (!motion.isRunning || pixelsASecond <= FASTEST_FOLLOWED_PIXELS_A_SECOND);
    if (loupe !== 'follow' || isFollowing) this.loupeRest = loupe === 'follow' ? spotOf(machine) : loupe;
    return this.loupeRest ?? { x: machine.mode.width / 2, y: machine.mode.height / 2 };
  }
}

function shutterFor(machine: Machine, plan: Plan): Shutter {
  if (plan.kind === 'camera') return INSTANT;
  if (plan.kind !== 'trail') return ONE_REFRESH;
  return trail(plan.eyeTauNs, peakLight(machine), machine.display.tube.phosphor.guns === 3);
}

/** Changes whenever the light through this shutter may have. */
function lightKeyOf({ display, nowNs }: Machine, shutter: Shutter): unknown {
  const isWriting = display.kind === 'vector' && display.isDrawing;
  return [
    display.tube.version,
    shutter.followsBeam || isWriting ? nowNs : 0,
    shutter.followsBeam && display.kind === 'raster' && display.version,
  ];
}
