/** Damaged copies of good inputs. Random text is refused at its first character; these get deep into a parser. */
import fc from 'fast-check';

const NUMBERS = '0 -0 -1 0.5 1e-320 255 256 4097 32768 65536 2147483648 4294967296 -1e9 1e21 1e309 NaN 0x 1.2.3'.split(
  ' ',
);
const SCRAPS = [
  ...'\n\r\t\0 "\'\\/;:,=#%&-()[]{}<>“−é\ud800\ufeff',
  '__proto__',
  'constructor',
  'null',
  'true',
  '""',
  '[]',
  '{}',
];
const TOKEN = /-?\d+(?:\.\d+)?|[a-z_]+|"[^"\n]*"|[\s\S]/gi;

const pick = (list, choice) => list[choice % list.length];

/** Each changes a list of tokens at a place. */
const EDITS = [
  (tokens, at) => tokens.splice(at, 1),
  (tokens, at, choice) => tokens.splice(at, choice % 40),
  (tokens, at) => tokens.splice(at),
  (tokens, at, choice) => tokens.splice(at, 0, pick(SCRAPS, choice)),
  (tokens, at, choice) => tokens.splice(at, 1, pick(SCRAPS, choice)),
  (tokens, at, choice, others) => tokens.splice(at, 1, pick(others, choice)),
  (tokens, at, choice, others) =>
    tokens.splice(
      at,
      0,
      others
        .slice(choice % others.length)
        .slice(0, 12)
        .join(''),
    ),
  (tokens, at, choice) =>
    tokens.splice(
      at,
      0,
      tokens
        .slice(at, at + 1 + (choice % 6))
        .join('')
        .repeat(choice % 300),
    ),
];

function changeNumber(tokens, at, choice) {
  const next = tokens.findIndex((token, index) => index >= at && /^-?\d/.test(token));
  if (next >= 0) tokens[next] = pick(NUMBERS, choice);
}

/** Half the edits change only a number, which leaves the syntax whole and tries what lies behind it. */
export function mutationsOf(samples) {
  const tokenLists = samples.map((sample) => sample.match(TOKEN));
  const others = tokenLists.flat();
  const whole = fc.noBias(fc.nat());
  const edit = fc.tuple(fc.boolean(), whole, whole, whole);
  return fc.tuple(whole, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([sample, edits]) => {
    const tokens = [...pick(tokenLists, sample)];
    for (const [isNumber, kind, place, choice] of edits) {
      (isNumber ? changeNumber : pick(EDITS, kind))(tokens, place % (tokens.length + 1), choice, others);
    }
    return tokens.join('');
  });
}

/** For binary files: a few bytes are changed, often to a value at the edge of a range, and the end may be cut off. */
export function byteMutationsOf(samples) {
  const whole = fc.noBias(fc.nat());
  const edit = fc.tuple(whole, fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255)));
  return fc.tuple(whole, fc.array(edit, { minLength: 1, maxLength: 3 }), whole).map(([sample, edits, cut]) => {
    const bytes = Uint8Array.from(pick(samples, sample));
    for (const [place, value] of edits) bytes[place % bytes.length] = value;
    return cut % 5 === 0 ? bytes.subarray(0, (cut / 5) % bytes.length) : bytes;
  });
}
