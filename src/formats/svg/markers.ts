import {
  type Box,
  compose,
  distance,
  type Matrix,
  type Point,
  rotation,
  scaling,
  transform,
  translation,
} from './geometry.ts';
import type { Subpath } from './outline.ts';
import type { Pen } from './stroke.ts';
import { fitting, lengthOf, type Measure, numbersIn, RADIANS_A_DEGREE, viewBoxOf } from './values.ts';
import type { SvgElement } from './xml.ts';

interface MarkerPlace {
  readonly marker: SvgElement;
  readonly port: Box;
  /** From the marker's viewport to the user units of the shape that it marks. */
  readonly matrix: Matrix;
}

interface Vertex {
  readonly at: Point;
  arrivingRadians?: number;
  leavingRadians?: number;
}

/** Where a shape's arrowheads and dots go. `markerAt` gives the marker for `start`, `mid` or `end`. */
export function* markerPlacesOf(
  outline: readonly Subpath[],
  pen: Pen,
  measure: Measure,
  markerAt: (end: string) => SvgElement | undefined,
): Generator<MarkerPlace> {
  const markers = ['start', 'mid', 'end'].map(markerAt);
  if (!markers.some(Boolean)) return;
  const vertices = outline.flatMap(verticesOf);
  for (const [index, vertex] of vertices.entries()) {
    const marker = markers[index === 0 ? 0 : index < vertices.length - 1 ? 1 : 2];
    if (marker?.name !== 'marker') continue;
    const length = (name: string, otherwise: number): number => lengthOf(marker, name, measure) ?? otherwise;
    const port = { x: 0, y: 0, width: length('markerWidth', 3), height: length('markerHeight', 3) };
    const content = fitting(viewBoxOf(marker) ?? port, port, marker.attributes.get('preserveAspectRatio'));
    const tip = transform(content, { x: length('refX', 0), y: length('refY', 0) });
    const size = marker.attributes.get('markerUnits') === 'userSpaceOnUse' ? 1 : pen.width;
    const facing = rotation(radiansOf(marker, vertex, index === 0));
    const matrix = compose(
      translation(vertex.at.x, vertex.at.y),
      facing,
      scaling(size, size),
      translation(-tip.x, -tip.y),
    );
    yield { marker, port, matrix };
  }
}

function verticesOf({ start, segments, closed }: Subpath): Vertex[] {
  const vertices: Vertex[] = [{ at: start }];
  for (const segment of closed ? [...segments, [start]] : segments) {
    const from = vertices[vertices.length - 1];
    const at = segment[segment.length - 1];
    const ahead = segment.find((point) => distance(point, from.at) > 0) ?? at;
    const behind = segment.findLast((point) => distance(point, at) > 0) ?? from.at;
    from.leavingRadians = Math.atan2(ahead.y - from.at.y, ahead.x - from.at.x);
    vertices.push({ at, arrivingRadians: Math.atan2(at.y - behind.y, at.x - behind.x) });
  }
  return vertices;
}

function radiansOf(marker: SvgElement, { arrivingRadians, leavingRadians }: Vertex, isStart: boolean): number {
  const orient = marker.attributes.get('orient') ?? '';
  if (!orient.startsWith('auto')) return (numbersIn(orient)[0] ?? 0) * RADIANS_A_DEGREE;
  const [one, other] = [arrivingRadians ?? leavingRadians ?? 0, leavingRadians ?? arrivingRadians ?? 0];
  const halfway = Math.atan2(Math.sin(one) + Math.sin(other), Math.cos(one) + Math.cos(other));
  return isStart && orient === 'auto-start-reverse' ? halfway + Math.PI : halfway;
}
