/**
 * Smooths a looping clip. It is cut into passages, and each becomes a fade from the mean of the passage before to its
 * own mean. The first passage fades from the last, so the seam is like any other place.
 */
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture, wordsOf } from '../../../hardware/common/picture.ts';
import { showFade, wordOfLight } from '../flash-limit/flash-fade.ts';

/** In pictures: about half a second, so that the fades make one flash a second at most. */
const SHORTEST_PASSAGE = 12;

/**
 * From the gentlest to the surest. A GIF's few colours can enlarge a faint change, so each result must be checked,
 * except the last: that is one picture, the mean of the whole clip.
 */
export const SMOOTHINGS = ['fades with a ripple', 'fades', 'still'] as const;
export type Smoothing = (typeof SMOOTHINGS)[number];

/** The pictures to smooth. A null stands for one that has not come yet. */
type Taken = Iterable<Picture | null>;

/** Gives `count` pictures for `count` taken, and between them a null for each one taken, so that no step is long. */
export function smoothLoop(taken: Taken, count: number, smoothing: Smoothing): Generator<Picture | null> {
  return smoothing === 'still' ? still(taken, count) : fades(taken, count, smoothing === 'fades with a ripple');
}

function* still(taken: Taken, count: number): Generator<Picture | null> {
  const mean = new MeanPicture();
  for (const picture of taken) {
    if (picture) mean.add(picture);
    yield null;
  }
  const picture = mean.picture();
  for (let index = 0; index < count; index++) yield picture;
}

interface Passage {
  readonly pictures: readonly Picture[];
  readonly mean: Picture;
}

/** The first passage has to wait for the mean of the last, so it is given at the end. The loop is the same. */
function* fades(taken: Taken, count: number, hasRipple: boolean): Generator<Picture | null> {
  const passageCount = Math.max(1, Math.floor(count / SHORTEST_PASSAGE));
  let [first, previous]: (Passage | undefined)[] = [];
  let pictures: Picture[] = [];
  let mean = new MeanPicture();
  let [takenCount, passagesDone] = [0, 0];
  for (const picture of taken) {
    if (!picture) {
      yield null;
      continue;
    }
    pictures.push({ ...picture, rgba: picture.rgba.slice() });
    mean.add(picture);
    yield null;
    if (++takenCount < Math.round(((passagesDone + 1) * count) / passageCount)) continue;
    const passage = { pictures, mean: mean.picture() };
    if (previous) yield* fade(previous.mean, passage, hasRipple);
    first ??= passage;
    previous = passage;
    [pictures, mean] = [[], new MeanPicture()];
    passagesDone++;
  }
  if (first && previous) yield* fade(previous.mean, first, hasRipple);
}

function* fade(from: Picture, { pictures, mean }: Passage, hasRipple: boolean): Generator<Picture> {
  for (const [index, picture] of pictures.entries()) {
    showFade(picture, { from, to: mean, progress: (index + 1) / pictures.length, hasRipple });
    yield picture;
  }
}

/** The mean light of pictures of one size. */
class MeanPicture {
  private size = { width: 0, height: 0 };
  /** Linear red, green and blue. */
  private totals = new Float64Array(0);
  private count = 0;

  add({ width, height, rgba }: Picture): void {
    if (this.count++ === 0) [this.size, this.totals] = [{ width, height }, new Float64Array(3 * width * height)];
    const { totals } = this;
    const lights = LIGHT_OF_LEVEL;
    for (let from = 0, to = 0; to < totals.length; from += 4, to += 3) {
      totals[to] += lights[rgba[from]];
      totals[to + 1] += lights[rgba[from + 1]];
      totals[to + 2] += lights[rgba[from + 2]];
    }
  }

  picture(): Picture {
    const { totals, count } = this;
    const picture = blankPicture(this.size.width, this.size.height);
    const words = wordsOf(picture);
    for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += 3) {
      words[pixel] = wordOfLight(totals[at] / count, totals[at + 1] / count, totals[at + 2] / count);
    }
    return picture;
  }
}
