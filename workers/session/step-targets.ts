/** Turns the transport's steps and seeks into instants. */

import { clamp, type Nanoseconds } from '../../hardware/common/units.ts';
import { doseAt, onGlass } from '../../hardware/crt/strokes.ts';
import { strokesOfPass } from '../../hardware/instruments/pass-strokes.ts';
import type { Machine } from '../../hardware/machine.ts';
import { pixelTimeOf } from '../../hardware/video/pixel-time.ts';
import type { RasterDisplay, VectorDisplay } from '../../hardware/video-system.ts';
import type { Point, StepUnit } from '../protocol/messages.ts';

/** Late in a dot, so that its pixel has had time to light. */
function lateIn(display: RasterDisplay, dot: number): Nanoseconds {
  const [startNs, endNs] = [display.clock.timeOf(dot), display.clock.timeOf(dot + 1)];
  return Math.max(startNs, Math.floor(startNs + 0.6 * (endNs - startNs)));
}

function strokeStep(machine: Machine, display: VectorDisplay, direction: number): Nanoseconds {
  const { frameStartNs: startNs, frameNs: lengthNs } = display;
  const moves = strokesOfPass(display).filter((stroke) => stroke.x0 !== stroke.x1 || stroke.y0 !== stroke.y1);
  const strokes = moves.length > 0 ? moves : strokesOfPass(display);
  const ends = [-1, 0, 1].flatMap((pass) =>
    strokes.map((each) => startNs + pass * lengthNs + each.offsetNs + each.durationNs - 1),
  );
  const found =
    direction > 0 ? ends.find((endNs) => endNs > machine.nowNs) : ends.findLast((endNs) => endNs < machine.nowNs);
  const movementEndNs = display.isDrawing ? display.beam.movement.endNs : machine.nowNs + pixelTimeOf(machine);
  return found ?? (direction > 0 ? movementEndNs : display.beam.movement.startNs - 1);
}

export function timeOfStep(machine: Machine, unit: Exclude<StepUnit, 'instruction'>, direction: number): Nanoseconds {
  const { display, nowNs } = machine;
  if (display.kind === 'raster') {
    const dots = { pixel: 1, line: display.pattern.lineDots, frame: display.pattern.frameDots }[unit];
    return lateIn(display, display.clock.dotAt(nowNs) + direction * dots);
  }
  if (unit === 'line') return strokeStep(machine, display, direction);
  return nowNs + direction * Math.ceil(unit === 'pixel' ? pixelTimeOf(machine) : display.frameNs);
}

export function timeOfShare(machine: Machine, share: number): Nanoseconds {
  const { display } = machine;
  if (display.kind === 'raster') {
    const { frameDots } = display.pattern;
    return lateIn(display, display.frameStart + clamp(Math.floor(share * frameDots), 0, frameDots - 1));
  }
  const { frameStartNs: startNs, frameNs: lengthNs } = display;
  return startNs + clamp(Math.floor(share * lengthNs), 0, lengthNs - 1);
}

/** The next time that the beam is at a pixel, or on a vector display as near to it as the list comes. */
export function timeOfPixel(machine: Machine, point: Point): Nanoseconds {
  const { display, mode, nowNs } = machine;
  if (display.kind === 'raster') {
    const { pattern, frameStart } = display;
    const [scanLine] = pattern.scanLinesOf(clamp(Math.round(point.y), 0, mode.height - 1));
    const dot = frameStart + pattern.startOf(scanLine) + clamp(Math.round(point.x), 0, mode.width - 1);
    return lateIn(display, dot < display.clock.dotAt(nowNs) ? dot + pattern.frameDots : dot);
  }
  const [x, y] = onGlass(mode, point.x, point.y);
  let nearest = { distance: Infinity, offsetNs: nowNs - display.frameStartNs };
  for (const stroke of strokesOfPass(display)) {
    const { afterNs } = doseAt(stroke, x, y);
    const share = afterNs / stroke.durationNs;
    const distance = Math.hypot(
      stroke.x0 + share * (stroke.x1 - stroke.x0) - x,
      stroke.y0 + share * (stroke.y1 - stroke.y0) - y,
    );
    if (distance < nearest.distance) nearest = { distance, offsetNs: stroke.offsetNs + Math.ceil(afterNs) };
  }
  const timeNs = display.frameStartNs + nearest.offsetNs;
  return timeNs < nowNs ? timeNs + display.periodNs : timeNs;
}
