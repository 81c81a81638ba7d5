import { type Colour, mix, parseColour } from './css/colour.ts';
import { addressIn, componentsOf } from './css/components.ts';
import { parseFraction } from './css/quantities.ts';
import { boxAround } from './geometry.ts';
import { controlPointsOf, type Subpath } from './outline.ts';
import type { Context, Walker } from './shape.ts';
import { childrenOf, type SvgElement } from './xml.ts';

export interface Paint extends Colour {
  /** This warning says how the colour differs from what the file asks for. */
  readonly loss?: string;
  /** Nothing is drawn. The paint only stands for something that we cannot draw, so that its warning is given. */
  readonly isMissing?: boolean;
  /** The pattern's content is drawn in place of the colour. */
  readonly pattern?: SvgElement;
}

interface Stop extends Colour {
  readonly offset: number;
}

const BLACK: Colour = { channels: [0, 0, 0], opacity: 1 };

export const missingPaint = (loss: string): Paint => ({ ...BLACK, loss, isMissing: true });

/** Turns a `fill` or a `stroke` into one flat colour, which is all that a display list can draw with, or a pattern. */
export class PaintResolver {
  private readonly gradients = new Map<SvgElement, Paint | undefined>();
  private readonly colours = new Map<string, Colour | undefined>();

  constructor(private readonly walker: Walker) {}

  /** The result does not include `fill-opacity` or `stroke-opacity`, which a marker's context paint does not take. */
  paintOf(part: 'fill' | 'stroke', context: Context, outline?: readonly Subpath[]): Paint | undefined {
    const text = context.style.get(part) ?? (part === 'fill' ? 'black' : 'none');
    if (addressIn(text) === undefined) return this.plainPaintOf(text, context);
    const server = this.walker.references.inProperty(text, context.ancestors[context.ancestors.length - 1]);
    if (server?.name === 'pattern' && this.hasSize(server)) return { ...BLACK, pattern: server };
    if (server?.name.endsWith('Gradient') && this.canPaint(server, outline)) return this.gradientOf(server);
    return this.plainPaintOf(componentsOf(text).slice(1).join(' ').toLowerCase() || 'none', context);
  }

  private plainPaintOf(text: string, { style, contextPaints }: Context): Paint | undefined {
    if (text === 'none') return undefined;
    if (text === 'context-fill') return contextPaints?.fill;
    if (text === 'context-stroke') return contextPaints?.stroke;
    if (text.includes('currentcolor')) return parseColour(text, style.get('color'));
    if (!this.colours.has(text)) this.colours.set(text, parseColour(text));
    return this.colours.get(text);
  }

  /** Browsers use the fallback colour for a pattern that has no size. */
  private hasSize(pattern: SvgElement): boolean {
    const { attributes } = this.walker.references.withTemplates(pattern);
    return ['width', 'height'].every((name) => Number.parseFloat(attributes.get(name) ?? '') > 0);
  }

  /** A gradient that is sized by a bounding box cannot paint a level or upright line, as that box has no area. */
  private canPaint(gradient: SvgElement, outline: readonly Subpath[] | undefined): boolean {
    const { attributes } = this.walker.references.withTemplates(gradient);
    if (!outline || attributes.get('gradientUnits') === 'userSpaceOnUse') return true;
    const { width, height } = boxAround(controlPointsOf(outline));
    return width > 0 && height > 0;
  }

  private gradientOf(gradient: SvgElement): Paint | undefined {
    if (!this.gradients.has(gradient)) {
      const children = childrenOf(this.walker.references.withTemplates(gradient));
      this.walker.log.spend('style comparisons', 100 * children.length);
      this.gradients.set(gradient, meanOf(this.stopsOf(children.filter(({ name }) => name === 'stop'))));
    }
    return this.gradients.get(gradient);
  }

  private stopsOf(elements: SvgElement[]): Stop[] {
    let offset = 0;
    return elements.map((element) => {
      const style = this.walker.cascade.styleInPlace(element);
      for (const loss of style.losses) this.walker.log.leaveOut(loss, element);
      const { channels, opacity } = parseColour(style.get('stop-color') ?? 'black', style.get('color')) ?? BLACK;
      // A stop cannot come before the one that is written before it.
      offset = Math.max(offset, parseFraction(element.attributes.get('offset'), 0));
      return { channels, offset, opacity: opacity * parseFraction(style.get('stop-opacity'), 1) };
    });
  }
}

/** Each stop counts for the part of the gradient that is nearest to it. */
function meanOf(stops: Stop[]): Paint | undefined {
  let channels = BLACK.channels;
  let opacity = 0;
  for (const [index, stop] of stops.entries()) {
    const from = index === 0 ? 0 : (stops[index - 1].offset + stop.offset) / 2;
    const to = index === stops.length - 1 ? 1 : (stop.offset + stops[index + 1].offset) / 2;
    const weight = (to - from) * stop.opacity;
    opacity += weight;
    if (weight > 0) channels = mix(channels, stop.channels, weight / opacity);
  }
  if (opacity === 0) return undefined;
  const isFlat = new Set(stops.map((stop) => `${stop.channels} ${stop.opacity}`)).size === 1;
  const loss = isFlat ? undefined : 'a gradient, drawn in its mean colour';
  return { channels, opacity: opacity > 0.999 ? 1 : opacity, loss };
}
