import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { clamp } from '../../../hardware/common/units.ts';
import { Field, type Labelled } from './field.tsx';
import { formatNumber } from './number-format.ts';

interface SliderProps extends Labelled {
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** 'log' spreads the ratios evenly, and gives values of two significant digits. */
  readonly step?: number | 'log';
  readonly format?: (value: number) => string;
  readonly onChange: (value: number) => void;
}

const LOG_POSITIONS = 400;

/** Returns the next value of two significant digits in this direction. */
function nextRound(value: number, direction: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value * (direction < 0 ? 0.999 : 1.001))) - 1);
  return Number((value + direction * unit).toPrecision(2));
}

export function Slider(props: SliderProps): JSX.Element {
  const { value, min, max, step = 1, format = formatNumber, onChange, hint, disabled } = props;
  const id = useId();
  const held = clamp(value, min, max);
  const share = step === 'log' ? Math.log(held / min) / Math.log(max / min) : (held - min) / (max - min || 1);
  const range = step === 'log' ? { min: 0, max: LOG_POSITIONS, step: 1 } : { min, max, step };
  const position = step === 'log' ? Math.round(share * LOG_POSITIONS) : held;

  const valueAt = (moved: number): number => {
    if (step !== 'log') return moved;
    const rounded = Number((min * (max / min) ** (moved / LOG_POSITIONS)).toPrecision(2));
    // An arrow key moves one position, which rounding alone could undo.
    const isStuck = rounded === value && Math.abs(moved - position) === 1;
    return clamp(isStuck ? nextRound(value, moved - position) : rounded, min, max);
  };

  return (
    <Field id={id} label={props.label} hint={hint} aside={<span class="field-value">{format(value)}</span>}>
      <input
        id={id}
        type="range"
        {...range}
        value={position}
        disabled={disabled}
        style={{ '--filled': share }}
        aria-valuetext={format(value)}
        aria-describedby={hint && `${id}-hint`}
        onInput={(event) => onChange(valueAt(event.currentTarget.valueAsNumber))}
      />
    </Field>
  );
}
