// Finds the rows in an answer that has no header: among titles and working, and where copying lost its line breaks.
import {
  BRACKET,
  bracketedPairs,
  cellsOf,
  isRemark,
  type Line,
  numbersIn,
  openingWord,
  type Written,
} from './lines.ts';

const countPairs = ({ text }: Line): number => text.match(/[([{<] ?-?[\d./]+[,;| ]+-?[\d./]+ ?[)\]}>]/g)?.length ?? 0;

/** A line that opens with an unknown word is data if it lists pixels, or if a run of lines opens with that word. */
function withoutRemarks(lines: readonly Line[]): Line[] {
  const openings = new Map<string, number>();
  for (const line of lines) openings.set(openingWord(line), (openings.get(openingWord(line)) ?? 0) + 1);
  const isData = (line: Line): boolean =>
    openingWord(line) !== '' && (countPairs(line) > 2 || (openings.get(openingWord(line)) ?? 0) > 2);
  return lines.filter((line) => !isRemark(line) || (isData(line) && /\d/.test(line.text)));
}

const isDecisions = ({ text }: Line): boolean => /^\W*[pd][\dk_]*\s*[=:|\s][^\p{L}(]*$/iu.test(text);

/** Equations above the first row are the constants. */
function withoutConstants(lines: readonly Line[]): Line[] {
  const first = lines.findIndex((line) => countPairs(line) > 0 || !/\p{L}/u.test(line.text));
  const isConstant = ({ text }: Line, at: number): boolean =>
    text.includes('=') && (at < first || /^\W*\d*(?:[dΔ][xy]|m\b)/i.test(text));
  return lines.filter((line, at) => isDecisions(line) || !isConstant(line, at));
}

/** "1,3,3; -3,4,3; 3,5,4" is three rows. */
function splitAtSemicolons(line: Line): Line[] {
  const parts = cellsOf(line.text, ';').filter((part) => part !== '');
  const areRows = parts.length > 2 && parts.every((part) => numbersIn(part, line).length > 2);
  return areRows ? parts.map((text) => ({ ...line, text })) : [line];
}

/** A table copied from a PDF may come as one long line, or a cell to a line. Each bracketed pixel marks a row. */
function regrouped(lines: readonly Line[]): readonly Line[] {
  const isCell = (line: Line): boolean => numbersIn(line.text, line).length <= 1 + countPairs(line);
  if (lines.length > 1 && !lines.every(isCell)) return lines;
  const gaps: string[] = [''];
  const pixels: Line[] = [];
  for (const line of lines) {
    for (const [at, piece] of line.text.split(new RegExp(`(${BRACKET.source})`)).entries()) {
      if (at % 2 === 0) gaps[gaps.length - 1] += ` ${piece}`;
      else gaps[pixels.push({ ...line, text: piece })] = '';
    }
  }
  const hasNumber = (gap: string): boolean => numbersIn(gap, lines[0]).length > 0;
  if (pixels.length < 3 || !gaps.slice(1, -1).every(hasNumber)) return lines;
  const valuesFollow = hasNumber(gaps[pixels.length]);
  return pixels.map((line, at) => ({ ...line, text: valuesFollow ? line.text + gaps[at + 1] : gaps[at] + line.text }));
}

export interface DataLines {
  readonly rows: readonly Line[];
  /** Those written apart from their pixels: as one list, or each on a line of its own. */
  readonly decisions: readonly Written[];
}

export function dataLinesOf(lines: readonly Line[]): DataLines {
  // "p = -4 < 0" is a value and its test.
  const untested = lines.map((line) => ({ ...line, text: line.text.replace(/(?<=\w) ?[<>≤≥]=? ?0(?![\d.,])/g, '') }));
  const data = withoutConstants(withoutRemarks(untested));
  const standsApart = (line: Line): boolean => isDecisions(line) && bracketedPairs(line).length === 0;
  const decisions = data.filter(standsApart).flatMap((line) => numbersIn(line.text, line));
  const rows = regrouped(data.filter((line) => !standsApart(line))).flatMap(splitAtSemicolons);
  // One decision alone is p₀, among the constants.
  return { rows, decisions: decisions.length > 1 ? decisions : [] };
}
