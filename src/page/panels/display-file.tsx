import './display-file.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedEndpoint } from '../../../workers/inspectors/display-file.ts';
import { formatBytes, formatCount } from '../kit/number-format.ts';
import { paces } from '../screen/pace.ts';
import { useInspection } from '../state/session/inspection.ts';

const ROWS = 8;

function Rows({ row, isCurrent }: { row: ListedEndpoint; isCurrent: boolean }): JSX.Element {
  return (
    <>
      {row.before.map((instruction) => (
        <tr key={instruction}>
          <td />
          <td colSpan={2}>{instruction}</td>
          <td>{row.sourceLine}</td>
        </tr>
      ))}
      <tr aria-current={isCurrent || undefined}>
        <th scope="row">{formatCount(row.index + 1)}</th>
        <td>{row.loads[0]}</td>
        <td>{row.loads[1]}</td>
        <td>{row.sourceLine}</td>
      </tr>
    </>
  );
}

/** The flat list that a vector display refreshes from. It follows a slow beam, until the user turns its pages. */
export function DisplayFileListing({ machine }: { machine: number }): JSX.Element | null {
  const [chosenRow, setChosenRow] = useState<number | null>(null);
  const canFollow = paces[machine].value !== 'blur';
  const file = useInspection('displayFile', 'listing', [machine, chosenRow ?? (canFollow ? null : 0), ROWS], 120);
  if (!file) return null;
  const first = file.rows[0]?.index ?? 0;
  const pageButton = (label: string, row: number | null, isEnabled: boolean): JSX.Element => (
    <button type="button" class="button quiet" disabled={!isEnabled} onClick={() => setChosenRow(row)}>
      {label}
    </button>
  );
  return (
    <section class="display-file" aria-label="Display file">
      <h3>
        Display file
        <span class="hint">
          {formatCount(file.endpoints)} end points, {formatBytes(file.bytes)}
        </span>
      </h3>
      <div class="display-file-pages">
        {pageButton('Earlier', Math.max(0, first - ROWS), first > 0)}
        {pageButton('Later', first + ROWS, first + ROWS < file.endpoints)}
        {pageButton('Follow the beam', null, chosenRow !== null)}
      </div>
      <table>
        <thead>
          <tr>
            <th scope="col">End point</th>
            <th scope="col" colSpan={2}>
              Instructions
            </th>
            <th scope="col">Line</th>
          </tr>
        </thead>
        <tbody>
          {file.rows.map((row) => (
            <Rows key={row.index} row={row} isCurrent={canFollow && row.index === file.current} />
          ))}
        </tbody>
      </table>
      <p class="hint">The program without its loops. M moves the dark beam, L draws a line, and P draws a point.</p>
    </section>
  );
}
