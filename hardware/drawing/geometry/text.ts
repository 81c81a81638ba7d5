import type { Path } from '../../bus/commands.ts';
import { HERSHEY_SIMPLEX } from './hershey-simplex.ts';

/** In the font's units. */
const CAP_HEIGHT = 21;
const BASELINE = 9;

const FIRST_CODE = ' '.charCodeAt(0);
const unitsAt = (glyph: string, at: number): number => glyph.charCodeAt(at) - 'R'.charCodeAt(0);
const glyphOf = (character: string): string | undefined => HERSHEY_SIMPLEX[character.charCodeAt(0) - FIRST_CODE];

export const canWrite = (text: string): boolean => [...text].every(glyphOf);

/** The strokes of a text whose baseline begins at (x, y). What the font lacks is written as a question mark. */
export function textPaths(text: string, x: number, y: number, capHeight: number): Path[] {
  const scale = capHeight / CAP_HEIGHT;
  const paths: number[][] = [];
  let left = x;
  for (const character of text) {
    const glyph = glyphOf(character) ?? (glyphOf('?') as string);
    const centre = left - unitsAt(glyph, 0) * scale;
    let path: number[] = [];
    for (let at = 2; at < glyph.length; at += 2) {
      if (glyph[at] === ' ') path = [];
      else if (path.push(centre + unitsAt(glyph, at) * scale, y + (BASELINE - unitsAt(glyph, at + 1)) * scale) === 2) {
        paths.push(path);
      }
    }
    left = centre + unitsAt(glyph, 1) * scale;
  }
  return paths;
}

export function textWidth(text: string, capHeight: number): number {
  let units = 0;
  for (const character of text) {
    const glyph = glyphOf(character) ?? (glyphOf('?') as string);
    units += unitsAt(glyph, 1) - unitsAt(glyph, 0);
  }
  return (units * capHeight) / CAP_HEIGHT;
}
