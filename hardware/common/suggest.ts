import { distance } from 'fastest-levenshtein';

/** Returns " Did you mean X?" if `word` is probably a misspelling of a known word, and otherwise an empty string. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const typed = word.toLowerCase().slice(0, 40);
  const sortedLetters = (text: string): string => [...text].sort().join('');
  let best = '';
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const spelling = candidate.toLowerCase();
    const edits = distance(typed, spelling);
    // Swapping two letters counts as two edits, but it is the likeliest typing mistake.
    const apart = edits === 2 && sortedLetters(typed) === sortedLetters(spelling) ? 0.5 : edits;
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best && ` Did you mean ${best}?`;
}
