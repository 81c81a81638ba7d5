/** What the page and the worker say to each other. */

import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import type { Picture } from '../../hardware/common/picture.ts';
import type { Hertz, Nanoseconds } from '../../hardware/common/units.ts';
import type { GlassArea } from '../../hardware/crt/vector-film.ts';
import type { Assets } from '../../hardware/processor/display-list.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { MachineDescription } from './machine-description.ts';
import type { MachineStatus } from './machine-status.ts';
import type { Region } from './region.ts';

/** A change to what runs. What is left out stays as it was. */
export interface Change {
  readonly program?: string;
  /** Only what the user chose. */
  readonly settings?: Partial<Settings>;
  readonly assets?: Assets;
  /** One machine for each, with these settings laid over the rest. The transport follows the first. */
  readonly displays?: readonly Partial<Settings>[];
  /** Forgets the last program, its inputs and its place in the frame. */
  readonly isNew?: boolean;
}

export interface Loaded {
  /** What was wrong with the change. With program errors, the last good program runs on. */
  readonly programErrors: readonly Diagnostic[];
  /** Why the settings were refused, in which case the machine goes on as it was. */
  readonly refusal: string | null;
  readonly machines: readonly MachineDescription[];
}

export type StepUnit = 'pixel' | 'line' | 'frame' | 'instruction';

/** Somewhere to run the beam to. On a vector display a line is a stroke and a frame is one run of the list. */
export type StepTarget =
  | { readonly step: StepUnit; readonly backward?: boolean }
  | { readonly shareOfFrame: number }
  | { readonly pixel: Point; readonly machine?: number }
  | { readonly timeNs: Nanoseconds; readonly isExamining?: boolean };

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface View {
  readonly observer: 'eye' | 'camera';
  readonly ghost: boolean;
  /** Whether to hold what is delivered within WCAG 2.3.1. */
  readonly isLimited: boolean;
  /** Whether a small window may show the true flicker of a picture that is too bright to show it all over. */
  readonly allowsWindow: boolean;
  /** Places the flash limit's samples. The first frame's is kept, and it is 0 where none is given. */
  readonly sampleSeed?: number;
  /** Of the widest tube on the page, in CSS pixels. */
  readonly shownWidthPx: number;
  /** Whether the glass draws the dark between a raster's scan lines. */
  readonly hasShadedLines: boolean;
  /** The width of the widest tube in the monitor's pixels. A larger picture is shrunk to it; without it, none is. */
  readonly glassWidth?: number;
  /** Of a vector display's picture. */
  readonly vectorWidth: number;
  /** Where the loupe is held, in pixels; or whether it goes with the spot. */
  readonly loupe: Point | 'follow' | null;
}

export interface FrameRequest {
  /** The monitor's clock, which is steadier than the time at which the request arrives. */
  readonly wallMs: number;
  readonly monitorHz: Hertz;
  readonly view: View;
  /** Buffers of earlier pictures, to be filled again. */
  readonly recycled: readonly ArrayBuffer[];
}

export interface TubeFrame {
  /** Null where it is the same as the last. */
  readonly picture: Picture | null;
  /** A small blurred copy of the picture: the light that the glass scatters. */
  readonly glow: Picture | null;
  readonly loupe: { readonly picture: Picture; readonly viewport: GlassArea } | null;
  /** How the light was taken. See `EyePlan`. */
  readonly look: 'camera' | 'trail' | 'steady' | 'stand-in';
  /** The rate of the stand-in for flicker or twitter, where one is shown. */
  readonly standInHz: Hertz | null;
  /** Whether the flash limit is acting. */
  readonly isLimiting: boolean;
  /** The window that shows the true flicker, while the limit holds the rest. */
  readonly window: Region | null;
  readonly status: MachineStatus;
}

export type SessionState = 'running' | 'paused' | 'stepping' | 'faulted';

export interface Frame {
  readonly tubes: readonly TubeFrame[];
  readonly state: SessionState;
  /** Whether the beam was put where it is by hand. */
  readonly isExamining: boolean;
  readonly nowNs: Nanoseconds;
  /** The speed reached, where the computer cannot keep up with the one asked for. */
  readonly slowedTo: number | null;
  /** How far a long step has come, from 0 to 1. */
  readonly progress: number | null;
  /** When to ask again: 0 for the monitor's next frame, null for not until something is changed. */
  readonly nextInMs: number | null;
  /** Null unless they have changed since the page was last told of them. */
  readonly machines: readonly MachineDescription[] | null;
}
