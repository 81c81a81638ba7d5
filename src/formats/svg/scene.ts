import { fitting, lengthOf, numbersIn, styledLengthOf, viewBoxOf } from './attributes.ts';
import { applyClipPath } from './clip-paths.ts';
import { choiceOf, isRendered } from './conditional.ts';
import { Cascade } from './css/cascade.ts';
import { parseFraction } from './css/quantities.ts';
import type { Style } from './css/style.ts';
import { drawingWideLossOf, noteEffects } from './effects.ts';
import { hasTransform, transformOf } from './element-transform.ts';
import { type Box, compose, grown, IDENTITY, type Size, translation } from './geometry.ts';
import { Graphics } from './graphics.ts';
import { type ImportLog, MAX_SVG_DEPTH } from './limits.ts';
import { applyMask } from './masks.ts';
import { References } from './references.ts';
import {
  boundingBoxOf,
  type Context,
  clippedBy,
  rectangleShape,
  type Shape,
  type Walker,
  withLoss,
  withOpacity,
} from './shape.ts';
import { childrenOf, descendantsOf, type SvgElement, textOf, tooDeep } from './xml.ts';

/** Walks through a drawing's structure, and lists its shapes in the order in which they are painted. */
export class Scene implements Walker {
  readonly cascade: Cascade;
  readonly references: References;
  private readonly graphics = new Graphics(this);

  constructor(
    private readonly root: SvgElement,
    readonly log: ImportLog,
  ) {
    const elements = descendantsOf(root);
    for (const element of elements) {
      const loss = drawingWideLossOf(element);
      if (loss) log.leaveOut(loss, element);
    }
    this.cascade = new Cascade(elements, log);
    this.references = new References(elements, log);
  }

  get rootStyle(): Style {
    return this.cascade.styleInPlace(this.root);
  }

  /** Without `hasEdges`, the size only gives percentages their meaning, and nothing is clipped to it. */
  shapesOn(size: Size, hasEdges: boolean): Shape[] {
    const { root, rootStyle: style } = this;
    const page = { x: 0, y: 0, ...size };
    if (!this.isDisplayed(root, style)) return [];
    // The outermost element is a CSS box, so it is transformed about its centre, and outside its view box.
    const context = { matrix: transformOf(style, page, 'center'), style, viewport: page, ancestors: [root] };
    const shapes = this.visitChildren(root, contextInside(root, page, context));
    const edges = hasEdges && hasTransform(style) ? [[{ shape: rectangleShape(page, context) }]] : [];
    return this.finish(clippedBy(edges, shapes), root, context);
  }

  enter(element: SvgElement, context: Context): Context | undefined {
    const { matrix, style, viewport, ancestors, contextPaints } = context;
    if (ancestors.length > MAX_SVG_DEPTH) throw tooDeep(element.place);
    if (ancestors.includes(element)) return undefined;
    return { matrix, style, viewport, contextPaints, ancestors: [...ancestors, element] };
  }

  visit(element: SvgElement, outer: Context): Shape[] {
    this.log.spend('elements', 1);
    const isUsed = outer.ancestors.at(-1)?.name === 'use';
    if (element.name === 'flowRoot' && /\S/.test(textOf(element))) this.log.leaveOut('flowed text', element);
    if (!isRendered(element) && !(isUsed && element.name === 'symbol')) return [];
    const style = this.cascade.styleOf(element, outer.style, isUsed ? element : outer.style.treeRoot);
    const inner = this.isDisplayed(element, style) ? this.enter(element, { ...outer, style }) : undefined;
    if (!inner) return [];
    if (element.name === 'g' && style.get('display') === 'contents') return this.visitChildren(element, inner);
    const context = this.placed(element, inner);
    return this.finish(this.draw(element, context), element, context);
  }

  visitChildren(element: SvgElement, context: Context): Shape[] {
    return childrenOf(element).flatMap((child) => this.visit(child, context));
  }

  visitViewport(element: SvgElement, viewport: Box, context: Context): Shape[] {
    const isEmptyView = numbersIn(element.attributes.get('viewBox')).slice(2).includes(0);
    if (!(viewport.width > 0 && viewport.height > 0) || isEmptyView) return [];
    const shapes = this.visitChildren(element, contextInside(element, viewport, context));
    const overflows = /visible|auto/.test(context.style.get('overflow') ?? '');
    return overflows ? shapes : clippedBy([[{ shape: rectangleShape(viewport, context) }]], shapes);
  }

