// In a calculation such as "p = 2 + 10 − 16 = −4", only the name and the result count.

const BRACKETED = String.raw`\((?:[^()]|\([^()]{0,60}\)){0,80}\)`;
const TERM = String.raw`[-+]?(?:[\p{L}\d_^']|\.(?=\d)|${BRACKETED}|\|[^|\s]{1,20}\|){1,40}`;
/** A minus with a space before it and none after it is a sign, and so begins another cell. */
const OPERATOR = '(?: ?[×·/] ?| [-+] |[-+] ?)';
const EXPRESSION = `${TERM}(?:${OPERATOR}${TERM}){0,20}`;
const EQUATION = new RegExp(String.raw`(?<![\p{L}\d_.])${EXPRESSION}(?: {0,3}=(?!>) {0,3}${EXPRESSION}){1,12}`, 'gu');

const NAME = /^\d*\p{L}[\p{L}\d_^']*(?:\+1)?$/u;
const RESULT = /^(?:[-+]?[\d.]+(?:e[-+]?\d+)?(?: ?\/ ?\d+)?|\([-\d.,;/ ]+\))$/;

function resultOf(equation: string): string {
  const sides = equation.split('=').map((side) => side.trim());
  const [first, last] = [sides[0], sides[sides.length - 1]];
  // A formula has no value. Arithmetic without a result is kept, so that `readValues` can report it.
  if (!RESULT.test(last)) return /\p{L}/u.test(last) ? 'formula' : equation.replace(/ (?=[-+×·/])|(?<=[-+×·/]) /g, '');
  const result = last.replace(/ ?\/ ?/, '/');
  if (NAME.test(first)) return `${first}=${result}`;
  const isConstant = /^\W*\d*[×·]?\(?(?:d|Δ)[xy]/i.test(first);
  return isConstant ? `constant=${result}` : result;
}

export function withoutCalculations(text: string): string {
  if (!text.includes('=')) return text;
  return text.replace(/(?<=\d) x (?=[\d(])/g, '×').replace(EQUATION, resultOf);
}
