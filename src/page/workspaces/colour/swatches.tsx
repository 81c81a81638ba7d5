import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../../hardware/common/units.ts';
import type { TableView } from '../../../../workers/inspectors/colour.ts';
import { useSize } from '../../kit/use-size.ts';
import { counted, cssColour, path } from './state.ts';

interface Grid {
  readonly columns: number;
  readonly rows: number;
}

/** Returns a grid with a power of two each way, which is two or four times as wide as it is high. */
function gridOf(entries: number): Grid {
  const columns = 2 ** Math.ceil((Math.log2(entries) + 1) / 2);
  return { columns, rows: entries / columns };
}

/** An entry that no pixel uses is drawn small. Under each that is used, a bar grows with its count. */
function paint(canvas: HTMLCanvasElement, { colours, uses }: TableView, pixelRatio: number): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const { columns, rows } = gridOf(colours.length);
  const [across, down] = [canvas.width / columns, canvas.height / rows];
  const gap = across >= 8 ? Math.round(pixelRatio) : 0;
  const barHeight = gap * clamp(Math.round(down / 12), 2, 5);
  const most = Math.max(...uses);
  for (const [entry, colour] of colours.entries()) {
    const [column, row] = [entry % columns, Math.floor(entry / columns)];
    const [left, top] = [Math.round(column * across), Math.round(row * down)];
    const width = Math.round((column + 1) * across) - left - gap;
    const height = Math.round((row + 1) * down) - top - gap - barHeight;
    const inset = uses[entry] > 0 ? 0 : 0.25;
    context.fillStyle = cssColour(colour);
    context.fillRect(left + inset * width, top + inset * height, (1 - 2 * inset) * width, (1 - 2 * inset) * height);
    context.fillStyle = '#c5ced9';
    context.fillRect(left, top + height, (width * uses[entry]) / most, barHeight);
  }
}

function cellStyle(entry: number, { columns, rows }: Grid): Record<string, string> {
  return {
    left: `${(100 * (entry % columns)) / columns}%`,
    top: `${(100 * Math.floor(entry / columns)) / rows}%`,
    width: `${100 / columns}%`,
    height: `${100 / rows}%`,
  };
}

function FollowedEntry(grid: Grid): JSX.Element | null {
  const pixel = path.value;
  if (pixel?.route !== 'table' || pixel.index >= grid.columns * grid.rows) return null;
  return <i class="followed" style={cellStyle(pixel.index, grid)} />;
}

interface SwatchesProps {
  readonly table: TableView;
  readonly entry: number;
  readonly onChoose: (entry: number) => void;
}

/** The swatches are drawn on a canvas, because there may be 4,096 of them. */
export function Swatches({ table, entry, onChoose }: SwatchesProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, pixelRatio } = useSize(canvas);
  const last = table.colours.length - 1;
  const grid = gridOf(last + 1);
  useEffect(() => {
    if (!canvas.current) return;
    canvas.current.width = Math.round(width * pixelRatio);
    canvas.current.height = Math.round(height * pixelRatio);
    paint(canvas.current, table, pixelRatio);
  }, [table, width, height, pixelRatio]);

  const point = ({ buttons, clientX, clientY, currentTarget }: PointerEvent): void => {
    if (buttons !== 1) return;
    const box = (currentTarget as Element).getBoundingClientRect();
    const cell = (share: number, count: number): number => clamp(Math.floor(share * count), 0, count - 1);
    const row = cell((clientY - box.top) / box.height, grid.rows);
    onChoose(row * grid.columns + cell((clientX - box.left) / box.width, grid.columns));
  };
  const move = (event: KeyboardEvent): void => {
    const steps = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -grid.columns,
      ArrowDown: grid.columns,
      Home: -last,
      End: last,
    };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    onChoose(clamp(entry + steps[event.key as keyof typeof steps], 0, last));
  };
  return (
    <div
      class="swatches"
      role="slider"
      tabIndex={0}
      aria-label="Table entry"
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={entry}
      aria-valuetext={`${entry}: ${cssColour(table.colours[entry])}, ${counted(table.uses[entry], 'pixel')}`}
      title="The bar under an entry shows its use. An entry that no pixel uses is drawn small."
      onPointerDown={point}
      onPointerMove={point}
      onKeyDown={move}
    >
      <canvas ref={canvas} />
      <FollowedEntry {...grid} />
      <i style={cellStyle(entry, grid)} />
    </div>
  );
}
