import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  IDENTITY,
  invert,
  type Matrix,
  type Size,
  scaling,
  transform,
  translation,
} from './geometry.ts';
import { MAX_SVG_DEPTH, type Tally } from './limits.ts';
import { markerPlacesOf } from './markers.ts';
import { controlPointsOf, outlineOf, SHAPES, type Subpath, straightSubpath } from './outline.ts';
import { type Paint, Painter } from './paint.ts';
import { type Pen, penOf } from './stroke.ts';
import { type Style, StyleSheet } from './style.ts';
import { type TextRun, textRunsOf } from './text-runs.ts';
import { about, fitting, idInUrl, lengthOf, type Measure, parseLength, parseTransform, viewBoxOf } from './values.ts';
import { childrenOf, descendantsOf, type SvgElement, tooDeep } from './xml.ts';

/** Where an element stands: everything that it takes from the elements around it. */
interface Setting {
  /** From user units to the page. */
  readonly matrix: Matrix;
  readonly style: Style;
  readonly viewport: Size;
  readonly clips: readonly Clip[];
  /** The elements that led here, through `use` as well as by nesting. */
  readonly trail: readonly SvgElement[];
}

/** One thing to draw, in its own user units. */
export interface Figure extends Setting {
  readonly element: SvgElement;
  readonly outline: readonly Subpath[];
  readonly text?: TextRun;
  readonly fill?: Paint;
  readonly stroke?: Paint;
  readonly pen: Pen;
}

/** Only what lies inside one of these shows. */
export type Clip = Pick<Figure, 'outline' | 'matrix' | 'style'>[];

const GROUPS = new Set(['g', 'a']);
const UNDRAWN_ELEMENTS = new Map([
  ['image', 'an embedded image'],
  ['foreignObject', 'embedded HTML'],
  ['flowRoot', 'flowed text'],
  ['script', 'a script'],
  ...['animate', 'animateTransform', 'animateMotion', 'set'].map((name) => [name, 'an animation'] as const),
]);
const UNAPPLIED_PROPERTIES = { mask: 'a mask', filter: 'a filter', 'mix-blend-mode': 'a blend mode' };

/** Walks a drawing in painting order and lists its figures. */
export class Scene {
  private figures: Figure[] = [];
  private readonly ids = new Map<string, SvgElement>();
  private readonly sheet: StyleSheet;
  private readonly painter: Painter;

  constructor(
    private readonly root: SvgElement,
    private readonly tally: Tally,
  ) {
    const elements = descendantsOf(root);
    for (const element of elements) {
      const id = element.attributes.get('id');
      if (id && !this.ids.has(id)) this.ids.set(id, element);
      const undrawn = UNDRAWN_ELEMENTS.get(element.name);
      if (undrawn) tally.leaveOut(undrawn);
    }
    this.sheet = new StyleSheet(elements, tally);
    this.painter = new Painter(this.ids, this.sheet, tally);
  }

  get rootStyle(): Style {
    return this.sheet.styleInPlace(this.root);
  }

  figuresOn(page: Size): Figure[] {
    const outside = { matrix: IDENTITY, style: this.rootStyle, viewport: page, clips: [], trail: [this.root] };
    return this.collect(() => this.visitViewport(this.root, { x: 0, y: 0, ...page }, outside, false));
  }

  private collect(walk: () => void): Figure[] {
    const outer = this.figures;
    const inner: Figure[] = [];
    this.figures = inner;
    walk();
    this.figures = outer;
    return inner;
  }

  private visit(element: SvgElement, outer: Setting): void {
    this.tally.spend('elements', 1);
    const style = this.sheet.styleOf(element, outer.style);
    const inner = style.get('display') === 'none' ? undefined : this.enter(element, { ...outer, style });
    if (!inner) return;
    const clipPath = this.ids.get(idInUrl(style.get('clip-path')) ?? '');
    const clip: Clip = [];
    const clips = clipPath?.name === 'clipPath' ? [...inner.clips, clip] : inner.clips;
    const matrix = compose(inner.matrix, this.transformOf(element, inner));
    const first = this.figures.length;
    this.draw(element, { ...inner, matrix, clips });
    if (this.figures.length === first) return;
    if (clipPath?.name === 'clipPath') this.fillClip(clip, clipPath, { ...inner, matrix }, first);
    else if ((style.get('clip-path') ?? 'none') !== 'none') this.tally.leaveOut('a clip that is not a clipPath');
    for (const [property, name] of Object.entries(UNAPPLIED_PROPERTIES)) {
      if (!/^(none|normal)$/.test(style.get(property) ?? 'none')) this.tally.leaveOut(name);
    }
  }

