import type { JSX } from 'preact';
import { InputError } from '../../../../../hardware/common/input-error.ts';
import { MICROSECOND } from '../../../../../hardware/common/units.ts';
import { PLANE_COUNTS } from '../../../../../hardware/settings.ts';
import {
  type GivenRetrace,
  NO_RETRACE,
  type TimingQuestion,
  timingCalculations,
} from '../../../../exercises/timing-calculations.ts';
import { bound } from '../../../kit/bound.ts';
import { Choice, Select } from '../../../kit/choices.tsx';
import { Note, Readout, Section } from '../../../kit/sections.tsx';
import { NumberField } from '../../../kit/text-field.tsx';
import { type ViewState, viewChoice, viewState } from '../../../state/project.ts';
import { setSettings } from '../../../state/session/settings.ts';

/** The limit is in the unit of each field. */
const LONGEST_TIME = 1e9;
const isTime = (saved: unknown): boolean => typeof saved === 'number' && saved >= 0 && saved <= LONGEST_TIME;
const isPercentage = (saved: unknown): boolean => typeof saved === 'number' && saved >= 0 && saved < 100;

const retraceKind = viewChoice('sumsRetrace', ['mode', 'none', 'given', 'percent']);
const horizontalUs = viewState('sumsHorizontalUs', 5, isTime);
const verticalUs = viewState('sumsVerticalUs', 500, isTime);
const horizontalPercent = viewState('sumsHorizontalPercent', 20, isPercentage);
const verticalPercent = viewState('sumsVerticalPercent', 10, isPercentage);
/** A time of 0 leaves the memory's calculations out. */
const accessNs = viewState('sumsAccessNs', 0, isTime);

/** No machine has 32 planes, because 8 bits of such a pixel hold no colour. Only the calculations count them. */
const PADDED_BITS = 32;
const isPadded = viewState('sumsPadded', false);

const BITS = Object.fromEntries([...PLANE_COUNTS, PADDED_BITS].map((count) => [count, String(count)]));

function chooseBits(chosen: string): void {
  isPadded.value = Number(chosen) === PADDED_BITS;
  const planes = PLANE_COUNTS.find((count) => count === Number(chosen));
  if (planes) setSettings({ planes });
}

function givenRetrace(): GivenRetrace | null {
  switch (retraceKind.value) {
    case 'given':
      return { horizontalNs: horizontalUs.value * MICROSECOND, verticalNs: verticalUs.value * MICROSECOND };
    case 'percent':
      return { horizontalShare: horizontalPercent.value / 100, verticalShare: verticalPercent.value / 100 };
    default:
      return retraceKind.value === 'none' ? NO_RETRACE : null;
  }
}

function PercentField(props: { label: string; hint: string; percent: ViewState<number> }): JSX.Element {
  const { label, hint, percent } = props;
  const take = (value: number): string | null => {
    if (!isPercentage(value)) return 'Give a number from 0 to less than 100.';
    percent.value = value;
    return null;
  };
  return (
    <NumberField
      label={label}
      hint={hint}
      unit="%"
      placeholder="none"
      value={percent.value || null}
      onChange={take}
      onClear={() => take(0)}
    />
  );
}

function TimeField({ label, unit, time }: { label: string; unit: string; time: ViewState<number> }): JSX.Element {
  const take = (value: number): string | null => {
    if (!isTime(value)) return value < 0 ? 'A time cannot be negative.' : 'That is too long a time.';
    time.value = value;
    return null;
  };
  return (
    <NumberField
      label={label}
      unit={unit}
      placeholder="none"
      value={time.value || null}
      onChange={take}
      onClear={() => take(0)}
    />
  );
}

function Answers(question: TimingQuestion): JSX.Element {
  try {
    const rows = timingCalculations(question).map(({ key, label, answer, working }) => (
      <div key={key} class="timing-sum">
        <Readout label={label} value={answer} />
        <p class="mono">{working}</p>
      </div>
    ));
    return <>{rows}</>;
  } catch (error) {
    if (error instanceof InputError) return <Note kind="error">{error.message}</Note>;
    throw error;
  }
}

export function TimingCalculations({ mode, planes }: Pick<TimingQuestion, 'mode' | 'planes'>): JSX.Element {
  const bits = isPadded.value ? PADDED_BITS : planes;
  return (
    <Section>
      <Choice
        label="Calculations, with retrace"
        options={{ mode: 'Mode’s', none: 'Ignored', given: 'Given', percent: 'In %' }}
        {...bound(retraceKind)}
      />
      {retraceKind.value === 'given' && (
        <div class="pair">
          <TimeField label="Horizontal" unit="µs" time={horizontalUs} />
          <TimeField label="Vertical" unit="µs" time={verticalUs} />
        </div>
      )}
      {retraceKind.value === 'percent' && (
        <div class="pair">
          <PercentField label="Horizontal" hint="Of each line’s time." percent={horizontalPercent} />
          <PercentField label="Vertical" hint="Of each refresh’s time." percent={verticalPercent} />
        </div>
      )}
      <Answers mode={mode} planes={bits} retrace={givenRetrace()} accessNs={accessNs.value || null} />
      <div class="pair">
        <TimeField label="Memory access" unit="ns" time={accessNs} />
        <Select label="Bits a pixel" options={BITS} value={String(bits)} onChange={chooseBits} />
      </div>
      <p class="hint">Give the time to read one pixel, to see the refresh that it allows.</p>
      {bits === PADDED_BITS && <p class="hint">The 32 bits count only here. The machine’s planes stay at {planes}.</p>}
    </Section>
  );
}
