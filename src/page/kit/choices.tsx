import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { isPointerInUse } from '../state/keys.ts';
import { Field, type Labelled } from './field.tsx';

interface ChoiceProps<Value extends string> extends Labelled {
  /** This maps each value to its title. */
  readonly options: Readonly<Record<Value, string>>;
  readonly value: NoInfer<Value> | null;
  readonly onChange: (value: NoInfer<Value>) => void;
}

const entriesOf = <Value extends string>(options: Readonly<Record<Value, string>>): [Value, string][] =>
  Object.entries(options) as [Value, string][];

/**
 * Shows a few options side by side. The look 'bare' hides the label from all but screen readers. So does 'tabs', which
 * is for the head of a panel.
 */
export function Choice<const Value extends string>(
  props: ChoiceProps<Value> & { look?: 'bare' | 'tabs' },
): JSX.Element {
  const { label, hint, options, value, onChange, disabled, look } = props;
  const name = useId();
  return (
    <fieldset class={look === 'tabs' ? 'tabs-field' : 'field'} disabled={disabled}>
      <legend class={look ? 'unseen' : 'field-head'}>{label}</legend>
      <div class={look === 'tabs' ? 'tabs' : 'segments'}>
        {entriesOf(options).map(([option, title]) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {title}
          </label>
        ))}
      </div>
      {hint && <p class="hint">{hint}</p>}
    </fieldset>
  );
}

/** The placeholder is shown while the value is none of the options. */
export function Select<const Value extends string>(props: ChoiceProps<Value> & { placeholder?: string }): JSX.Element {
  const { label, hint, options, value, onChange, disabled, placeholder } = props;
  const id = useId();
  const isListed = value !== null && Object.hasOwn(options, value);
  return (
    <Field id={id} label={label} hint={hint}>
      <select
        id={id}
        class="input"
        value={isListed ? value : ''}
        disabled={disabled}
        aria-describedby={hint && `${id}-hint`}
        onChange={({ currentTarget }) => {
          // If the list kept the focus, it would take the next letter that is typed as the start of another option.
          if (isPointerInUse()) currentTarget.blur();
          onChange(currentTarget.value as Value);
        }}
      >
        {!isListed && (
          <option value="" disabled>
            {placeholder}
          </option>
        )}
        {entriesOf(options).map(([option, title]) => (
          <option key={option} value={option}>
            {title}
          </option>
        ))}
      </select>
    </Field>
  );
}

interface SwitchProps extends Labelled {
  readonly value: boolean;
  readonly onChange: (value: boolean) => void;
}

export function Switch({ label, hint, value, onChange, disabled }: SwitchProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label class="switch">
        {label}
        <input
          type="checkbox"
          checked={value}
          disabled={disabled}
          aria-describedby={hint && id}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      </label>
      {hint && (
        <p id={id} class="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

/** A chip is a switch the size of a word, for use in rows. Its hint shows when it is pointed at. */
export function Chip({ label, hint, value, onChange, disabled }: SwitchProps): JSX.Element {
  return (
    <button
      type="button"
      class="button chip"
      aria-pressed={value}
      title={hint}
      disabled={disabled}
      onClick={() => onChange(!value)}
    >
      {label}
    </button>
  );
}