  private enter(element: SvgElement, setting: Setting): Setting | undefined {
    if (setting.trail.length > MAX_SVG_DEPTH) throw tooDeep(element.place);
    if (!setting.trail.includes(element)) return { ...setting, trail: [...setting.trail, element] };
    this.tally.leaveOut('an element that refers to itself');
    return undefined;
  }

  private transformOf(element: SvgElement, setting: Setting): Matrix {
    const { style, viewport } = setting;
    const matrix = parseTransform(style.get('transform'));
    if (!style.get('transform')) return matrix;
    const ownBox = style.get('transform-box') === 'fill-box' && SHAPES.has(element.name);
    const box = ownBox
      ? boxAround(controlPointsOf(outlineOf(element, measureOf(setting), this.tally)))
      : { x: 0, y: 0, ...viewport };
    const [x, y = 'center'] = (style.get('transform-origin') ?? '0 0').split(/\s+/).sort(acrossFirst);
    const along = (text: string, whole: number): number =>
      parseLength(SIDES.get(text) ?? text, whole, style.fontSize) ?? 0;
    return about(box.x + along(x, box.width), box.y + along(y, box.height), matrix);
  }

  private draw(element: SvgElement, setting: Setting): void {
    if (SHAPES.has(element.name)) this.drawShape(element, setting);
    else if (GROUPS.has(element.name)) this.visitChildren(element, setting);
    else if (element.name === 'text') this.drawText(element, setting);
    else if (element.name === 'use') this.drawUse(element, setting);
    else if (element.name === 'switch') this.drawSwitch(element, setting);
    else if (element.name === 'svg' || (element.name === 'symbol' && setting.trail.at(-2)?.name === 'use')) {
      this.visitViewport(element, portOf(element, setting), setting, true);
    }
  }

  private visitChildren(element: SvgElement, setting: Setting): void {
    for (const child of childrenOf(element)) this.visit(child, setting);
  }

  private visitViewport(element: SvgElement, port: Box, setting: Setting, clipsContent: boolean): void {
    if (!(port.width > 0 && port.height > 0)) return;
    const view = viewBoxOf(element) ?? { ...port, x: 0, y: 0 };
    const matrix = compose(setting.matrix, fitting(view, port, element.attributes.get('preserveAspectRatio')));
    const frame: Clip = [{ ...setting, outline: [straightSubpath(cornersOf(port), true)] }];
    const overflows = !clipsContent || /visible|auto/.test(setting.style.get('overflow') ?? '');
    const clips = overflows ? setting.clips : [...setting.clips, frame];
    this.visitChildren(element, { ...setting, matrix, clips, viewport: view });
  }

  private drawUse(element: SvgElement, setting: Setting): void {
    const address = element.attributes.get('href')?.trim() ?? '';
    const target = address.startsWith('#') ? this.ids.get(address.slice(1)) : undefined;
    const [x, y] = ['x', 'y'].map((name) => lengthOf(element, name, measureOf(setting)) ?? 0);
    if (target) this.visit(target, { ...setting, matrix: compose(setting.matrix, translation(x, y)) });
    else this.tally.leaveOut('a use of something that is not in the file');
  }

  private drawSwitch(element: SvgElement, setting: Setting): void {
    const chosen = childrenOf(element).find(
      ({ name, attributes }) =>
        !/^(foreignObject|title|desc|metadata)$/.test(name) &&
        !attributes.has('requiredExtensions') &&
        /\ben\b/.test(attributes.get('systemLanguage') ?? 'en'),
    );
    if (chosen) this.visit(chosen, setting);
  }

