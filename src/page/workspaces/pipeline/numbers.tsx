import type { JSX } from 'preact';
import type { Matrix } from '../../../../hardware/bus/scene.ts';
import { blueOf, greenOf, redOf } from '../../../../hardware/common/colour.ts';
import type { Rgb } from '../../../../hardware/common/units.ts';

/** To a fixed number of decimals, or fewer where it is large, so that a column keeps its width. */
export function fixed(value: number, decimals = 3): string {
  if (!Number.isFinite(value)) return '—';
  const size = Math.abs(value);
  const spare = Math.max(0, Math.floor(Math.log10(size || 1)));
  const digits = size >= 1e5 ? size.toExponential(0) : size.toFixed(Math.max(0, decimals - spare));
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

export const gunsOf = (colour: Rgb): number[] => [redOf(colour), greenOf(colour), blueOf(colour)];

export function Swatch({ guns }: { guns: readonly number[] }): JSX.Element {
  return <span class="stage-swatch" style={{ background: `rgb(${guns.join(' ')})` }} />;
}

/** A matrix, or with four entries a column vector, in brackets under its name. */
export function Bracket({ name, entries }: { name: string; entries: Readonly<Matrix> }): JSX.Element {
  const columns = Array.from({ length: entries.length / 4 }, (_, column) => entries.slice(4 * column, 4 * column + 4));
  return (
    <table class="matrix-bracket">
      <caption>{name}</caption>
      <tbody>
        {[0, 1, 2, 3].map((row) => (
          <tr key={row}>
            {columns.map((column, at) => (
              <td key={at} class={Math.abs(column[row]) < 1e-9 ? 'zero' : undefined}>
                {Math.abs(column[row]) < 1e-9 ? '0' : fixed(column[row], 2)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
