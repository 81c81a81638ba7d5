import { fitting, lengthOf, viewBoxOf } from './attributes.ts';
import { parseAngle } from './css/quantities.ts';
import { compose, distance, type Point, rotation, scaling, stretchOf, transform, translation } from './geometry.ts';
import type { Subpath } from './outline.ts';
import type { Context, Shape, Walker } from './shape.ts';
import type { SvgElement } from './xml.ts';

interface Vertex {
  readonly at: Point;
  arrivingRadians?: number;
  leavingRadians?: number;
}

/** Draws the arrowheads and dots on the vertices of `shape`. `contextOf` gives the paints that they may take. */
export function markerShapesOf(shape: Shape, strokeWidth: number, contextOf: () => Context, walker: Walker): Shape[] {
  const [start, mid, end] = ['start', 'mid', 'end'].map((place) => {
    const marker = walker.references.inProperty(shape.style.get(`marker-${place}`), shape.element);
    return marker?.name === 'marker' ? marker : undefined;
  });
  if (!start && !mid && !end) return [];
  const context = contextOf();
  const keepsWidth = shape.style.get('vector-effect') === 'non-scaling-stroke';
  const userStrokeWidth = keepsWidth ? strokeWidth / stretchOf(shape.matrix).most : strokeWidth;

  function draw(marker: SvgElement | undefined, vertex: Vertex, isStart: boolean): Shape[] {
    const inside = marker && walker.enter(marker, { ...context, style: walker.cascade.styleInPlace(marker) });
    if (!marker || !inside) return [];
    walker.log.spend('elements', 1);
    const length = (name: string, otherwise: number): number => lengthOf(marker, name, inside) ?? otherwise;
    const viewport = { x: 0, y: 0, width: length('markerWidth', 3), height: length('markerHeight', 3) };
    const content = fitting(viewBoxOf(marker) ?? viewport, viewport, marker.attributes.get('preserveAspectRatio'));
    const tip = transform(content, { x: length('refX', 0), y: length('refY', 0) });
    const size = marker.attributes.get('markerUnits') === 'userSpaceOnUse' ? 1 : userStrokeWidth;
    const matrix = compose(
      shape.matrix,
      translation(vertex.at.x, vertex.at.y),
      rotation(radiansOf(marker, vertex, isStart)),
      scaling(size, size),
      translation(-tip.x, -tip.y),
    );
    return walker.visitViewport(marker, viewport, { ...inside, matrix });
  }

  const vertices = shape.outline.flatMap(verticesOf);
  return [
    ...draw(start, vertices[0], true),
    ...vertices.slice(1, -1).flatMap((vertex) => draw(mid, vertex, false)),
    ...draw(end, vertices[vertices.length - 1], false),
  ].map((part) => ({ ...part, isDecoration: true }));
}

function verticesOf({ start, segments, closed, arcJoints }: Subpath): Vertex[] {
  const vertices: Vertex[] = [{ at: start }];
  for (const segment of closed ? [...segments, [start]] : segments) {
    const from = vertices[vertices.length - 1];
    const at = segment[segment.length - 1];
    const ahead = segment.find((point) => distance(point, from.at) > 0);
    const behind = segment.findLast((point) => distance(point, at) > 0) ?? from.at;
    // A segment of no length keeps the direction of the one before it.
    from.leavingRadians = ahead ? Math.atan2(ahead.y - from.at.y, ahead.x - from.at.x) : from.arrivingRadians;
    vertices.push({ at, arrivingRadians: ahead ? Math.atan2(at.y - behind.y, at.x - behind.x) : from.arrivingRadians });
  }
  if (closed) {
    const [first, last] = [vertices[0], vertices[vertices.length - 1]];
    [first.arrivingRadians, last.leavingRadians] = [last.arrivingRadians, first.leavingRadians];
  }
  return vertices.filter((_, index) => !arcJoints?.has(index));
}

function radiansOf(marker: SvgElement, { arrivingRadians, leavingRadians }: Vertex, isStart: boolean): number {
  const orient = marker.attributes.get('orient') ?? '';
  if (!orient.startsWith('auto')) return parseAngle(orient) ?? 0;
  const [one, other] = [arrivingRadians ?? leavingRadians ?? 0, leavingRadians ?? arrivingRadians ?? 0];
  const halfway = Math.atan2(Math.sin(one) + Math.sin(other), Math.cos(one) + Math.cos(other));
  return isStart && orient === 'auto-start-reverse' ? halfway + Math.PI : halfway;
}
