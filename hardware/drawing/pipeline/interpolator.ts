import { CORNER_SIZE, PIECE_SIZE } from './assembly.ts';
import { COLOUR, U, V, W, X, Y, Z } from './vertices.ts';

/** A quantity that is linear on the screen. */
class Plane {
  atOrigin = 0;
  perX = 0;
  perY = 0;

  at(x: number, y: number): number {
    return this.atOrigin + this.perY * y + this.perX * x;
  }
}

/**
 * Spreads a triangle's attributes over its pixels. Depth is linear on the screen. Colour and texture are not, but
 * each divided by w is, and so is 1/w: their quotient at a pixel is the perspective-correct value.
 */
export class Interpolator {
  readonly depth = new Plane();
  readonly overW = new Plane();
  /** Each of these is the attribute over w. */
  readonly red = new Plane();
  readonly green = new Plane();
  readonly blue = new Plane();
  readonly u = new Plane();
  readonly v = new Plane();
  /** In the order of a corner's fields. */
  private readonly attributes = [this.red, this.green, this.blue, this.u, this.v];
  /** The barycentric weights of the second and the third corner. */
  private readonly second = new Plane();
  private readonly third = new Plane();

  constructor(
    private readonly pieces: Float32Array,
    private readonly perspectiveCorrect: boolean,
    private readonly textured: boolean,
  ) {}

  start(piece: number): void {
    const { pieces } = this;
    const a = piece * PIECE_SIZE;
    const b = a + CORNER_SIZE;
    const c = b + CORNER_SIZE;
    this.weigh(this.second, b, c, a);
    this.weigh(this.third, c, a, b);
    // Affine interpolation is the same calculation with every w set to 1.
    const overA = this.perspectiveCorrect ? pieces[a + W] : 1;
    const overB = this.perspectiveCorrect ? pieces[b + W] : 1;
    const overC = this.perspectiveCorrect ? pieces[c + W] : 1;
    this.fit(this.depth, pieces[a + Z], pieces[b + Z], pieces[c + Z]);
    this.fit(this.overW, overA, overB, overC);
    for (let field = COLOUR; field <= (this.textured ? V : U - 1); field++) {
      const plane = this.attributes[field - COLOUR];
      this.fit(plane, pieces[a + field] * overA, pieces[b + field] * overB, pieces[c + field] * overC);
    }
  }

  /** Makes a plane 1 at `corner`, and 0 along the side from `from` to `to`. */
  private weigh(plane: Plane, corner: number, from: number, to: number): void {
    const { pieces } = this;
    const run = pieces[to + X] - pieces[from + X];
    const rise = pieces[to + Y] - pieces[from + Y];
    const overArea =
      1 / (run * (pieces[corner + Y] - pieces[from + Y]) - rise * (pieces[corner + X] - pieces[from + X]));
    plane.perX = -rise * overArea;
    plane.perY = run * overArea;
    plane.atOrigin = (rise * pieces[from + X] - run * pieces[from + Y]) * overArea;
  }

  private fit(plane: Plane, atFirst: number, atSecond: number, atThird: number): void {
    const { second, third } = this;
    const toSecond = atSecond - atFirst;
    const toThird = atThird - atFirst;
    plane.atOrigin = atFirst + toSecond * second.atOrigin + toThird * third.atOrigin;
    plane.perX = toSecond * second.perX + toThird * third.perX;
    plane.perY = toSecond * second.perY + toThird * third.perY;
  }
}
