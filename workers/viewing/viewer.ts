/** Makes the pictures of one tube: takes its light as the view asks, and adds the ghost. `TubeLimit` comes after it. */

import { SECOND } from '../../hardware/common/units.ts';
import { INSTANT, ONE_REFRESH, type Shutter, trail } from '../../hardware/crt/shutters.ts';
import { type EyePlan, planEye } from '../../hardware/instruments/eye.ts';
import { flickerSceneOf, lightOf } from '../../hardware/instruments/observer.ts';
import type { Machine } from '../../hardware/machine.ts';
import { pixelTimeOf } from '../../hardware/video/pixel-time.ts';
import type { Size } from '../../software/imaging/shrink.ts';
import { statusOf } from '../protocol/machine-status.ts';
import type { FrameRequest, Point, View } from '../protocol/messages.ts';
import { Cameras } from './cameras.ts';
import type { FaintStandIn, TubePicture } from './flash-limit/flash-guard.ts';
import { faintDepthOf, HARMLESS_DEPTH } from './flash-limit/safe-stand-in.ts';
import { FramePictures, isShrunk } from './frame-pictures.ts';
import type { Shot } from './tube-limit.ts';

export type ViewPlan = EyePlan | { readonly kind: 'camera' };

/** How fast simulated time is seen to pass, and whether it is passing at all. */
export interface Motion {
  readonly speed: number;
  readonly isRunning: boolean;
}

interface Exposure {
  readonly gain: number;
  /** How far the detail of the even and of the odd lines is dimmed. */
  readonly twitter?: readonly [number, number];
  /** Present where `gain` belongs to a stand-in that has been turned down. */
  readonly faint?: FaintStandIn;
}

/** The camera is stopped down by this power of the peak, which leaves the spot a little overexposed and its tail visible. */
const CAMERA_STOP = -0.7;
/** A loupe that followed a faster spot than this would show only a blur. */
const FASTEST_FOLLOWED_PIXELS_A_SECOND = 150;

export class Viewer {
  private readonly cameras = new Cameras();
  private readonly pictures = new FramePictures();
  private shown: { machine: Machine; key: string } | null = null;
  private loupeRest: Point | null = null;
  /** The stand-in's phase, in turns. It is added up frame by frame, so that a change of its rate makes no jump. */
  private phase = 0;
  private phaseMs = 0;

  static plan(machine: Machine, { view, monitorHz }: FrameRequest, speed: number): ViewPlan {
    if (!machine.display.isRefreshed) return { kind: 'steady', twitterDepth: 0, standInHz: 0 };
    if (view.observer === 'camera') return { kind: 'camera' };
    return planEye({ ...flickerSceneOf(machine), speed, monitorHz, twitterShare: lightOf(machine).twitterShare() });
  }

  recycle(buffers: readonly ArrayBuffer[]): void {
    this.pictures.recycle(buffers);
  }

  /** The page has a new canvas, or has lost its picture. */
  forgetPicture(): void {
    this.shown = null;
  }

  /** @param isSettling whether the flash limit needs a picture even if the light has not changed */
  shoot(machine: Machine, plan: ViewPlan, request: FrameRequest, motion: Motion, isSettling: boolean): Shot {
    const { view, wallMs } = request;
    const shutter = shutterFor(machine, plan);
    const exposure = this.exposureFor(machine, plan, request, motion.isRunning);
    const aim = this.aimLoupe(machine, view, motion);
    const light = [lightKeyOf(machine, shutter), shutter.followsBeam && plan, exposure];
    const key = JSON.stringify([light, view, aim, motion.isRunning]);
    const facts = factsOf(machine, plan, motion);
    if (this.shown?.machine === machine && this.shown.key === key && !isSettling) {
      return { ...facts, tube: null, loupe: null, isOfNewMachine: false };
    }
    const isOfNewMachine = this.shown !== null && this.shown.machine !== machine;
    this.shown = { machine, key };

    const isRaster = machine.display.kind === 'raster';
    const whole = this.pictures.blank(...sizesOf(machine, view));
    const { gain, twitter } = exposure;
    const hasGhost = view.ghost && shutter.followsBeam;
    const loupe = this.cameras.take(machine, { shutter, gain, twitter, hasGhost }, whole, aim);
    const picture = this.pictures.fitted(whole);
    // The glow is taken before a stand-in is deepened. If it flickered too, it would widen the area that flashes.
    const glow = this.pictures.glowOf(picture, machine.display.kind);
    const { shownWidthPx: width, allowsWindow } = view;
    const shown = { width, height: width / machine.mode.aspect, isShaded: isRaster && view.hasShadedLines };
    const flicker = plan.kind === 'trail' && motion.isRunning ? 'trail' : (exposure.faint ?? null);
    const tube: TubePicture = { picture, glow, shown, wallMs, flicker, allowsWindow };
    return { ...facts, tube, loupe, isOfNewMachine };
  }