  /** The warnings come first, because the value or the animation that we leave out might have shown the element. */
  private isDisplayed(element: SvgElement, style: Style): boolean {
    for (const loss of style.losses) this.log.leaveOut(loss, element);
    if (this.cascade.isAnimated(style)) this.log.leaveOut('an animation', element);
    return style.get('display') !== 'none';
  }

  /** Adds the element's own transform to its context. The position of a `use` counts as part of that transform. */
  private placed(element: SvgElement, context: Context): Context {
    const own = hasTransform(context.style)
      ? transformOf(context.style, this.transformBoxOf(element, context))
      : IDENTITY;
    const [x, y] = offsetOf(element, context);
    return { ...context, matrix: compose(context.matrix, own, translation(x, y)) };
  }

  private transformBoxOf(element: SvgElement, context: Context): Box {
    const kind = context.style.get('transform-box') ?? 'view-box';
    if (kind === 'view-box') return { ...context.viewport, x: 0, y: 0 };
    const shapes = this.draw(element, context);
    const box = boundingBoxOf(shapes, context.matrix, this.log);
    const [x, y] = offsetOf(element, context);
    const widest = shapes.reduce((most, { strokeStyle }) => Math.max(most, strokeStyle?.width ?? 0), 0);
    return grown({ ...box, x: box.x + x, y: box.y + y }, /stroke|border/.test(kind) ? widest / 2 : 0);
  }

  private draw(element: SvgElement, context: Context): Shape[] {
    switch (element.name) {
      case 'g':
      case 'a':
        return this.visitChildren(element, context);
      case 'svg':
      case 'symbol':
        return this.visitViewport(element, viewportOf(element, context), context);
      case 'use':
        return this.drawUse(element, context);
      case 'switch':
        return this.drawSwitch(element, context);
      default:
        return this.graphics.shapesOf(element, context);
    }
  }

  private drawUse(element: SvgElement, context: Context): Shape[] {
    const target = this.references.targetOf(element);
    return target ? this.visit(target, this.graphics.withContextPaints(context)) : [];
  }

  private drawSwitch(element: SvgElement, context: Context): Shape[] {
    const { chosen, replacesHtml } = choiceOf(element);
    const shapes = chosen ? this.visit(chosen, context) : [];
    if (!replacesHtml) return shapes;
    if (!shapes.some(({ paint }) => paint)) this.log.leaveOut('embedded HTML', element);
    return withLoss('embedded HTML, replaced by the plain version that the file gives', element, shapes);
  }

  /** Applies what affects an element as a whole, after its content is drawn. */
  private finish(shapes: Shape[], element: SvgElement, context: Context): Shape[] {
    if (shapes.length === 0) return shapes;
    const clipped = applyClipPath(noteEffects(shapes, element, context, this), element, context, this);
    const masked = applyMask(clipped, element, context, this);
    const finished = withOpacity(parseFraction(context.style.get('opacity'), 1), masked);
    // Each of those steps copies the shapes, with the clips and groups that they have gathered so far.
    if (finished !== shapes) this.log.spend('edge comparisons', 100 * finished.length);
    return finished;
  }
}

function offsetOf({ name }: SvgElement, context: Context): number[] {
  return ['x', 'y'].map((axis) => (name === 'use' ? (styledLengthOf(axis, context) ?? 0) : 0));
}

function contextInside(element: SvgElement, viewport: Box, context: Context): Context {
  const view = viewBoxOf(element) ?? { ...viewport, x: 0, y: 0 };
  const matrix = compose(context.matrix, fitting(view, viewport, element.attributes.get('preserveAspectRatio')));
  return { ...context, matrix, viewport: view };
}

/** Gives the viewport of a nested `svg` or a `symbol`. A `use` that shows one may give it its size. */
function viewportOf(element: SvgElement, context: Context): Box {
  const user = context.ancestors.at(-2);
  const size = (name: 'width' | 'height'): number =>
    (user?.name === 'use' ? lengthOf(user, name, context) : undefined) ??
    lengthOf(element, name, context) ??
    context.viewport[name];
  const [x, y] = ['x', 'y'].map((name) => lengthOf(element, name, context) ?? 0);
  return { x, y, width: size('width'), height: size('height') };
}
