import { lengthOf } from './attributes.ts';
import { parseLength } from './css/quantities.ts';
import type { Style } from './css/style.ts';
import type { Context, Walker } from './shape.ts';
import type { SvgElement } from './xml.ts';

const POSITION_LISTS = ['x', 'y', 'dx', 'dy', 'rotate'] as const;

/** This is one character of a `text` element, with what the file says about its place. Lengths are in user units. */
export interface Character extends Partial<Record<(typeof POSITION_LISTS)[number], number>> {
  readonly letter: string;
  readonly style: Style;
  /** It says how far the baseline is lowered. */
  readonly drop: number;
  readonly textPath?: SvgElement;
  /** This is an estimate of the width in the drawing's own font, which we do not have. */
  width: number;
  /** This is the extra space after the character. */
  spacing: number;
}

export const CAP_HEIGHT_EM = 0.7;

/** Lists the characters of a `text` element and its spans, after white space is collapsed. */
export function charactersOf(text: SvgElement, context: Context, { cascade, log }: Walker): Character[] {
  const characters: Character[] = [];
  const spans: { span: SvgElement; style: Style; start: number; end: number }[] = [];

  function write(content: string, style: Style, shift: number, textPath: SvgElement | undefined): void {
    log.spend('points', content.length);
    const [drop, isMonospace] = [
      baselineDropOf(style) - shift,
      /mono|courier|consol/i.test(style.get('font-family') ?? ''),
    ];
    const [letterSpacing, wordSpacing] = ['letter', 'word'].map(
      (kind) => parseLength(style.get(`${kind}-spacing`), style.fontSize) ?? 0,
    );
    const keepsSpaces = preservesSpaces(style);
    for (const letter of withCase(content, style)
      .normalize()
      .replace(/[\t\n\r]/g, ' ')) {
      if (letter === ' ' && !keepsSpaces && (characters.at(-1)?.letter ?? ' ') === ' ') continue;
      const width = style.fontSize * (isMonospace ? 0.6 : widthInEms(letter));
      characters.push({
        letter,
        style,
        drop,
        textPath,
        width,
        spacing: letterSpacing + (letter === ' ' ? wordSpacing : 0),
      });
    }
  }

  function visit(span: SvgElement, style: Style, outerShift: number, outerPath: SvgElement | undefined): void {
    log.spend('elements', 1);
    for (const loss of style.losses) log.leaveOut(loss, span);
    if (style.get('display') === 'none') return;
    const start = characters.length;
    const shift = span === text ? 0 : outerShift + baselineShiftOf(style);
    const textPath = span.name === 'textPath' ? span : outerPath;
    for (const part of span.content) {
      if (typeof part === 'string') write(part, style, shift, textPath);
      else if (/^(tspan|a|textPath)$/.test(part.name)) visit(part, cascade.styleOf(part, style), shift, textPath);
    }
    spans.push({ span, style, start, end: characters.length });
  }

  visit(text, context.style, 0, undefined);
  const last = characters.at(-1);
  if (last?.letter === ' ' && !preservesSpaces(last.style)) characters.pop();
  // Inner spans come first, so their positions take precedence.
  for (const { span, style, start, end } of spans) {
    const own = characters.slice(start, end);
    assignPositions(span, own, { ...context, style });
    fitToLength(span, own, lengthOf(span, 'textLength', { ...context, style }));
  }
  return characters;
}

const preservesSpaces = (style: Style): boolean => /^(pre(?!-line)|break-spaces)/.test(style.get('white-space') ?? '');

function withCase(words: string, style: Style): string {
  const rule = style.get('text-transform');
  if (rule === 'capitalize') return words.replace(/(?<!\S)\S/gu, (letter) => letter.toUpperCase());
  return rule === 'uppercase' ? words.toUpperCase() : rule === 'lowercase' ? words.toLowerCase() : words;
}

/** Each list has a value for each character in turn. The last value of `rotate` serves for all that follow. */
function assignPositions(span: SvgElement, characters: Character[], { viewport, style }: Context): void {
  for (const name of POSITION_LISTS) {
    const written = style.withoutFontUnits(span.attributes.get(name) ?? '').match(/[^\s,]+/g) ?? [];
    const values = written.map((text) => parseLength(text, name.endsWith('x') ? viewport.width : viewport.height));
    if (values.length === 0 || span.name === 'textPath') continue;
    for (const [index, character] of characters.entries()) {
      character[name] ??= values[name === 'rotate' ? Math.min(index, values.length - 1) : index];
    }
  }
}

function fitToLength(span: SvgElement, characters: Character[], length: number | undefined): void {
  const natural = characters.reduce((total, { width, spacing }) => total + width + spacing, 0);
  if (!length || length < 0 || natural <= 0) return;
  const scalesLetters = length < natural || span.attributes.get('lengthAdjust') === 'spacingAndGlyphs';
  for (const [index, character] of characters.entries()) {
    if (scalesLetters) {
      character.width *= length / natural;
      character.spacing *= length / natural;
    } else if (index < characters.length - 1) character.spacing += (length - natural) / (characters.length - 1);
  }
}

/** These say how far each baseline lies above the alphabetic one in a typical font, in ems. */
const BASELINE_HEIGHTS: [RegExp, number][] = [
  [/middle/, 0.26],
  [/central/, 0.35],
  [/mathematical/, 0.45],
  [/hanging/, 0.72],
  [/before-edge|top/, 0.9],
  [/after-edge|bottom|ideographic/, -0.21],
];

function baselineDropOf(style: Style): number {
  const own = style.get('alignment-baseline') ?? 'auto';
  const baseline = /^(auto|baseline)$/.test(own) ? (style.get('dominant-baseline') ?? '') : own;
  return (BASELINE_HEIGHTS.find(([name]) => name.test(baseline))?.[1] ?? 0) * style.fontSize;
}

/** Chromium moves a subscript or a superscript by half the height of the font, which is typically 1.15 em. */
function baselineShiftOf(style: Style): number {
  const shift = style.get('baseline-shift');
  return parseLength(shift === 'super' ? '57%' : shift === 'sub' ? '-57%' : shift, style.fontSize) ?? 0;
}

/** These are rough widths in a sans-serif font. */
function widthInEms(letter: string): number {
  if (/[\s ijlftrI.,:;'!|()-]/.test(letter)) return 0.29;
  if (/[mwMW]/.test(letter)) return 0.83;
  return /[A-Z]/.test(letter) ? 0.68 : 0.54;
}
