import './controls.css';
import type { ComponentChildren, JSX } from 'preact';

export interface Labelled {
  readonly label: string;
  /** A hint is one line that says what the control is. */
  readonly hint?: string;
  readonly disabled?: boolean;
}

interface FieldProps extends Labelled {
  readonly id: string;
  /** This is shown at the end of the label's line. */
  readonly aside?: ComponentChildren;
  readonly refusal?: string | null;
  readonly children: ComponentChildren;
}

/** Shows a control with its label above it, and its hint or the reason for a refusal below. */
export function Field({ id, label, hint, aside, refusal, children }: FieldProps): JSX.Element {
  return (
    <div class="field">
      <div class="field-head">
        <label for={id}>{label}</label>
        {aside}
      </div>
      {children}
      {(refusal || hint) && (
        <p id={`${id}-hint`} class={refusal ? 'hint refusal' : 'hint'} role={refusal ? 'alert' : undefined}>
          {refusal || hint}
        </p>
      )}
    </div>
  );
}
