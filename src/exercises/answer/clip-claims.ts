// This file reads what the sentences of a clipping answer claim. A sentence counts only if all its words are known.
import type { InputError } from '../../../hardware/common/input-error.ts';
import { type Line, quoted, unreadable } from './lines.ts';
import { isMove, pairsIn, readValues, type Value } from './values.ts';

export interface Clause {
  readonly line?: number;
  /** `kept` is for a line of which something is left, and `whole` for one that needs no cut. */
  readonly claim?: 'rejected' | 'kept' | 'whole';
  /** These are the points that the clause names, except those of the window and of a part that is cut off. */
  readonly points: readonly (readonly Value[])[];
  /** The clause says that the part with these points is cut off. */
  readonly cutOff: readonly (readonly Value[])[];
  /** This is true if the clause presents its points as the result. */
  readonly isResult: boolean;
  readonly hasWords: boolean;
}

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

const REJECTING = wordSet(
  'reject rejected rejection rejects discard discarded invisible outside dropped removed culled misses away hidden empty null',
);
const KEEPING = wordSet(
  'accept accepted visible inside within kept keep drawn draw displayed shown remains remain left survives intersect intersects intersection cross crosses enter enters',
);
const NEGATING = wordSet('not no nothing none never cannot neither nor');
const HEDGING = wordSet(
  'if unless whether maybe perhaps might may or either would false wrong untrue incorrect doubt almost hardly nearly except',
);
const WHOLLY = wordSet(
  'completely entirely totally fully wholly trivially trivial whole entire all immediately unchanged',
);
const PARTLY = wordSet('partly partially');
/** A sentence with one of these is about an end, a side or a piece, and not about the line. */
const PIECES = wordSet(
  'a b p q p0 p1 p2 end ends endpoint endpoints point points rest remainder part parts portion portions piece pieces other both one edge side boundary top bottom right',
);
const RESULTS = wordSet('clipped result answer final ends endpoints new after');
const NEUTRAL = wordSet(
  'the this that it its there is are was be been being gets get has have lies lie lying falls does do will can should must we i to of in on at by from and with as line segment ab pq p1p2 p0p1 window clip clipping region area rectangle viewport screen given thrown case decision conclusion verdict status simply just cut any between now anything think',
);

