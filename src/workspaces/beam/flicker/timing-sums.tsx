import type { JSX } from 'preact';
import { InputError } from '../../../../hardware/input-error.ts';
import { PLANE_COUNTS } from '../../../../hardware/settings.ts';
import { MICROSECOND } from '../../../../hardware/units.ts';
import { NO_RETRACE, type Retrace, type TimingQuestion, timingSums } from '../../../../hardware/video/timing-sums.ts';
import { type ViewState, viewChoice, viewState } from '../../../app/desk.ts';
import { setSettings } from '../../../app/session/settings.ts';
import { bound } from '../../../panels/kit/bound.ts';
import { Choice, Select } from '../../../panels/kit/choices.tsx';
import { Note, Readout, Section } from '../../../panels/kit/sections.tsx';
import { NumberField } from '../../../panels/kit/text-field.tsx';

/** In the field's own unit. */
const LONGEST_TIME = 1e9;
const isTime = (saved: unknown): boolean => typeof saved === 'number' && saved >= 0 && saved <= LONGEST_TIME;

const retraceKind = viewChoice('sumsRetrace', ['mode', 'none', 'given']);
const horizontalUs = viewState('sumsHorizontalUs', 5, isTime);
const verticalUs = viewState('sumsVerticalUs', 500, isTime);
/** 0 leaves the memory's sums out. */
const accessNs = viewState('sumsAccessNs', 0, isTime);

const PLANES = Object.fromEntries(PLANE_COUNTS.map((count) => [count, String(count)]));

function givenRetrace(): Retrace | null {
  if (retraceKind.value !== 'given') return retraceKind.value === 'none' ? NO_RETRACE : null;
  return { horizontalNs: horizontalUs.value * MICROSECOND, verticalNs: verticalUs.value * MICROSECOND };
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
    const rows = timingSums(question).map(({ key, label, answer, working }) => (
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

export function TimingSums({ mode, planes }: Pick<TimingQuestion, 'mode' | 'planes'>): JSX.Element {
  return (
    <Section>
      <Choice
        label="Timing sums, with retrace"
        options={{ mode: 'Of this mode', none: 'Ignored', given: 'Given' }}
        {...bound(retraceKind)}
      />
      {retraceKind.value === 'given' && (
        <div class="pair">
          <TimeField label="Horizontal" unit="µs" time={horizontalUs} />
          <TimeField label="Vertical" unit="µs" time={verticalUs} />
        </div>
      )}
      <Answers mode={mode} planes={planes} retrace={givenRetrace()} accessNs={accessNs.value || null} />
      <div class="pair">
        <TimeField label="Memory access" unit="ns" time={accessNs} />
        <Select
          label="Bits a pixel"
          options={PLANES}
          value={String(planes)}
          onChange={(chosen) => setSettings({ planes: PLANE_COUNTS.find((count) => String(count) === chosen) })}
        />
      </div>
      <p class="hint">Give the time to read one pixel, to see the refresh that it allows.</p>
    </Section>
  );
}
