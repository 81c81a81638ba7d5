/** The glass without a graphics card: the picture, a fixed overlay for the dark between scan lines, and the glow. */
import { CanvasRenderer, CanvasSource, Container, Sprite, Texture } from 'pixi.js';
import type { Picture } from '../../../hardware/common/picture.ts';
import { type Glass, type GlassShape, scanLineDepth } from './glass.ts';
import { PIXI_OPTIONS } from './pixi-options.ts';
import { shrinkFrame } from './shrink-frame.ts';

/** From this many of the monitor's pixels to one of the tube's, blending neighbours would smear them. */
const LEAST_BLOCKY_SCALE = 2.9;
/** Of white, at the middle of the gap between two lines. */
const DEEPEST_SHADE = 0.62;

const MOST_PIXELS_SHRUNK = 640 * 480;

class Layer {
  readonly sprite = new Sprite();
  private context: CanvasRenderingContext2D | null = null;

  put(image: ImageData): void {
    const { width, height } = image;
    if (this.context?.canvas.width !== width || this.context.canvas.height !== height) {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      this.context = canvas.getContext('2d');
      if (this.sprite.texture !== Texture.EMPTY) this.sprite.texture.destroy(true);
      this.sprite.texture = new Texture({ source: new CanvasSource({ resource: canvas }) });
    }
    this.context?.putImageData(image, 0, 0);
  }
}

const imageOf = ({ rgba, width, height }: Picture): ImageData => new ImageData(rgba, width, height);

/** The browser shrinks by blending sRGB levels, which robs a thin line of half its light. Large modes must put up with that. */
function fitted(picture: Picture, { width, height }: HTMLCanvasElement): Picture {
  const isShrunk = width < picture.width && height < picture.height;
  return isShrunk && picture.width * picture.height <= MOST_PIXELS_SHRUNK
    ? shrinkFrame(picture, { width, height })
    : picture;
}

/** One pixel wide: black, as opaque as the beam's profile is dark at that height. */
function shadeBetweenLines(shape: GlassShape): ImageData {
  const shade = new ImageData(1, shape.height);
  const depth = DEEPEST_SHADE * scanLineDepth(shape);
  for (let y = 0; y < shape.height; y++) {
    const offCentre = Math.abs(((((y + 0.5) * shape.scanLines) / shape.height) % 1) - 0.5);
    shade.data[4 * y + 3] = 255 * depth * Math.sin(Math.PI * offCentre) ** 6;
  }
  return shade;
}

export async function createCanvasGlass(): Promise<Glass> {
  const renderer = new CanvasRenderer();
  await renderer.init(PIXI_OPTIONS);
  const layers = [new Layer(), new Layer(), new Layer()];
  const [light, shade, glow] = layers;
  // Adding it would clip bright areas, and deepen a flash after the limit has passed it.
  glow.sprite.blendMode = 'lighten';
  const stage = new Container({ children: layers.map((layer) => layer.sprite) });

  return {
    renderer: 'canvas',
    canvas: renderer.canvas,
    reshape(shape) {
      renderer.resize(shape.width, shape.height);
      shade.put(shadeBetweenLines(shape));
      shade.sprite.visible = scanLineDepth(shape) > 0;
      shade.sprite.texture.source.scaleMode = 'nearest';
    },
    show(whole, glowPicture) {
      const { width, height } = renderer.canvas;
      const picture = fitted(whole, renderer.canvas);
      light.put(imageOf(picture));
      glow.put(imageOf(glowPicture));
      const scale = Math.min(width / picture.width, height / picture.height);
      const isWhole = width % picture.width === 0 && height % picture.height === 0;
      light.sprite.texture.source.scaleMode = isWhole || scale >= LEAST_BLOCKY_SCALE ? 'nearest' : 'linear';
      for (const { sprite } of layers) sprite.setSize(width, height);
      renderer.render(stage);
    },
  };
}