const CLAUSE_BREAK =
  /\.(?!\d)|[!]|;(?![^()]*\))|(?<=[\p{L})]),(?= *\p{L})(?! *(?:\w{1,2}'? ?[=(]|and \())|(?<=\p{L}{3}),(?= *\()|=>|⇒|∴|\b(?:so|but|therefore|hence|thus|because|since|while)\b|\band(?= (?:the|it|is|nothing|no)\b)/iu;

function wordsOf(text: string): string[] {
  const plain = text.toLowerCase().replace(/can't/g, 'cannot').replace(/won't/g, 'will not').replace(/n't/g, ' not');
  const phrases = plain
    .replace(/\b(?:clipped|cut) (?:out|off|away)\b|\bout of\b/g, 'removed')
    .replace(/\ba (?=line|trivial|visible)/g, '')
    .replace(/(?<!(?:is|are|nothing) )\bleft\b|\bleft(?= of)/g, 'side')
    .replace(/\bno clipping\b|\bwithout clipping\b/g, 'unchanged');
  return phrases.match(/\p{L}[\p{L}\d]*/gu) ?? [];
}

/** Four numbers with no brackets are two points. */
function pointsIn(values: readonly Value[]): Value[][] {
  const pairs = pairsIn(values);
  if (pairs.length > 0 || values.some(({ heading }) => heading) || ![2, 4].includes(values.length)) return pairs;
  return [values.slice(0, 2), values.slice(2)].filter(({ length }) => length === 2);
}

/** Returns what the words claim about the line: undefined for no claim, and null if they cannot be understood. */
function claimIn(words: readonly string[], hasPoints: boolean): Clause['claim'] | null {
  const count = (set: ReadonlySet<string>): number => words.filter((word) => set.has(word)).length;
  const [rejects, keeps, negations] = [count(REJECTING) > 0, count(KEEPING) > 0, count(NEGATING)];
  const isKnown = (word: string): boolean =>
    [REJECTING, KEEPING, NEGATING, WHOLLY, PARTLY, PIECES, RESULTS, NEUTRAL].some((set) => set.has(word));
  if (count(HEDGING) > 0 || negations > 1) return null;
  if (!rejects && !keeps) {
    if (negations === 0) return undefined;
    return !hasPoints && /^(?:(?:answer|result) )?(?:is )?(?:nothing|none)$/.test(words.join(' ')) ? 'rejected' : null;
  }
  // "No part is visible" and "visible part: none" are about the whole line.
  const isNoPart =
    negations === 1 &&
    !words.includes('not') &&
    !words.includes('neither') &&
    !words.some((word) => /^(?:end|a$|b$)/.test(word));
  if (count(PIECES) > 0 && !isNoPart) {
    // "This part is discarded" points back at ends that would otherwise be taken for the result.
    if (rejects) return !hasPoints && words.some((word) => word === 'this' || word === 'these') ? null : undefined;
    if (negations > 0) return hasPoints || words.includes('this') ? null : undefined;
    return words.includes('part') || words.includes('portion') ? 'kept' : undefined;
  }
  if (!words.every(isKnown)) return hasPoints && negations === 0 && !rejects ? undefined : null;
  if (count(PARTLY) > 0) return negations === 0 ? 'kept' : null;
  if (rejects && keeps) return null;
  // "Not trivially rejected" and "not completely inside" leave the question open.
  if (negations === 1 && count(WHOLLY) > 0 && !words.join(' ').includes('at all')) return undefined;
  if (rejects) return negations === 0 ? 'rejected' : 'kept';
  if (negations === 1) return 'rejected';
  return count(WHOLLY) > 0 || words.some((word) => word.startsWith('accept')) ? 'whole' : 'kept';
}

/** This matches a test on outcodes, in which "or" and "not" are operators and not ordinary words. */
const OUTCODE_TEST =
  /\b(?:[01]{4} ?(?:and|or|&|\|) ?[01]{4}|(?:logical |bitwise )?(?:and|or)(?: is| =)? (?:not |non-?)?(?:0+|zero)|(?:is )?not (?:equal to )?(?:0+|zero))\b/gi;

const unclear = ({ text, number }: Line): InputError =>
  unreadable(`It is not clear what ${quoted(text)} says about the line.`, number);

function presentsResult(words: readonly string[]): boolean {
  const isIntersection = words.some((word) => word.startsWith('intersect'));
  return !isIntersection && words.some((word) => RESULTS.has(word) || KEEPING.has(word));
}

function readClause(line: Line): Clause {
  const text = line.text.replace(OUTCODE_TEST, ' ');
  const { values, fault } = readValues({ ...line, text });
  const words = wordsOf(text);
  // Numbers with no brackets are points only on their own, or with a word such as "kept". Outcodes never are.
  const mayBePoints = !/\b0[01]{3}\b/.test(text) && (words.length === 0 || presentsResult(words));
  const points = mayBePoints ? pointsIn(values.filter((value) => !isMove(value))) : pairsIn(values);
  if (fault && points.length > 0 && words.length === 0) throw fault;
  // A row of a table ends with its action.
  const isRow = values.length > 8 && words.length === 1;
  const isQueried = /\?|(?:ed|ible|side) ?[:=] ?0 *$/.test(text);
  const claim = isQueried ? null : claimIn(words, points.length > 0);
  if (claim === null) throw unclear(line);
  const isCutOff = claim !== 'kept' && words.some((word) => REJECTING.has(word));
  const isResult = presentsResult(words);
  const isWindow = !isResult && words.includes('window');
  const isMixed = isCutOff && points.length > 0 && words.some((word) => KEEPING.has(word));
  if (isMixed) throw unreadable(`It is not clear which points of ${quoted(line.text)} are kept.`, line.number);
  return {
    line: line.number,
    claim,
    points: isCutOff || isWindow ? [] : points,
    cutOff: isCutOff ? points : [],
    isResult: isResult && (!isRow || claim !== undefined),
    hasWords: words.some((word) => !/^[xy]\d?$/.test(word)),
  };
}

/** These signs negate or strike out what stands beside them. */
const NEGATING_SIGN = /[¬✗✘❌]|~~|!\p{L}/u;

export function clausesOf(lines: readonly Line[]): Clause[] {
  const negated = lines.find(({ text }) => NEGATING_SIGN.test(text));
  if (negated) throw unclear(negated);
  return lines.flatMap((line) =>
    line.text
      .split(CLAUSE_BREAK)
      .filter((text) => /[\p{L}\d]/u.test(text))
      .map((text) => readClause({ ...line, text })),
  );
}
