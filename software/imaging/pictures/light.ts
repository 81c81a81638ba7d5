import { blueOf, greenOf, LIGHT_OF_LEVEL, levelOfLight, redOf } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import { clamp, type Rgb } from '../../../hardware/common/units.ts';
import type { Size } from '../shrink.ts';

/** Linear light, mixed in place so that painting a picture allocates nothing. */
export class Light {
  red = 0;
  green = 0;
  blue = 0;

  set(colour: Rgb, strength = 1): this {
    this.red = this.green = this.blue = 0;
    return this.add(colour, strength);
  }

  add(colour: Rgb, strength: number): this {
    this.red += strength * LIGHT_OF_LEVEL[redOf(colour)];
    this.green += strength * LIGHT_OF_LEVEL[greenOf(colour)];
    this.blue += strength * LIGHT_OF_LEVEL[blueOf(colour)];
    return this;
  }

  scale(factor: number): this {
    this.red *= factor;
    this.green *= factor;
    this.blue *= factor;
    return this;
  }

  /** Lays `share` of a colour over what is there. */
  cover(colour: Rgb, share: number): this {
    return this.scale(1 - share).add(colour, share);
  }

  /** The colour at `position`, 0 to 1, on a smooth curve (a quadratic B-spline) by evenly spaced colours. */
  gradient(colours: readonly Rgb[], position: number): this {
    const last = colours.length - 1;
    const along = clamp(position, 0, 1) * last;
    const middle = Math.round(along);
    const offset = along - middle;
    return this.set(colours[middle], 0.75 - offset * offset)
      .add(colours[Math.max(0, middle - 1)], 0.5 * (0.5 - offset) * (0.5 - offset))
      .add(colours[Math.min(last, middle + 1)], 0.5 * (0.5 + offset) * (0.5 + offset));
  }
}

/** Sets `light` for the point (x, y). The screen is 1 high, with y upward from 0 and x = 0 in its middle. */
type Shader = (light: Light, x: number, y: number) => void;

/** `aspect` is the screen's width over its height, which differs from the size's where pixels are not square. */
export function paint({ width, height }: Size, aspect: number, shader: Shader): Picture {
  const picture = blankPicture(width, height);
  const light = new Light();
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      shader(light, ((column + 0.5) / width - 0.5) * aspect, 1 - (row + 0.5) / height);
      const at = 4 * (row * width + column);
      picture.rgba[at] = levelOfLight(light.red);
      picture.rgba[at + 1] = levelOfLight(light.green);
      picture.rgba[at + 2] = levelOfLight(light.blue);
      picture.rgba[at + 3] = 255;
    }
  }
  return picture;
}

/** The share of a pixel that lies inside an edge, where its centre is `depth` inside. */
export function coverage(depth: number, pixel: number): number {
  return clamp(depth / pixel + 0.5, 0, 1);
}
