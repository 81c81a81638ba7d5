import type { ImportLog } from '../limits.ts';
import type { SvgElement } from '../xml.ts';
import { parseColour } from './colour.ts';
import { substituteVariables, usesVariables } from './components.ts';
import { type Declaration, MAX_VALUE_CHARACTERS, unsupportedValue } from './declarations.ts';
import {
  FONT_SIZES,
  isGlobalKeyword,
  isUnsupported,
  isValid,
  normalised,
  PROPERTIES,
  SHORTHANDS,
} from './properties.ts';
import { parseLength, withoutFontUnits } from './quantities.ts';

const DEFAULT_FONT_SIZE = 16;
const MAX_VARIABLE_CHAIN = 64;

/** This is the outcome of the cascade for one element. */
export interface Cascaded {
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** For each property whose winning declaration could not be applied, this has the warning. */
  readonly losses: ReadonlyMap<string, string>;
  /** If a `use` shows the element, this is the target of that `use`. */
  readonly treeRoot?: SvgElement;
}

/** Gives the properties of one element, after the cascade, variables and inheritance. */
export class Style {
  /** It is in user units. */
  readonly fontSize: number;
  private readonly rootFontSize: number;
  private computed?: Map<string, string | undefined>;
  /** The variables that are being looked up now. All the elements share it, to detect cycles and long chains. */
  private readonly lookUps: { style: Style; name: string; isCyclic: boolean }[];

  constructor(
    private readonly own: Cascaded,
    private readonly log: ImportLog,
    private readonly parent?: Style,
  ) {
    this.lookUps = parent?.lookUps ?? [];
    const outerSize = parent?.fontSize ?? DEFAULT_FONT_SIZE;
    const text = this.specified('font-size') ?? 'inherit';
    const size = withoutFontUnits(FONT_SIZES.get(text) ?? text, outerSize, parent?.rootFontSize ?? outerSize);
    this.fontSize = text === 'initial' ? DEFAULT_FONT_SIZE : (parseLength(size, outerSize) ?? outerSize);
    this.rootFontSize = parent?.rootFontSize ?? this.fontSize;
  }

  get treeRoot(): SvgElement | undefined {
    return this.own.treeRoot;
  }

  get losses(): Iterable<string> {
    return this.own.losses.values();
  }

  /** Gives a valid value without variables or font-relative lengths, or undefined for the initial value. */
  get(property: string): string | undefined {
    const value = this.lookUp(property);
    // The caller parses the value again for every element that inherits it.
    if (value && value.length > 100) this.log.spend('style comparisons', value.length);
    return value;
  }

  withoutFontUnits(text: string): string {
    return withoutFontUnits(text, this.fontSize, this.rootFontSize);
  }

  private lookUp(property: string): string | undefined {
    if (!this.own.declarations.has(property)) return isInherited(property) ? this.parent?.lookUp(property) : undefined;
    this.computed ??= new Map();
    if (!this.computed.has(property)) this.computed.set(property, this.compute(property));
    return this.computed.get(property);
  }

  private compute(property: string): string | undefined {
    const value = property.startsWith('--') ? this.variable(property) : this.specified(property);
    if (value === undefined || value === 'initial') return undefined;
    if (isGlobalKeyword(value)) {
      return value === 'inherit' || isInherited(property) ? this.parent?.lookUp(property) : undefined;
    }
    const isColour = /^(fill|stroke|(stop-|background-)?color)$/.test(property);
    if (isColour && value.includes('light-dark(') && /^(only )?dark( only)?$/.test(this.get('color-scheme') ?? '')) {
      this.log.leaveOut('a dark colour scheme', this.own.declarations.get(property));
    }
    if (property === 'color' && value.includes('currentcolor')) {
      const colour = parseColour(value, this.parent?.lookUp('color'));
      return colour && `rgb(${colour.channels.join(' ')} / ${colour.opacity})`;
    }
    return /^--|url\(/i.test(property + value) ? value : this.withoutFontUnits(value);
  }

  /** A value that turns out invalid once its variables are known does not give way to an earlier one, but is unset. */
  private specified(property: string): string | undefined {
    const { value, shorthand } = this.own.declarations.get(property) ?? {};
    if (value === undefined || !usesVariables(value)) return value;
    const whole = normalised(this.substituted(value) ?? '');
    const { longhands, split } = SHORTHANDS.get(shorthand ?? '') ?? {};
    const part = longhands && split ? split(whole)[longhands.indexOf(property)] : whole;
    if (isValid(property, part)) return part;
    if (isUnsupported(whole)) this.log.leaveOut(unsupportedValue(property), this.own);
    return 'unset';
  }

  /** Every variable in a cycle is invalid, even one that has a fallback. */
  private variable(name: string): string | undefined {
    const cycleStart = this.lookUps.findIndex((lookUp) => lookUp.style === this && lookUp.name === name);
    if (cycleStart >= 0) for (const lookUp of this.lookUps.slice(cycleStart)) lookUp.isCyclic = true;
    if (cycleStart >= 0 || this.lookUps.length > MAX_VARIABLE_CHAIN) return undefined;
    this.lookUps.push({ style: this, name, isCyclic: false });
    const value = this.substituted(this.own.declarations.get(name)?.value ?? '');
    return this.lookUps.pop()?.isCyclic ? undefined : value;
  }

  private substituted(text: string): string | undefined {
    if (text.length > MAX_VALUE_CHARACTERS) return undefined;
    const value = substituteVariables(text, (name) => (name.startsWith('--') ? this.lookUp(name) : undefined));
    this.log.spend('style comparisons', text.length + (value?.length ?? 0));
    return value !== undefined && value.length <= MAX_VALUE_CHARACTERS ? value : undefined;
  }
}

const isInherited = (property: string): boolean => PROPERTIES.get(property)?.isInherited ?? true;
