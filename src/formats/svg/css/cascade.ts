import type { ImportLog } from '../limits.ts';
import type { SvgElement } from '../xml.ts';
import { type Declaration, declarationsOf } from './declarations.ts';
import { PROPERTIES } from './properties.ts';
import { parseStyleAttribute, type Rule, RuleReader } from './rules.ts';
import { keysOf } from './selectors.ts';
import { type Cascaded, Style } from './style.ts';
import { parseTransformAttribute } from './transforms.ts';

/** Combines a drawing's attributes, style sheets and `style` attributes in the order that CSS gives them. */
export class Cascade {
  /** The rules are filed by their selector's key, so that an element is tested only against those that might match. */
  private readonly rules = new Map<string, Rule[]>();
  private readonly animations: ReadonlySet<string>;
  private readonly styleAttributes = new Map<string, Declaration[]>();
  /** The results are filed by the root of their tree, and then by element. */
  private readonly cascaded = new Map<SvgElement | undefined, Map<SvgElement, Cascaded>>();
  private readonly stylesInPlace = new Map<SvgElement, Style>();

  constructor(
    elements: readonly SvgElement[],
    private readonly log: ImportLog,
  ) {
    // css-tree clears a buffer as large as its longest input at every call, so the short texts are parsed first.
    for (const css of new Set(elements.map(({ attributes }) => attributes.get('style') ?? ''))) {
      this.styleAttributes.set(css, parseStyleAttribute(css, log));
    }
    const reader = new RuleReader(log);
    for (const { name, attributes, content } of elements) {
      if (name !== 'style' || !/^(text\/css)?$/i.test(attributes.get('type') ?? '')) continue;
      reader.read(content.filter((part) => typeof part === 'string').join(''), attributes.get('media') ?? 'all');
    }
    this.animations = reader.animations;
    for (const rule of reader.rules) {
      const filed = this.rules.get(rule.selector.key) ?? [];
      filed.push(rule);
      this.rules.set(rule.selector.key, filed);
    }
  }

  /** `outer` is the style of the parent, or of the `use` that shows the element. `treeRoot` is that `use`'s target. */
  styleOf(element: SvgElement, outer: Style | undefined, treeRoot = outer?.treeRoot): Style {
    const tree = this.cascaded.get(treeRoot) ?? new Map<SvgElement, Cascaded>();
    const own = tree.get(element) ?? this.cascade(element, treeRoot);
    this.cascaded.set(treeRoot, tree.set(element, own));
    return new Style(own, this.log, outer);
  }

  /** Markers, clip paths, masks and paints inherit from where they are written, not from where they are used. */
  styleInPlace(element: SvgElement): Style {
    const style =
      this.stylesInPlace.get(element) ?? this.styleOf(element, element.parent && this.styleInPlace(element.parent));
    this.stylesInPlace.set(element, style);
    return style;
  }

  isAnimated(style: Style): boolean {
    return (
      style
        .get('animation')
        ?.split(/[\s,]+/)
        .some((word) => this.animations.has(word)) ?? false
    );
  }

  private cascade(element: SvgElement, treeRoot: SvgElement | undefined): Cascaded {
    const rules = this.rulesFor(element, treeRoot);
    const inline = this.styleAttributes.get(element.attributes.get('style') ?? '') ?? [];
    this.log.spend('style comparisons', inline.length);
    const pick = (from: Rule[], important: boolean): Declaration[] =>
      [...from.flatMap((rule) => rule.declarations), ...inline].filter((one) => one.important === important);
    // The order of the layers is reversed for important declarations.
    const [normal, reversed] = [1, -1].map((sign) => rules.toSorted((one, other) => sign * (one.layer - other.layer)));

    const declarations = new Map<string, Declaration>();
    const losses = new Map<string, string>();
    for (const declaration of [...presentationOf(element), ...pick(normal, false), ...pick(reversed, true)]) {
      const { property, value, loss } = declaration;
      if (!loss) declarations.set(property, declaration);
      if (loss && declarations.get(property)?.value !== value) losses.set(property, loss);
      else losses.delete(property);
    }
    return { declarations, losses, treeRoot };
  }

  private rulesFor(element: SvgElement, treeRoot: SvgElement | undefined): Rule[] {
    const candidates = [...keysOf(element)].flatMap((key) => this.rules.get(key) ?? []);
    const rules = candidates.filter(({ selector }) => selector.matches(element, treeRoot));
    const work = rules.reduce((total, rule) => total + rule.declarations.length, candidates.length);
    this.log.spend('style comparisons', work);
    return rules.sort((one, other) => one.selector.specificity - other.selector.specificity || one.order - other.order);
  }
}

/** Gives the declarations that an element's attributes stand for. They come before all others in the cascade. */
function presentationOf({ attributes }: SvgElement): Declaration[] {
  return [...attributes].flatMap(([name, value]) => {
    if (name === 'xml:space') return declarationsOf('white-space', value === 'preserve' ? 'pre' : 'normal', false);
    if (name === 'transform' || name === 'patternTransform') {
      const matrix = parseTransformAttribute(value);
      return matrix ? [{ property: 'transform', value: `matrix(${matrix.join()})`, important: false }] : [];
    }
    return PROPERTIES.get(name)?.hasAttribute ? declarationsOf(name, value, false) : [];
  });
}
