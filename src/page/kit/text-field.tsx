import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { Field, type Labelled } from './field.tsx';

/** A handler returns the reason if it refuses the value. */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler that refuses nothing need return nothing
type Handler<Value> = (value: Value) => string | null | void;

interface TextFieldProps extends Labelled {
  readonly value: string;
  readonly placeholder?: string;
  readonly maxLength?: number;
  readonly unit?: string;
  /**
   * If this is true, the field acts on Enter and on losing the focus, and not on each key. Use it where half-typed text
   * would mean something else.
   */
  readonly waitsForEnter?: boolean;
  readonly onChange: Handler<string>;
}

/** What is typed stays in the field, with the reason, for as long as it is refused. */
export function TextField(props: TextFieldProps): JSX.Element {
  const { label, hint, value, placeholder, maxLength, unit, disabled, waitsForEnter, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  useEffect(() => {
    if (document.activeElement?.id === id) return;
    setDraft(null);
    setRefusal(null);
  }, [value]);

  const offer = (text: string): void => setRefusal(onChange(text) ?? null);
  return (
    <Field id={id} label={label} hint={hint} refusal={refusal} aside={unit && <span class="hint">{unit}</span>}>
      <input
        id={id}
        class="input"
        type="text"
        value={draft ?? value}
        placeholder={placeholder}
        maxLength={maxLength}
        disabled={disabled}
        autocomplete="off"
        spellcheck={false}
        aria-invalid={refusal !== null}
        aria-describedby={refusal || hint ? `${id}-hint` : undefined}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          if (!waitsForEnter) offer(currentTarget.value);
        }}
        onChange={({ currentTarget }) => waitsForEnter && offer(currentTarget.value)}
      />
    </Field>
  );
}

interface NumberFieldProps extends Omit<TextFieldProps, 'value' | 'onChange' | 'maxLength'> {
  readonly value: number | null;
  readonly onChange: Handler<number>;
  /** This is called when the field is emptied. Without it, an empty field changes nothing. */
  readonly onClear?: () => void;
}

/** Takes a minus sign and a decimal comma as people type them. */
export function NumberField({ value, onChange, onClear, ...rest }: NumberFieldProps): JSX.Element {
  const read: Handler<string> = (text) => {
    const written = text.trim().replace(/[−–]/, '-');
    const plain = /^-?[1-9]\d{0,2}(,\d{3})+$/.test(written) ? written.replaceAll(',', '') : written.replace(',', '.');
    if (plain === '') return onClear?.();
    if (plain === '-' || plain === '.') return null;
    return Number.isFinite(Number(plain)) ? onChange(Number(plain)) : `“${written.slice(0, 20)}” is not a number.`;
  };
  return <TextField {...rest} value={value === null ? '' : String(value)} onChange={read} />;
}
