// Takes out of an answer what is only a manner of writing. Every line keeps its place, so that a fault can name it.

/** Applied in order. */
const REWRITES: readonly [RegExp, string][] = [
  [/\r\n?/g, '\n'],
  [/[−‐‑‒–—]/g, '-'],
  [/\\Delta /g, 'Δ'],
  // LaTeX and Markdown.
  [/\\[a-z]+|\\\\|[$*`]/gi, ''],
  // A minus that stands apart from its number, as slides set it.
  [/(?<=[([,;=\t|] ?)- (?=\d)/g, '-'],
  // Of "p = 2 + 10 - 16 = -4" only the result counts.
  [/=[-+×·/()\d. ]*(?==)/g, ''],
  [/(?<=\d)(?:st|nd|rd|th)\b/g, ''],
  // A pixel's label: "B(3, 3)", "b) (3, 3)", "ii. (3, 3)", "Region 2: (8, 2)".
  [/^ *(?:\(?(?:[a-z]|[ivx]+)[.):]?|(?:region|octant|quadrant) ?\d ?:?) ?(?=\( ?-?\d)/gim, ''],
];

/** In "(7,8; 8)" the semicolon parts the numbers, so the comma is a decimal one. */
function withDecimalPoints(text: string): string {
  return text.replace(/\( ?-?\d+(?:,\d+)? ?; ?-?\d+(?:,\d+)? ?\)/g, (pair) => pair.replaceAll(',', '.'));
}

/** A dash that opens a line is a bullet, unless other lines open with a bare number. */
function withLeadingMinuses(text: string): string {
  return /^ *\d/m.test(text) ? text.replace(/^( *)- (?=\d)/gm, '$1-') : text;
}

export function tidyAnswer(text: string): string {
  const plain = REWRITES.reduce((so, [pattern, instead]) => so.replace(pattern, instead), text.normalize('NFKC'));
  return withLeadingMinuses(withDecimalPoints(plain));
}