  private exposureFor(machine: Machine, plan: ViewPlan, { view, wallMs }: FrameRequest, isRunning: boolean): Exposure {
    const sinceMs = wallMs - this.phaseMs;
    this.phaseMs = wallMs;
    if (plan.kind === 'camera') return { gain: lightOf(machine).peak() ** CAMERA_STOP };
    if (plan.kind === 'trail' || !isRunning) return { gain: 1 };
    const turns = this.phase + (plan.standInHz * sinceMs) / 1000;
    this.phase = turns % 1;
    const dip = (1 - Math.cos(2 * Math.PI * this.phase)) / 2;
    const { twitterDepth } = plan;
    const twitter = twitterDepth > 0 ? ([twitterDepth * dip, twitterDepth * (1 - dip)] as const) : undefined;
    if (plan.kind === 'steady') return { gain: 1, twitter };

    const isRaster = machine.display.kind === 'raster';
    // A vector display's lines are overexposed, which would hide a dip, so they are always dimmed after developing.
    const isDirect = isRaster && (!view.isLimited || plan.depth <= HARMLESS_DEPTH);
    const depth = isDirect ? plan.depth : faintDepthOf(plan.depth);
    const gain = 1 - depth * dip;
    if (depth === plan.depth) return { gain, twitter };
    const faint = {
      gains: [1 / gain, (1 - plan.depth) / gain] as const,
      deepening: (1 - plan.depth * dip) / gain,
      startsCycle: turns >= 1,
      isRescaled: isRaster && !isShrunk(...sizesOf(machine, view)),
    };
    return { gain, twitter, faint };
  }

  private aimLoupe(machine: Machine, { loupe }: View, motion: Motion): Point | null {
    if (loupe === null) return null;
    const pixelsASecond = (motion.speed * SECOND) / pixelTimeOf(machine);
    const isFollowing = loupe === 'follow' && (!motion.isRunning || pixelsASecond <= FASTEST_FOLLOWED_PIXELS_A_SECOND);
    if (loupe !== 'follow' || isFollowing) this.loupeRest = loupe === 'follow' ? machine.display.spot : loupe;
    return this.loupeRest ?? { x: machine.mode.width / 2, y: machine.mode.height / 2 };
  }
}

function factsOf(machine: Machine, plan: ViewPlan, motion: Motion): Pick<Shot, 'look' | 'standInHz' | 'status'> {
  const isStandIn = plan.kind === 'stand-in' || (plan.kind === 'steady' && plan.twitterDepth > 0);
  const standInHz = isStandIn && motion.isRunning ? plan.standInHz : null;
  return { look: plan.kind, standInHz, status: statusOf(machine) };
}

/** The sizes of the tube's picture and of the glass that shows it. */
function sizesOf(machine: Machine, { vectorWidth, glassWidth: width }: View): [picture: Size, glass: Size] {
  const picture = lightOf(machine).pictureSize(vectorWidth);
  return [picture, width ? { width, height: Math.max(1, Math.round(width / machine.mode.aspect)) } : picture];
}

function shutterFor(machine: Machine, plan: ViewPlan): Shutter {
  if (plan.kind === 'camera') return INSTANT;
  if (plan.kind !== 'trail') return ONE_REFRESH;
  return trail(plan.eyeTauNs, lightOf(machine).peak(), machine.display.tube.phosphor.guns === 3);
}

/** Changes whenever the light through this shutter may have. */
function lightKeyOf({ display, nowNs }: Machine, shutter: Shutter): unknown {
  const isWriting = display.isDrawing;
  return [
    display.tube.version,
    shutter.followsBeam || isWriting ? nowNs : 0,
    shutter.followsBeam && display.kind === 'raster' && display.version,
  ];
}
