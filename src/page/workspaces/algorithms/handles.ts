// A handle is a point of a figure that can be dragged.

import { clamp } from '../../../../hardware/common/units.ts';
import { type Exercise, MAX_COORDINATE, MAX_RADIUS } from '../../../exercises/steps/exercise.ts';
import { type Point, toPoints } from '../../../exercises/steps/step.ts';
import { vertexName } from '../../../exercises/worksheet/fill.ts';

export interface Handle {
  readonly name: string;
  readonly at: Point;
  /** Returns the exercise's numbers with this handle moved. */
  movedTo(point: Point): number[];
}

function pointNames({ figure, numbers }: Exercise): string[] {
  const vertices = (count: number): string[] => Array.from({ length: count }, (_, at) => `Vertex ${vertexName(at)}`);
  if (figure === 'line') return ['First end', 'Second end'];
  if (figure === 'clip') return ['End A', 'End B', 'Bottom-left corner', 'Top-right corner'];
  if (figure === 'polygon') return vertices(numbers.length / 2);
  return figure === 'flood' ? ['Seed', ...vertices(numbers.length / 2 - 1)] : ['Centre'];
}

/** A window's corner stops at the opposite one. */
function keptInOrder(numbers: number[], moved: number): number[] {
  const [left, bottom, right, top] = numbers.slice(4);
  const window =
    moved === 2
      ? [Math.min(left, right), Math.min(bottom, top), right, top]
      : [left, bottom, Math.max(left, right), Math.max(bottom, top)];
  return [...numbers.slice(0, 4), ...window];
}

export function handlesOf(exercise: Exercise): Handle[] {
  const { figure, numbers } = exercise;
  const points = toPoints(numbers);
  const handles = pointNames(exercise).map((name, index): Handle => {
    const movedTo = (point: Point): number[] => {
      const moved = numbers.toSpliced(
        2 * index,
        2,
        ...point.map((value) => clamp(value, -MAX_COORDINATE, MAX_COORDINATE)),
      );
      return figure === 'clip' ? keptInOrder(moved, index) : moved;
    };
    return { name, at: points[index], movedTo };
  });
  if (figure !== 'circle' && figure !== 'ellipse') return handles;

  // The handles of the radii are on the left and below, away from the part that is stepped.
  const [x, y, rx, ry] = numbers;
  const radius = (distance: number): number => Math.min(MAX_RADIUS, Math.round(Math.abs(distance)));
  const across: Handle = {
    name: figure === 'circle' ? 'Radius' : 'Radius along x',
    at: [x - rx, y],
    movedTo: ([to]) => numbers.with(2, radius(to - x)),
  };
  const down: Handle = {
    name: 'Radius along y',
    at: [x, y - ry],
    movedTo: ([, to]) => numbers.with(3, radius(to - y)),
  };
  return [...handles, across, ...(figure === 'ellipse' ? [down] : [])];
}
