// The `trace` and `check` commands share these arguments.
import type { Command } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import { didYouMean } from '../../hardware/common/suggest.ts';
import { parseChoice, parseConvention, parseNumbers } from '../exercises/exercise-text.ts';
import { type Convention, type Conventions, DEFAULT_CONVENTIONS } from '../exercises/steps/conventions.ts';
import { algorithmsOf, type Exercise, FIGURES, type Figure } from '../exercises/steps/exercise.ts';

const CONVENTION_HELP: Record<Convention, [value: string, help: string]> = {
  tie: ['rule', 'a decision of 0 steps diagonal, or straight (the default for the midpoint line only)'],
  axis: ['axis', 'auto, or force x or y to see the gaps'],
  rounding: ['rule', 'half-up, half-away or truncate'],
  precision: ['precision', 'exact (as on paper), float64, float32, or a number of decimal places'],
  start: ['end', 'step from the first end given, or from the left end as LINE does'],
  decision: ['form', 'a midpoint decision is whole (2Δy − Δx, 1 − r) or fractional (Δy − Δx/2, 5/4 − r)'],
  edges: ['order', "Cohen–Sutherland's order of sides: left-first or top-first"],
};
const CONVENTIONS = Object.keys(CONVENTION_HELP) as Convention[];

const FIGURE_HELP = `
Figures, and their algorithms with the default first:
  line X0 Y0 X1 Y1                               ${algorithmsOf('line').join(', ')}
  circle X Y R                                   ${algorithmsOf('circle').join(', ')}
  ellipse X Y RX RY                              ${algorithmsOf('ellipse').join(', ')}
  clip X0 Y0 X1 Y1 --window XMIN,YMIN,XMAX,YMAX  ${algorithmsOf('clip').join(', ')}
  polygon X Y X Y X Y ...                        ${algorithmsOf('polygon').join(', ')}
  flood X Y X Y X Y ... --seed X,Y               ${algorithmsOf('flood').join(', ')}`;

type ExerciseOptions = Partial<Record<Convention | 'algorithm' | 'window' | 'seed', string>>;

export function addExerciseArguments(command: Command): Command {
  command
    .argument('<figure>', FIGURES.join(', '))
    .argument('[numbers...]', "the figure's coordinates")
    .option('--algorithm <name>', 'one of those listed below')
    .option('--window <box>', 'for clip: XMIN,YMIN,XMAX,YMAX')
    .option('--seed <point>', 'for flood: X,Y');
  for (const name of CONVENTIONS) command.option(`--${name} <${CONVENTION_HELP[name][0]}>`, CONVENTION_HELP[name][1]);
  // Commander takes a point such as -5,3 for an option, so `exerciseOf` detects unknown options itself.
  return command.allowUnknownOption().addHelpText('after', FIGURE_HELP);
}

/** Returns the numbers of an option that one figure needs and no other takes. */
function numbersOfOption(figure: Figure, owner: Figure, flag: string, form: string, text?: string): number[] {
  if (figure !== owner) {
    if (text === undefined) return [];
    throw new InputError(`${flag} is for ${owner}, not for ${figure}.`);
  }
  const numbers = parseNumbers(text ?? '');
  if (numbers.length === form.split(',').length) return numbers;
  throw new InputError(`${owner} needs ${flag} ${form}.`);
}

export function exerciseOf(command: Command): Exercise {
  const unknown = command.args.find((word) => /^--?[a-z]/i.test(word));
  if (unknown) {
    const flags = command.options.flatMap((option) => option.long ?? []);
    throw new InputError(`There is no option ${unknown}.${didYouMean(unknown.split('=')[0], flags)}`);
  }
  const options = command.opts<ExerciseOptions>();
  const figure = parseChoice('figure', command.args[0], FIGURES);
  const given = parseNumbers(command.args.slice(1).join(' '));
  const seed = numbersOfOption(figure, 'flood', '--seed', 'X,Y', options.seed);
  const window = numbersOfOption(figure, 'clip', '--window', 'XMIN,YMIN,XMAX,YMAX', options.window);
  if (figure === 'clip' && given.length !== 4) {
    throw new InputError(`The clip takes 4 numbers, X0 Y0 X1 Y1, and has ${given.length}.`);
  }
  const chosen = CONVENTIONS.map((name) => [
    name,
    parseConvention(name, options[name] ?? String(DEFAULT_CONVENTIONS[name])),
  ]);
  return {
    figure,
    numbers: [...seed, ...given, ...window],
    algorithm: options.algorithm?.toLowerCase() ?? algorithmsOf(figure)[0],
    conventions: Object.fromEntries(chosen) as Conventions,
  };
}

/** Returns the flags that turn one exercise into another on the same figure. */
export function flagsBetween(from: Exercise, to: Exercise): string {
  const changed = CONVENTIONS.filter((name) => from.conventions[name] !== to.conventions[name]);
  const algorithm = from.algorithm === to.algorithm ? [] : [`--algorithm ${to.algorithm}`];
  return [...algorithm, ...changed.map((name) => `--${name} ${to.conventions[name]}`)].join(' ');
}
