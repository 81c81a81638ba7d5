import type { Size } from './geometry.ts';
import type { Tally } from './limits.ts';
import type { Style, StyleSheet } from './style.ts';
import { parseLength } from './values.ts';
import type { SvgElement } from './xml.ts';

/** Words in one style on one baseline, in user units. */
export interface TextRun {
  readonly words: string;
  readonly style: Style;
  /** The left end of the baseline. */
  x: number;
  readonly y: number;
  /** An estimate of the room that the words take in the drawing's own font, which we do not have. */
  readonly width: number;
}

export const CAP_HEIGHT_EM = 0.7;

/** Lays out a `text` element and its spans. */
export function textRunsOf(text: SvgElement, style: Style, viewport: Size, sheet: StyleSheet, tally: Tally): TextRun[] {
  // A chunk starts at each absolute position, and is anchored as a whole.
  const chunks: TextRun[][] = [[]];
  let [x, y] = [0, 0];
  let afterSpace = true;

  function write(content: string, spanStyle: Style): void {
    tally.spend('points', content.length);
    const spaced = content.replace(/\s+/g, ' ');
    const words = afterSpace ? spaced.trimStart() : spaced;
    if (words === '') return;
    afterSpace = words.endsWith(' ');
    const width = widthOf(words, spanStyle);
    chunks[chunks.length - 1].push({ words, style: spanStyle, x, y: y + baselineDropOf(spanStyle), width });
    x += width;
  }

  function visit(span: SvgElement, spanStyle: Style): void {
    tally.spend('elements', 1);
    if (spanStyle.get('display') === 'none') return;
    const first = (name: string, whole: number): number | undefined =>
      parseLength(span.attributes.get(name)?.trim().split(/[\s,]/, 1)[0], whole, spanStyle.fontSize);
    if (span.attributes.has('x') || span.attributes.has('y')) chunks.push([]);
    x = (first('x', viewport.width) ?? x) + (first('dx', viewport.width) ?? 0);
    y = (first('y', viewport.height) ?? y) + (first('dy', viewport.height) ?? 0);
    for (const part of span.content) {
      if (typeof part === 'string') write(part, spanStyle);
      else if (part.name === 'tspan' || part.name === 'a') visit(part, sheet.styleOf(part, spanStyle));
      else if (part.name === 'textPath') tally.leaveOut('text along a path');
    }
  }

  visit(text, style);
  return chunks.flatMap(anchored).filter(({ words }) => words.trim() !== '');
}

function anchored(chunk: TextRun[]): TextRun[] {
  const anchor = chunk[0]?.style.get('text-anchor');
  const share = anchor === 'end' ? 1 : anchor === 'middle' ? 0.5 : 0;
  const width = chunk.reduce((sum, run) => sum + run.width, 0);
  for (const run of chunk) run.x -= share * width;
  return chunk;
}

function baselineDropOf(style: Style): number {
  const baseline = style.get('alignment-baseline') ?? style.get('dominant-baseline') ?? '';
  const capHeights = /middle|central/.test(baseline) ? 0.5 : /hanging|before-edge|top/.test(baseline) ? 1 : 0;
  return capHeights * CAP_HEIGHT_EM * style.fontSize;
}

/** Rough advances of a sans-serif font. */
function widthOf(words: string, style: Style): number {
  const isMonospace = /mono|courier|consol/i.test(style.get('font-family') ?? '');
  const emsOf = (letter: string): number =>
    isMonospace
      ? 0.6
      : /[ ijlftrI.,:;'!|()-]/.test(letter)
        ? 0.29
        : /[mwMW]/.test(letter)
          ? 0.83
          : /[A-Z]/.test(letter)
            ? 0.68
            : 0.52;
  return [...words].reduce((ems, letter) => ems + emsOf(letter), 0) * style.fontSize;
}
