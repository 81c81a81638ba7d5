import { CORNER_SIZE, PIECE_SIZE } from './assembly.ts';
import { W, X, Y, Z } from './vertices.ts';

/**
 * Spreads a triangle's attributes over its pixels. Depth is linear on the screen. Colour and texture are not, but
 * each divided by w is, and so is 1/w: their quotient at a pixel is the perspective-correct value.
 */
export class Interpolator {
  /** Each field of a corner as a plane: its value at the first corner, and its change for a pixel right and up. */
  readonly perX = new Float64Array(CORNER_SIZE);
  private readonly perY = new Float64Array(CORNER_SIZE);
  private readonly atCorner = new Float64Array(CORNER_SIZE);

  constructor(
    private readonly pieces: Float32Array,
    private readonly perspectiveCorrect: boolean,
  ) {}

  start(piece: number): void {
    const { pieces } = this;
    const a = piece * PIECE_SIZE;
    const b = a + CORNER_SIZE;
    const c = b + CORNER_SIZE;
    const abX = pieces[b + X] - pieces[a + X];
    const abY = pieces[b + Y] - pieces[a + Y];
    const acX = pieces[c + X] - pieces[a + X];
    const acY = pieces[c + Y] - pieces[a + Y];
    const overArea = 1 / (abX * acY - acX * abY);
    this.atCorner[X] = pieces[a + X];
    this.atCorner[Y] = pieces[a + Y];
    for (let field = Z; field < CORNER_SIZE; field++) {
      const first = this.linearForm(a, field);
      const alongAb = this.linearForm(b, field) - first;
      const alongAc = this.linearForm(c, field) - first;
      this.atCorner[field] = first;
      this.perX[field] = (alongAb * acY - alongAc * abY) * overArea;
      this.perY[field] = (alongAc * abX - alongAb * acX) * overArea;
    }
  }

  /** A field's plane at a pixel. For colour and texture, divide it by the plane of `W`. */
  planeAt(field: number, x: number, y: number): number {
    const { atCorner } = this;
    return atCorner[field] + this.perX[field] * (x - atCorner[X]) + this.perY[field] * (y - atCorner[Y]);
  }

  /** Taking every w for 1 is all that affine interpolation is. */
  private linearForm(corner: number, field: number): number {
    if (field === Z) return this.pieces[corner + Z];
    const overW = this.perspectiveCorrect ? this.pieces[corner + W] : 1;
    return field === W ? overW : this.pieces[corner + field] * overW;
  }
}
