/** Binds a formula's terms with no-break spaces, so that a line breaks before an equals sign or between words. */
export function typeset(formula: string): string {
  return formula.replace(/ (?=[+−×/] )|(?<= [+−×/=]) |(?<=\(−?[\d.]+,) /g, '\u00a0');
}
