// These functions parse an exercise as it is typed, on the command line or in the page.
import { InputError } from '../../hardware/common/input-error.ts';
import { didYouMean } from '../../hardware/common/suggest.ts';
import { quoted } from './answer/lines.ts';
import { CONVENTION_CHOICES, type Convention, type Conventions, MAX_DECIMAL_PLACES } from './steps/conventions.ts';

/** Parses numbers that are separated by spaces, commas, semicolons or brackets. */
export function parseNumbers(text: string): number[] {
  const words = text.replace(/[−–]/g, '-').split(/[\s,;()[\]]+/);
  return words
    .filter((word) => word !== '')
    .map((word) => {
      if (!/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(word))
        throw new InputError(`${quoted(word)} is not a number.`);
      return Number(word) + 0;
    });
}

export function parseChoice<Choice extends string>(
  what: string,
  text: string,
  choices: readonly Choice[],
  or = '',
): Choice {
  const choice = choices.find((known) => known === text.toLowerCase());
  if (choice) return choice;
  throw new InputError(
    `There is no ${what} ${quoted(text)}.${didYouMean(text, choices)} Choose from ${choices.join(', ')}${or}.`,
  );
}

export function parseConvention<Name extends Convention>(name: Name, text: string): Conventions[Name] {
  if (name !== 'precision') return parseChoice(name, text, CONVENTION_CHOICES[name]) as Conventions[Name];
  if (/^\d+$/.test(text) && Number(text) <= MAX_DECIMAL_PLACES) return Number(text) as Conventions[Name];
  const places = `, or 0 to ${MAX_DECIMAL_PLACES} decimal places`;
  return parseChoice(name, text, CONVENTION_CHOICES.precision, places) as Conventions[Name];
}