  private drawShape(element: SvgElement, setting: Setting): void {
    const outline = outlineOf(element, measureOf(setting), this.tally);
    for (const { segments } of outline) this.tally.spend('points', segments.length);
    const figure = outline.length > 0 ? this.add(element, setting, outline) : undefined;
    if (figure && /path|line|poly/.test(element.name)) this.drawMarkers(figure);
  }

  private drawText(element: SvgElement, setting: Setting): void {
    for (const text of textRunsOf(element, setting.style, setting.viewport, this.sheet, this.tally)) {
      this.add(element, { ...setting, style: text.style }, [], text);
    }
  }

  private add(element: SvgElement, setting: Setting, outline: Subpath[], text?: TextRun): Figure | undefined {
    const { style } = setting;
    if (/hidden|collapse/.test(style.get('visibility') ?? '')) return undefined;
    const [fill, stroke] = [this.painter.paintOf(style, 'fill'), this.painter.paintOf(style, 'stroke')];
    const figure = { ...setting, element, outline, text, fill, stroke, pen: penOf(style, measureOf(setting)) };
    this.figures.push(figure);
    return figure;
  }

  private drawMarkers(figure: Figure): void {
    const markerAt = (end: string): SvgElement | undefined =>
      this.ids.get(idInUrl(figure.style.get(`marker-${end}`)) ?? '');
    for (const { marker, port, matrix } of markerPlacesOf(figure.outline, figure.pen, measureOf(figure), markerAt)) {
      this.tally.spend('elements', 1);
      const style = this.sheet.styleInPlace(marker);
      const setting = this.enter(marker, { ...figure, style, matrix: compose(figure.matrix, matrix) });
      if (!setting) continue;
      for (const part of this.collect(() => this.visitViewport(marker, port, setting, true))) {
        const inContext = (name: 'fill' | 'stroke'): Paint | undefined => {
          const paint = part.style.get(name);
          return paint === 'context-stroke' ? figure.stroke : paint === 'context-fill' ? figure.fill : part[name];
        };
        this.figures.push({ ...part, fill: inContext('fill'), stroke: inContext('stroke') });
      }
    }
  }

  /** Runs after the clipped figures are listed, from number `first` on, because a clip may be sized by their box. */
  private fillClip(clip: Clip, clipPath: SvgElement, user: Setting, first: number): void {
    const style = this.sheet.styleInPlace(clipPath);
    const byBox = clipPath.attributes.get('clipPathUnits') === 'objectBoundingBox';
    const units = byBox ? this.boxUnits(this.figures.slice(first), user.matrix) : IDENTITY;
    const matrix = compose(user.matrix, parseTransform(style.get('transform')), units);
    const setting = this.enter(clipPath, { ...user, style, matrix, clips: [] });
    for (const part of this.collect(() => setting && this.visitChildren(clipPath, setting))) {
      if (part.text) this.tally.leaveOut('text used as a clip');
      clip.push(part);
    }
  }

  private boxUnits(figures: Figure[], userMatrix: Matrix): Matrix {
    const points = figures.flatMap(({ outline, matrix }) => {
      const toUser = compose(invert(userMatrix), matrix);
      return controlPointsOf(outline).map((point) => transform(toUser, point));
    });
    this.tally.spend('points', points.length);
    const box = boxAround(points);
    return compose(translation(box.x, box.y), scaling(box.width, box.height));
  }
}

const SIDES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }));
const acrossFirst = (one: string, other: string): number =>
  Number(/top|bottom/.test(one)) - Number(/top|bottom/.test(other));

function measureOf({ viewport, style }: Setting): Measure {
  return { viewport, fontSize: style.fontSize };
}

/** The viewport of a nested `svg` or a `symbol`. A `use` that shows one may give it its size. */
function portOf(element: SvgElement, setting: Setting): Box {
  const measure = measureOf(setting);
  const user = setting.trail.at(-2);
  const size = (name: 'width' | 'height'): number =>
    (user?.name === 'use' ? lengthOf(user, name, measure) : undefined) ??
    lengthOf(element, name, measure) ??
    setting.viewport[name];
  const [x, y] = ['x', 'y'].map((name) => lengthOf(element, name, measure) ?? 0);
  return { x, y, width: size('width'), height: size('height') };
}
