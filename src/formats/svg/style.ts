import { classesOf, type Declaration, matches, parseDeclarations, parseRules, type Rule } from './css.ts';
import type { Tally } from './limits.ts';
import { parseLength, parseShare } from './values.ts';
import type { SvgElement } from './xml.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

const INHERITED = new Set(
  words(`fill fill-opacity fill-rule clip-rule color visibility paint-order text-anchor dominant-baseline
    stroke stroke-opacity stroke-width stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray
    stroke-dashoffset marker-start marker-mid marker-end font-family`),
);

const NOT_INHERITED = new Set(
  words(`display opacity overflow clip-path mask filter mix-blend-mode transform transform-origin transform-box
    vector-effect stop-color stop-opacity font-size alignment-baseline background background-color`),
);

const DEFAULT_FONT_SIZE = 16;

/** The properties of one element, after the cascade and inheritance. */
export class Style {
  /** In user units. */
  readonly fontSize: number;
  /** This element's opacity times that of every group around it. */
  readonly opacity: number;

  constructor(
    private readonly own: ReadonlyMap<string, string> = new Map(),
    private readonly parent?: Style,
  ) {
    const outerSize = parent?.fontSize ?? DEFAULT_FONT_SIZE;
    this.fontSize = parseLength(this.get('font-size'), outerSize, outerSize) ?? outerSize;
    this.opacity = (parent?.opacity ?? 1) * parseShare(this.get('opacity'), 1);
  }

  get(property: string): string | undefined {
    const value = this.declared(property);
    const [, variable, fallback] = /^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/.exec(value ?? '') ?? [];
    return variable ? (this.declared(variable.toLowerCase()) ?? fallback?.trim()) : value;
  }

  private declared(property: string): string | undefined {
    const value = this.own.get(property);
    const inherits = value === undefined ? !NOT_INHERITED.has(property) : value === 'inherit';
    return inherits ? this.parent?.declared(property) : value;
  }
}

/** The `style` elements of a drawing, applied with its attributes in the order that CSS gives them. */
export class StyleSheet {
  /** Filed under one test of their subject, so that an element meets only the rules that might fit it. */
  private readonly rules = new Map<string, Rule[]>();
  private readonly cascaded = new Map<SvgElement, Map<string, string>>();

  constructor(
    elements: readonly SvgElement[],
    private readonly tally: Tally,
  ) {
    const sheets = elements.filter(({ name }) => name === 'style');
    const css = sheets.flatMap(({ content }) => content.filter((part) => typeof part === 'string')).join('\n');
    for (const rule of parseRules(css, tally)) {
      const subject = rule.selector[rule.selector.length - 1];
      const key = subject.find((test) => /^[.#]/.test(test)) ?? subject.find((test) => /^\w/.test(test)) ?? '*';
      const filed = this.rules.get(key) ?? [];
      filed.push(rule);
      this.rules.set(key, filed);
    }
  }

  /** `outer` is the style of the parent, or of the `use` that shows the element. */
  styleOf(element: SvgElement, outer: Style): Style {
    const own = this.cascaded.get(element) ?? this.cascade(element);
    this.cascaded.set(element, own);
    return new Style(own, outer);
  }

  /** Markers, clip paths and gradients inherit from where they are written, not from where they are used. */
  styleInPlace(element: SvgElement): Style {
    return this.styleOf(element, element.parent ? this.styleInPlace(element.parent) : new Style());
  }

  private cascade(element: SvgElement): Map<string, string> {
    const own = new Map<string, string>();
    for (const [name, value] of element.attributes) {
      if (INHERITED.has(name) || NOT_INHERITED.has(name) || name === 'marker') declare(own, name, value.trim());
    }
    const declarations = [
      ...this.declarationsFor(element),
      ...parseDeclarations(element.attributes.get('style') ?? ''),
    ];
    this.tally.spend('style comparisons', declarations.length);
    declarations.sort((one, other) => Number(one.important) - Number(other.important));
    for (const { property, value } of declarations) declare(own, property, value);
    return own;
  }

  private declarationsFor(element: SvgElement): Declaration[] {
    const classes = classesOf(element).map((name) => `.${name}`);
    return [...new Set(['*', element.name, `#${element.attributes.get('id')}`, ...classes])]
      .flatMap((key) => this.rules.get(key) ?? [])
      .filter(({ selector }) => matches(selector, selector.length - 1, element, this.tally))
      .sort((one, other) => one.rank - other.rank)
      .flatMap(({ declarations }) => {
        this.tally.spend('style comparisons', declarations.length);
        return declarations;
      });
  }
}

/** Longer than any real value. A value is read again for every element that inherits it. */
const MAX_VALUE_CHARACTERS = 2000;

function declare(own: Map<string, string>, property: string, value: string): void {
  if (value === '' || value.length > MAX_VALUE_CHARACTERS) return;
  if (property === 'marker') {
    for (const end of ['start', 'mid', 'end']) own.set(`marker-${end}`, value);
  } else if (property === 'font') {
    const size = words(value.replaceAll('/', ' ')).find((word) => /^[\d.]+(px|pt|r?em|%)$/.test(word));
    if (size) own.set('font-size', size);
    own.set('font-family', value);
  } else {
    own.set(property, value);
  }
}
