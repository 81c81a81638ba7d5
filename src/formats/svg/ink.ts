import { packRgb } from '../../../hardware/colour.ts';
import { clamp, type Rgb } from '../../../hardware/units.ts';
import type { Coat } from './draughtsman.ts';
import { asBox, type Box, encloses, type Point, type Size } from './geometry.ts';
import type { Tally } from './limits.ts';
import { type Mark, pointsOf } from './mark.ts';
import { type Guns, mix } from './paint.ts';

export interface InkedCoat extends Coat {
  readonly colour: Rgb;
}

const WHITE: Guns = [255, 255, 255];
const BLACK: Guns = [0, 0, 0];

const brightest = (guns: Guns): number => Math.max(...guns);
const isGrey = (guns: Guns): boolean => brightest(guns) - Math.min(...guns) < 32;
const isDark = (guns: Guns): boolean => brightest(guns) < 120;
const isPaperWhite = (guns: Guns): boolean => isGrey(guns) && Math.min(...guns) > 235;

/** The darkest that ink on a colour is drawn. It passes for black there, yet a vector display still shows it. */
const DARKEST_LEVEL = 64;

/**
 * Chooses the colours for a black tube. A drawing made for white paper has its greys reversed, so that the paper is
 * black and black ink is white; its colours, and the ink that lies on them, stay. Any other drawing stays as it is.
 */
export function ink(coats: Coat[], page: Box, screen: Size, tally: Tally): { coats: InkedCoat[]; reversed: boolean } {
  const hasPaper = coats.length > 1 && covers(coats[0], page);
  const paper = hasPaper ? coats[0].paint.guns : undefined;
  const isBare = paper === undefined || isPaperWhite(paper);
  const drawn = hasPaper && (isBare || brightest(paper ?? WHITE) === 0) ? coats.slice(1) : coats;
  const grounds = groundsOf(drawn, screen, tally);
  const hasDarkInk = drawn.some(({ paint }, index) => isDark(paint.guns) && !grounds[index].isColoured);
  const reversed = isBare && (hasPaper || hasDarkInk);

  const shown = new Map<Coat | undefined, Guns>([[undefined, BLACK]]);
  const inked = drawn.map((coat, index) => {
    const { isColoured, under } = grounds[index];
    const { guns, opacity } = coat.paint;
    const beneath = shown.get(under) ?? BLACK;
    const own = isColoured && !isDark(beneath) ? offBlack(guns) : reversed && !isColoured ? forBlackPaper(guns) : guns;
    if (opacity < 1) tally.leaveOut('transparency, mixed with the colour that lies beneath most of the shape');
    const mixed = mix(beneath, own, opacity);
    shown.set(coat, mixed);
    const [red, green, blue] = mixed.map((gun) => clamp(Math.round(gun), 0, 255));
    return { ...coat, colour: packRgb(red, green, blue) };
  });
  return { coats: inked, reversed };
}

function covers({ marks, paint }: Coat, page: Box): boolean {
  const box = marks[0].kind === 'fill' && marks[0].region.length === 1 ? asBox(marks[0].region[0]) : undefined;
  return paint.opacity === 1 && box !== undefined && encloses(box, page, 2);
}

function offBlack(guns: Guns): Guns {
  return guns.map((gun) => gun + Math.max(0, DARKEST_LEVEL - brightest(guns)));
}

function forBlackPaper(guns: Guns): Guns {
  if (!isGrey(guns)) return isDark(guns) ? guns.map((gun) => (gun * 160) / brightest(guns)) : guns;
  const lightness = (brightest(guns) + Math.min(...guns)) / 2;
  // The power keeps faint grey lines visible, as the eye parts dark tones less well on a bright screen.
  const reversed = 255 * (1 - lightness / 255) ** 0.6;
  return guns.map((gun) => gun - lightness + reversed);
}

interface Ground {
  /** The earlier coat that most of this one lies on, if any. */
  readonly under?: Coat;
  /** Whether it lies on a colour, or on something that itself does. */
  readonly isColoured: boolean;
}

const CELLS_ACROSS = 160;
const MOST_SAMPLES = 32;

/** Finds what each coat lies on, by painting their numbers in turn onto a coarse map of the screen. */
function groundsOf(coats: Coat[], screen: Size, tally: Tally): Ground[] {
  const map = new CoatMap(screen, tally);
  const grounds: Ground[] = [];
  for (const [index, coat] of coats.entries()) {
    const beneath = map.around(coat.marks.flatMap(pointsOf));
    const isColour = (under: number): boolean =>
      under >= 0 && (grounds[under].isColoured || !isGrey(coats[under].paint.guns));
    // An outline along a colour's edge is half on it, and counts as on the paper.
    const isColoured = beneath.filter(isColour).length > 0.8 * beneath.length;
    grounds.push({
      isColoured,
      under: coats[commonest(isColoured ? beneath : beneath.filter((under) => !isColour(under)))],
    });
    for (const mark of coat.marks) map.paint(mark, index);
  }
  return grounds;
}

function commonest(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [-1, 0])[0];
}

class CoatMap {
  private readonly cellPixels: number;
  private readonly rows: Int32Array[];

  constructor(
    screen: Size,
    private readonly tally: Tally,
  ) {
    this.cellPixels = Math.max(screen.width, screen.height) / CELLS_ACROSS;
    this.rows = Array.from({ length: CELLS_ACROSS }, () => new Int32Array(CELLS_ACROSS).fill(-1));
  }

  /** The coats just beside some of these points; −1 is the paper. */
  around(points: Point[]): number[] {
    const stride = Math.ceil(points.length / MOST_SAMPLES);
    const found: number[] = [];
    for (let index = 0; index < points.length; index += stride) {
      const [column, row] = [points[index].x, points[index].y].map((pixels) => Math.floor(pixels / this.cellPixels));
      for (const y of [row - 1, row + 1])
        found.push(this.rows[y]?.[column - 1] ?? -1, this.rows[y]?.[column + 1] ?? -1);
    }
    return found;
  }

  paint(mark: Mark, coat: number): void {
    const region = mark.kind === 'fill' ? mark.region : mark.kind === 'circle' && mark.filled ? [pointsOf(mark)] : [];
    const crossings = new Map<number, number[]>();
    for (const contour of region) {
      for (const [index, to] of contour.entries()) this.cross(contour.at(index - 1) as Point, to, crossings);
    }
    for (const [row, columns] of crossings) {
      columns.sort((one, other) => one - other);
      for (let span = 0; span < columns.length; span += 2) this.rows[row].fill(coat, columns[span], columns[span + 1]);
    }
  }

  private cross(from: Point, to: Point, crossings: Map<number, number[]>): void {
    const cellOf = (pixels: number): number => clamp(Math.round(pixels / this.cellPixels), 0, CELLS_ACROSS);
    const [first, end] = [cellOf(Math.min(from.y, to.y)), cellOf(Math.max(from.y, to.y))];
    this.tally.spend('edge comparisons', 20 * (end - first));
    for (let row = first; row < end; row++) {
      const share = ((row + 0.5) * this.cellPixels - from.y) / (to.y - from.y);
      const columns = crossings.get(row) ?? [];
      columns.push(cellOf(from.x + share * (to.x - from.x)));
      crossings.set(row, columns);
    }
  }
}
