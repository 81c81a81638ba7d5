export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The entries are in SVG's order: x′ = a x + c y + e, y′ = b x + d y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the smallest coordinates. */
export interface Box extends Point, Size {}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number): Matrix => [x, 0, 0, y, 0, 0];

export function rotation(radians: number): Matrix {
  return [Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians), 0, 0];
}

/** Applies a matrix with `origin` as its fixed point. */
export function about({ x, y }: Point, matrix: Matrix): Matrix {
  return compose(translation(x, y), matrix, translation(-x, -y));
}

/** Maps the square from (0, 0) to (1, 1) onto a box. */
export function unitSquareTo({ x, y, width, height }: Box): Matrix {
  return [width, 0, 0, height, x, y];
}

/** Multiplies matrices that are given outermost first, as a transform list is written. */
export function compose(...matrices: Matrix[]): Matrix {
  return matrices.reduce(multiply, IDENTITY);
}

function multiply([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

export function transform([a, b, c, d, e, f]: Matrix, { x, y }: Point): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** Gives the least and the most that a matrix stretches any direction, which are its singular values. */
export function stretchOf([a, b, c, d]: Matrix): { least: number; most: number } {
  const turning = Math.hypot(a + d, b - c) / 2;
  const mirroring = Math.hypot(a - d, b + c) / 2;
  return { least: Math.abs(turning - mirroring), most: turning + mirroring };
}

export function distance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Gives twice the signed area of a triangle. It is positive where a, b, c turn from x towards y. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function boxAround(points: readonly Point[]): Box {
  let [left, right, low, high] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    low = Math.min(low, y);
    high = Math.max(high, y);
  }
  return { x: left, y: low, width: right - left, height: high - low };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function grown({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function overlaps(one: Box, other: Box): boolean {
  const overlapsAcross = one.x <= other.x + other.width && other.x <= one.x + one.width;
  return overlapsAcross && one.y <= other.y + other.height && other.y <= one.y + one.height;
}

/** Gives a contour as a box, if it is an upright rectangle. */
export function asBox(contour: readonly Point[]): Box | undefined {
  if (contour.length !== 4) return undefined;
  const [a, b, c, d] = contour;
  const near = (one: number, other: number): boolean => Math.abs(one - other) < 1e-6;
  const startsLevel = near(a.y, b.y) && near(b.x, c.x) && near(c.y, d.y) && near(d.x, a.x);
  const startsUpright = near(a.x, b.x) && near(b.y, c.y) && near(c.x, d.x) && near(d.y, a.y);
  return startsLevel || startsUpright ? boxAround(contour) : undefined;
}

export function encloses(outer: Box, inner: Box, slack: number): boolean {
  return (
    inner.x >= outer.x - slack &&
    inner.y >= outer.y - slack &&
    inner.x + inner.width <= outer.x + outer.width + slack &&
    inner.y + inner.height <= outer.y + outer.height + slack
  );
}

export function signedAreaOf(contour: readonly Point[]): number {
  return contour.reduce((sum, point, index) => sum + turn(contour[0], contour.at(index - 1) as Point, point), 0) / 2;
}

export function perimeterOf(contour: readonly Point[]): number {
  return contour.reduce((sum, point, index) => sum + distance(contour.at(index - 1) as Point, point), 0);
}
