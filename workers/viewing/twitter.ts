import { LIGHT_OF_LEVEL, levelOfLight } from '../../hardware/common/colour.ts';
import { OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';

/**
 * One instant of the stand-in for interlace twitter. The eye adds neighbouring lines together, so light that both fields
 * share comes at the field rate, and only what a line has over its neighbours comes at half of it. That part is dimmed.
 * @param dips from 0 to 1, for the even and for the odd lines
 */
export function addTwitter(picture: Picture, dips: readonly [number, number]): void {
  const { width, height } = picture;
  const words = wordsOf(picture);
  // The line above, as it was before it was dimmed. Each edge line takes its one neighbour twice.
  const above = words.slice(width, 2 * width);
  for (let line = 0; line < height; line++) {
    const isLast = line === height - 1;
    for (let x = 0, at = line * width; x < width; x++, at++) {
      const word = words[at];
      const below = isLast ? above[x] : words[at + width];
      if (word !== above[x] || word !== below) words[at] = dimDetail(word, above[x], below, dips[line & 1]);
      above[x] = word;
    }
  }
}

function dimDetail(word: number, above: number, below: number, dip: number): number {
  let dimmed = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const light = LIGHT_OF_LEVEL[(word >> shift) & 255];
    const around = (LIGHT_OF_LEVEL[(above >> shift) & 255] + LIGHT_OF_LEVEL[(below >> shift) & 255]) / 2;
    dimmed |= levelOfLight(light - dip * Math.max(0, light - around)) << shift;
  }
  return dimmed;
}
