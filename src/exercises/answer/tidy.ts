// This file removes differences of notation from an answer. Every line keeps its number, so that an error can name it.

/** These replacements are applied in order. */
const REWRITES: readonly [RegExp, string][] = [
  [/\r\n?/g, '\n'],
  [/[\u200b\ufeff]/g, ''],
  [/[−‐‑‒–—]/g, '-'],
  [/[’′]/g, "'"],
  [/⁄/g, '/'],
  // These remove the markup of LaTeX and Markdown.
  [/\\Delta ?/g, 'Δ'],
  [/\\(?:times|cdot) ?|(?<=[\w)] ?)\*(?= ?[\w(])/g, '×'],
  [/\\(?:ge|le)q?\b/g, '≥'],
  [/\\[dt]?frac\{(-?\d+)\}\{(\d+)\}/g, '$1/$2'],
  [/_\{([\w+, ]{1,12})\}/g, '_$1'],
  [/\\(?:begin|end)\{\w+\}(?:\{[\w| ]*\})?|\\[a-z]+|\\[\\, ]|[$*`]/gi, ''],
  // These remove the brackets from subscripts such as "p(k+1)", "x[i]" and "p[2]".
  [/\b([xypd]) ?[([]([kin])(?: ?(\+) ?(1))?[)\]]/gi, '$1$2$3$4'],
  [/\b([xypd])[([](\d+)[)\]](?= ?=)/gi, '$1$2'],
  // This joins a minus to its number, in places where it cannot be anything else.
  [/(?<=[([,;=\t|] ?)- (?=\d)/g, '-'],
  [/(?<=\d)(?:st|nd|rd|th)\b/g, ''],
  // This removes a pixel's label, as in "B(3, 3)", "b) (3, 3)" and "ii. (3, 3)".
  [/^ *\(?(?:[a-z]|[ivx]+)[.):]? ?(?=\( ?-?\d)/gim, ''],
];

/** In "(7,8; 8)" the semicolon separates the numbers, so the comma is a decimal mark. */
function withDecimalPoints(text: string): string {
  return text.replace(/\( ?-?\d+(?:,\d+)? ?; ?-?\d+(?:,\d+)? ?\)/g, (pair) => pair.replaceAll(',', '.'));
}

export function tidyAnswer(text: string): string {
  const plain = REWRITES.reduce((so, [pattern, instead]) => so.replace(pattern, instead), text.normalize('NFKC'));
  return withDecimalPoints(plain);
}

function withMinusSigns(text: string): string {
  if (!/- \d/.test(text)) return text;
  // In a calculation such a dash subtracts.
  return text.replace(/^[^=\n]+$/gm, (line) => line.replace(/(?<=^|[ \t])- (?=\d)/g, '-'));
}

function withDecimalCommas(text: string): string {
  const otherSeparator = /\S[ \t;|&]/;
  if (!/\d,\d/.test(text) || !otherSeparator.test(text)) return text;
  // On a line with no other separator, commas can only separate numbers.
  return text.replace(/^.+$/gm, (line) =>
    otherSeparator.test(line) ? line.replace(/(?<![(,.\d]|\(-)(\d+),(\d+)(?![,)\d]|\.\d)/g, '$1.$2') : line,
  );
}

/**
 * Returns the possible spellings of a tidy text, the simplest first. A dash that stands apart may be a bullet, an empty
 * cell or a minus, and a comma between digits may separate two numbers or be a decimal mark.
 */
export function spellingsOf(text: string): string[] {
  return [...new Set([text, withMinusSigns(text), withDecimalCommas(text)])];
}
