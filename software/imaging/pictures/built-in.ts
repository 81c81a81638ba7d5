import type { Picture } from '../../../hardware/common/picture.ts';
import type { Size } from '../shrink.ts';
import { dusk } from './dusk.ts';
import { ramps } from './ramps.ts';
import { spheres } from './spheres.ts';

const PAINTERS = new Map<string, (size: Size, aspect: number) => Picture>([
  ['dusk', dusk],
  ['spheres', spheres],
  ['ramps', ramps],
]);

export const BUILT_IN_PICTURES: readonly string[] = [...PAINTERS.keys()];

const lastPainted = new Map<string, { readonly aspect: number; readonly picture: Picture }>();

/** One of our own pictures, painted to fill the screen. The last of each is kept, as every restart asks again. */
export function builtInPicture(name: string, size: Size, aspect: number): Picture | undefined {
  const last = lastPainted.get(name);
  if (last?.aspect === aspect && last.picture.width === size.width && last.picture.height === size.height) {
    return last.picture;
  }
  const picture = PAINTERS.get(name)?.(size, aspect);
  if (picture) lastPainted.set(name, { aspect, picture });
  return picture;
}
