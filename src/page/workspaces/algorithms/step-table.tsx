import './step-table.css';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { number } from '../../../exercises/worksheet/notation.ts';
import { NOTE } from '../../../exercises/worksheet/worksheet.ts';
import { shownPrecision } from '../../../exercises/worksheet/write-table.ts';
import { useSize } from '../../kit/use-size.ts';
import type { Solution } from './question.ts';

/** Rows are made and dropped this many at a time, so that most scrolling renders nothing. */
const BLOCK_ROWS = 6;
const SAMPLED_ROWS = 200;
const ROW_REM = 1.85;
/** The gap is in characters. */
const COLUMN_GAP = 1.6;

function cellsOf({ worked, sheet }: Solution, step: number): string[] {
  return sheet.row(step).map((cell) => (typeof cell === 'number' ? number(cell, shownPrecision(worked)) : cell));
}

/** Returns widths in characters. They come from rows all over the table, so that no column moves as it scrolls. */
function columnWidths(solution: Solution): number[] {
  const { columns, firstRow } = solution.sheet;
  const count = solution.worked.steps.length + 1 - firstRow;
  const samples = Math.min(count, SAMPLED_ROWS);
  const rows = Array.from({ length: samples }, (_, at) =>
    cellsOf(solution, firstRow + Math.round((at * (count - 1)) / Math.max(1, samples - 1))),
  );
  const hasMarks = solution.worked.steps.some((step) => 'mark' in step && step.mark);
  return columns.map((column, at) => {
    const widest = Math.max(column.heading.length, ...rows.map((row) => row[at].length));
    return column === NOTE && !hasMarks ? 0 : widest;
  });
}

interface StepTableProps {
  readonly solution: Solution;
  readonly step: number;
  /** No row after this one is listed. */
  readonly lastRow: number;
  readonly onPick?: (step: number) => void;
}

/** Only the visible rows are rendered, so a long table scrolls as fast as a short one. */
export function StepTable({ solution, step, lastRow, onPick }: StepTableProps): JSX.Element {
  const { columns, firstRow } = solution.sheet;
  const scroller = useRef<HTMLElement>(null);
  const { height } = useSize(scroller);
  const [block, setBlock] = useState(0);
  const widths = useMemo(() => columnWidths(solution), [solution]);
  const rowHeight = useMemo(
    () => Math.round(ROW_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize)),
    [height],
  );
  const follow = (): void => setBlock(Math.floor((scroller.current?.scrollTop ?? 0) / rowHeight / BLOCK_ROWS));

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || height === 0) return;
    // The heading covers one row, and one more is kept in sight on either side.
    const top = (step - firstRow) * rowHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, top + 3 * rowHeight - height), top - rowHeight);
    follow();
  }, [step, solution, height]);

  const count = lastRow + 1 - firstRow;
  const from = Math.min(count, Math.max(0, (block - 1) * BLOCK_ROWS));
  const to = Math.min(count, (block + 2) * BLOCK_ROWS + Math.ceil(height / rowHeight));
  const shown = columns.flatMap((column, at) => (widths[at] > 0 ? [{ ...column, at }] : []));
  const alignment = (isText?: boolean): string | undefined => (isText ? 'text' : undefined);
  const layout = {
    '--characters': shown.reduce((total, { at }) => total + widths[at] + COLUMN_GAP, 0),
    '--row': `${rowHeight}px`,
    '--columns': shown.map(({ at }) => `minmax(${widths[at] + COLUMN_GAP}ch, ${widths[at] + 12}fr)`).join(' '),
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it
    <section ref={scroller} class="step-table mono" aria-label="Table of steps" tabIndex={0} onScroll={follow}>
      <table aria-rowcount={count + 1} style={layout}>
        <thead>
          <tr aria-rowindex={1}>
            {shown.map(({ heading, isText }) => (
              <th key={heading} scope="col" class={alignment(isText)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody style={{ height: `${count * rowHeight}px`, paddingTop: `${from * rowHeight}px` }}>
          {Array.from({ length: Math.max(0, to - from) }, (_, index) => {
            const row = firstRow + from + index;
            const cells = cellsOf(solution, row);
            return (
              <tr
                key={index}
                class={row > step ? 'ahead' : undefined}
                aria-rowindex={from + index + 2}
                aria-current={row === step ? 'step' : undefined}
                onClick={() => onPick?.(row)}
              >
                {shown.map(({ at, isText }) => (
                  <td key={at} class={columns[at] === NOTE ? 'text mark' : alignment(isText)}>
                    {cells[at]}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
