import { SHAPES } from './outline.ts';
import { childrenOf, type SvgElement } from './xml.ts';

const RENDERED = new Set([...SHAPES, 'g', 'a', 'svg', 'switch', 'use', 'text', 'image', 'foreignObject']);

/** Browsers support HTML and MathML inside a drawing, and no other extension. */
const EXTENSIONS = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/1998/Math/MathML'];

/** Returns whether a browser that is set to English would draw this element where it stands. */
export function isRendered({ name, attributes }: SvgElement): boolean {
  const extensions = attributes.get('requiredExtensions')?.trim().split(/\s+/) ?? [];
  const isEnglish = /(^|,)\s*en\b/i.test(attributes.get('systemLanguage') ?? 'en');
  return RENDERED.has(name) && isEnglish && extensions.every((extension) => EXTENSIONS.includes(extension));
}

/** A `switch` shows its first child that can be drawn. Where a browser would choose HTML, we choose the next. */
export function choiceOf(element: SvgElement): { chosen?: SvgElement; replacesHtml: boolean } {
  const candidates = childrenOf(element).filter(isRendered);
  const chosen = candidates.find(({ name }) => name !== 'foreignObject') ?? candidates[0];
  return { chosen, replacesHtml: chosen !== candidates[0] };
}
