/** The glass without a graphics card: the picture, a fixed overlay for the dark between scan lines, and the glow. */
import { CanvasRenderer, CanvasSource, Container, Sprite, Texture } from 'pixi.js';
import type { Picture } from '../../../hardware/common/picture.ts';
import { type Glass, type GlassShape, scanLineDepth } from './glass.ts';
import { GlowOverlay } from './glow-overlay.ts';
import { PIXI_OPTIONS } from './pixi-options.ts';

/** From this many of the monitor's pixels to one of the tube's, blending neighbours would smear them. */
const LEAST_BLOCKY_SCALE = 2.9;
/** The share of the light that is taken away in the middle of the gap between two lines. */
const DEEPEST_SHADE = 0.62;

class Layer {
  readonly sprite = new Sprite();
  private context: CanvasRenderingContext2D | null = null;

  constructor(private readonly isOpaque: boolean) {}

  put(image: ImageData): void {
    const { width, height } = image;
    if (this.context?.canvas.width !== width || this.context.canvas.height !== height) {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      this.context = canvas.getContext('2d', { alpha: !this.isOpaque });
      if (this.sprite.texture !== Texture.EMPTY) this.sprite.texture.destroy(true);
      this.sprite.texture = new Texture({ source: new CanvasSource({ resource: canvas }) });
    }
    this.context?.putImageData(image, 0, 0);
  }
}

const imageOf = ({ rgba, width, height }: Picture): ImageData => new ImageData(rgba, width, height);

/** Gives a black image one pixel wide. It is the more opaque, the darker the beam's profile is at that height. */
function shadeBetweenLines(shape: GlassShape): ImageData {
  const shade = new ImageData(1, shape.height);
  const depth = DEEPEST_SHADE * scanLineDepth(shape);
  for (let y = 0; y < shape.height; y++) {
    const offCentre = Math.abs(((((y + 0.5) * shape.scanLines) / shape.height) % 1) - 0.5);
    shade.data[4 * y + 3] = 255 * depth * Math.sin(Math.PI * offCentre) ** 6;
  }
  return shade;
}

/** Merges pictures with their glow, into an image that the next call overwrites. */
class GlowMerger {
  private kept?: { readonly overlay: GlowOverlay; readonly image: ImageData };

  /** Gives null where there is no SIMD, because the canvas is then the faster. */
  merge(picture: Picture, glow: Picture): ImageData | null {
    if (this.kept?.image.width !== picture.width || this.kept.image.height !== picture.height) {
      const overlay = new GlowOverlay(picture, glow);
      this.kept = { overlay, image: imageOf(overlay.result) };
    }
    if (!this.kept.overlay.hasSimd) return null;
    this.kept.overlay.lay(picture, glow);
    return this.kept.image;
  }
}

export async function createCanvasGlass(): Promise<Glass> {
  const renderer = new CanvasRenderer();
  await renderer.init(PIXI_OPTIONS);
  const layers = [new Layer(true), new Layer(false), new Layer(true)];
  const [light, shade, glow] = layers;
  // Adding the glow would clip bright areas, and deepen a flash after the limit has passed it.
  glow.sprite.blendMode = 'lighten';
  const stage = new Container({ children: layers.map((layer) => layer.sprite) });
  const merger = new GlowMerger();

  return {
    renderer: 'canvas',
    canvas: renderer.canvas,
    reshape(shape) {
      renderer.resize(shape.width, shape.height);
      shade.put(shadeBetweenLines(shape));
      shade.sprite.visible = scanLineDepth(shape) > 0;
      shade.sprite.texture.source.scaleMode = 'nearest';
    },
    show(picture, glowPicture) {
      const { width, height } = renderer.canvas;
      const scale = Math.min(width / picture.width, height / picture.height);
      // The glow lies over the shade, and must stay smooth where the picture's pixels are large.
      const merged = shade.sprite.visible || scale >= 2 ? null : merger.merge(picture, glowPicture);
      light.put(merged ?? imageOf(picture));
      glow.sprite.visible = !merged;
      if (!merged) glow.put(imageOf(glowPicture));
      const isWhole = width % picture.width === 0 && height % picture.height === 0;
      light.sprite.texture.source.scaleMode = isWhole || scale >= LEAST_BLOCKY_SCALE ? 'nearest' : 'linear';
      for (const { sprite } of layers) sprite.setSize(width, height);
      // The picture covers the whole canvas, so nothing needs clearing.
      renderer.render({ container: stage, clear: false });
    },
  };
}
