import { OPAQUE } from '../../hardware/common/picture.ts';

/** Lays one word of a picture over another: each gun keeps the brighter of the two. */
export const lighten = (one: number, other: number): number =>
  OPAQUE |
  Math.max(one & 0xff, other & 0xff) |
  Math.max(one & 0xff00, other & 0xff00) |
  Math.max(one & 0xff0000, other & 0xff0000);
