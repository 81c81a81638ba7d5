/** Turns figures into traces for the vector generator. It has no pixels, so it cannot fill, flood or combine. */

import { UNTIL_GENERATOR, type Work } from '../bus/work.ts';
import type { Rgb } from '../common/units.ts';
import { ENDPOINT_NS } from '../host/host.ts';
import type { Machine } from '../machine.ts';
import { type BeamPath, clipPath } from '../video/beam-paths.ts';
import { arcPath, closed, type Path, rectanglePath } from './geometry/paths.ts';
import { scanPolygon } from './geometry/polygon.ts';
import type { Plotter } from './plotter.ts';

/** Hatching lines over the screen's height. */
const HATCH_LINES = 120;

export class VectorPlotter implements Plotter {
  /** The figure that the processor holds until the generator is free. */
  private pending: BeamPath[] | 'erase' = [];

  constructor(private readonly machine: Machine) {}

  take(): BeamPath[] | 'erase' {
    const figure = this.pending;
    this.pending = [];
    return figure;
  }

  point(x: number, y: number): Work {
    return this.paths([[x, y]]);
  }

  line(x0: number, y0: number, x1: number, y1: number): Work {
    return this.paths([[x0, y0, x1, y1]]);
  }

  /** @param colours one for each path, in place of the drawing colour */
  paths(paths: readonly Path[], colours?: readonly Rgb[]): Work {
    const { processor, table, mode, host } = this.machine;
    const { registers, line } = processor;
    const traces: BeamPath[] = [];
    let endpoints = 0;
    for (let index = 0; index < paths.length; index++) {
      const colour = colours?.[index] ?? table.shownColourOf(registers.colour);
      for (const points of clipPath(paths[index], mode.width, mode.height)) {
        traces.push({ points, colour, speed: registers.beamSpeed, item: registers.item ?? line, line });
        endpoints += points.length / 2;
      }
    }
    processor.hasDrawn = true;
    this.pending = traces;
    if (!host.runsTheList) return UNTIL_GENERATOR;
    return { durationNs: endpoints * ENDPOINT_NS, workUntil: sendOverBus, thenWait: UNTIL_GENERATOR };
  }

  circle(x: number, y: number, radius: number): Work {
    return this.ellipse(x, y, radius, radius);
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number): Work {
    return radiusX + radiusY === 0 ? this.point(x, y) : this.paths([arcPath(x, y, radiusX, radiusY)]);
  }

  fillRectangle(x0: number, y0: number, x1: number, y1: number): Work {
    return this.fillPolygon([rectanglePath(x0, y0, x1, y1)]);
  }

  fillCircle(x: number, y: number, radius: number): Work {
    return this.fillPolygon([arcPath(x, y, radius, radius).slice(0, -2)]);
  }

  fillPolygon(contours: readonly Path[]): Work {
    const { settings, mode, processor } = this.machine;
    const paths = contours.map(closed);
    if (settings.vectorFill === 'hatch') {
      const spacing = mode.height / HATCH_LINES;
      scanPolygon(contours, mode.height, spacing, (y, left, right) => {
        // To and fro, as a plotter does, to keep the dark moves short.
        if (right > left) paths.push(Math.round(y / spacing) % 2 === 0 ? [left, y, right, y] : [right, y, left, y]);
      });
    }
    processor.warn(
      `A vector display cannot fill, so this is ${settings.vectorFill === 'hatch' ? 'hatched' : 'outlined'}.`,
    );
    return this.paths(paths);
  }

  flood(): Work {
    this.machine.processor.warn('A vector display has no pixels to flood, so this draws nothing there.');
    return undefined;
  }

  clear(): Work {
    if (this.machine.display.repeatsList) return undefined;
    this.pending = 'erase';
    return UNTIL_GENERATOR;
  }
}

/** The transfer only takes time: the generator gets the figure when it is over. */
function sendOverBus(): void {}
