import type { JSX } from 'preact';
import { lineCost } from '../../../../hardware/drawing/rasterizer/line-cost.ts';
import type { Operations } from '../../../../hardware/drawing/rasterizer/operation-counts.ts';
import type { Comparison } from '../../../exercises/steps/compare.ts';
import type { LineAlgorithm } from '../../../exercises/steps/exercise.ts';
import type { Point } from '../../../exercises/steps/step.ts';
import { point } from '../../../exercises/worksheet/notation.ts';
import { algorithmName } from '../../../exercises/worksheet/worksheet.ts';
import { Choice } from '../../kit/choices.tsx';
import { formatCount, formatNumber } from '../../kit/number-format.ts';
import { Note, Section } from '../../kit/sections.tsx';
import { against, comparedAlgorithm, comparisons } from './comparison.ts';
import { exercise } from './question.ts';
import { raceOnMachine } from './to-machine.ts';
import { typeset } from './typeset.ts';

const MOST_LISTED = 12;

/** A row is left out where no algorithm has anything to show in it. */
type Measure = readonly [label: string, read: (each: Comparison) => string | undefined];

const count = (label: string, name: keyof Operations): Measure => [
  label,
  ({ operations }) => operations && formatCount(operations[name]),
];
const isLine = (): boolean => exercise.value.figure === 'line';

const GROUPS: Record<string, readonly Measure[]> = {
  Pixels: [
    [
      'that differ',
      ({ extra, missing }) =>
        exercise.value.figure === 'clip' ? undefined : formatCount(extra.length + missing.length),
    ],
    ['largest error', ({ error }) => error?.largest.toFixed(3)],
    ['mean error', ({ error }) => error?.mean.toFixed(3)],
  ],
  'Floating point': [
    count('multiplications', 'floatMultiplications'),
    count('additions', 'floatAdditions'),
    count('roundings', 'roundings'),
    count('comparisons', 'floatComparisons'),
  ],
  Integer: [
    count('× 2 or 4 (shifts)', 'shifts'),
    count('additions', 'integerAdditions'),
    count('comparisons', 'integerComparisons'),
  ],
  'On the machine': [
    [
      'time a step',
      ({ algorithm }) => (isLine() ? `${formatNumber(lineCost(algorithm as LineAlgorithm).step)}×` : undefined),
    ],
  ],
};

function Measures({ all }: { all: readonly Comparison[] }): JSX.Element {
  const own = ({ algorithm }: Comparison): string | undefined =>
    algorithm === exercise.value.algorithm ? 'own' : undefined;
  const groups = Object.entries(GROUPS)
    .map(([title, measures]) => ({
      title,
      rows: measures.filter(([, read]) => all.some((each) => read(each) && (title === 'Pixels' || read(each) !== '0'))),
    }))
    .filter(({ rows }) => rows.length > 0);
  return (
    <table class="algorithm-measures" aria-label="Comparison">
      <thead>
        <tr>
          <td />
          {all.map((each) => (
            <th key={each.algorithm} scope="col" class={own(each)}>
              {algorithmName(each.algorithm)}
            </th>
          ))}
        </tr>
      </thead>
      {groups.map(({ title, rows }) => (
        <tbody key={title}>
          <tr>
            <th scope="rowgroup" colSpan={all.length + 1} class="eyebrow">
              {title}
            </th>
          </tr>
          {rows.map(([label, read]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {all.map((each) => (
                <td key={each.algorithm} class={read(each) === '0' ? 'none' : own(each)}>
                  {read(each)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}

function onlyBy(algorithm: string, pixels: readonly Point[]): string {
  if (pixels.length === 0) return '';
  const more = pixels.length > MOST_LISTED ? ` and ${formatCount(pixels.length - MOST_LISTED)} more` : '';
  const listed = pixels.slice(0, MOST_LISTED).map((pixel) => typeset(point(pixel)));
  return `Only ${algorithmName(algorithm)} lights ${listed.join(' ')}${more}. `;
}

function Differences({ other }: { other: Comparison }): JSX.Element {
  const own = exercise.value.algorithm;
  const others = comparisons.value.map(({ algorithm }) => algorithm).filter((algorithm) => algorithm !== own);
  const differences = onlyBy(other.algorithm, other.extra) + onlyBy(own, other.missing);
  return (
    <>
      {others.length > 1 && (
        <Choice
          label={`Lay over ${algorithmName(own)}`}
          options={Object.fromEntries(others.map((algorithm) => [algorithm, algorithmName(algorithm)]))}
          value={other.algorithm}
          onChange={(chosen) => {
            against.value = chosen;
          }}
        />
      )}
      <Note>
        {differences || `${algorithmName(own)} and ${algorithmName(other.algorithm)} light the same pixels here.`}
      </Note>
    </>
  );
}

export function CompareTab(): JSX.Element {
  const { figure, algorithm } = exercise.value;
  const other = comparedAlgorithm.value;
  return (
    <Section>
      {other && figure !== 'clip' && <Differences other={other} />}
      {!other && <Note>There is one algorithm for this figure. Lines, circles, floods and clips have several.</Note>}
      {figure !== 'polygon' && <Measures all={comparisons.value} />}
      {comparisons.value[0].error && (
        <p class="hint">
          An error is a pixel’s distance from the true {isLine() ? 'line, across the stepped axis' : 'curve'}.
          {other && ' A division counts as a multiplication, and a subtraction as an addition.'}
        </p>
      )}
      {isLine() && (
        <button type="button" class="button" onClick={() => raceOnMachine(algorithm)}>
          Race {algorithmName(algorithm)} against the refresh
        </button>
      )}
    </Section>
  );
}
