import { distance } from 'fastest-levenshtein';

/** " Did you mean X?" for the known word that `word` is probably a slip for, or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const typed = word.toLowerCase().slice(0, 40);
  const sortedLetters = (text: string): string => [...text].sort().join('');
  let best = '';
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const spelling = candidate.toLowerCase();
    const edits = distance(typed, spelling);
    // Two swapped letters are two edits, but the likeliest slip of all.
    const apart = edits === 2 && sortedLetters(typed) === sortedLetters(spelling) ? 0.5 : edits;
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best && ` Did you mean ${best}?`;
}
