import type { JSX } from 'preact';
import { useInspection } from '../state/session/inspection.ts';

const formatValue = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(6))).replace('-', '−');

function Entry({ name, value, kind }: { name: string; value: string; kind?: string }): JSX.Element {
  return (
    <div class={kind}>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
}

/** Shows every variable of the program, and then the processor's registers. */
export function Watch(): JSX.Element {
  const { variables = [], arrays = [], registers = [] } = useInspection('program', 'watches', [], 200) ?? {};
  return (
    <dl class="editor-watch mono scrolls" aria-label="Variables" tabIndex={0}>
      {variables.map(({ name, value }) => (
        <Entry key={name} name={name.toLowerCase()} value={formatValue(value)} />
      ))}
      {arrays.map(({ name, length, first }) => (
        <Entry
          key={`${name}[]`}
          kind="array"
          name={`${name.toLowerCase()}[${length}]`}
          value={first.map(formatValue).join(', ') + (length > first.length ? ', …' : '')}
        />
      ))}
      {registers.map(({ name, value }) => (
        <Entry key={`register ${name}`} kind="register" name={name} value={formatValue(value)} />
      ))}
    </dl>
  );
}
