/** What is drawn over a raster and is not its light. */
import type { JSX } from 'preact';
import type { ScanPattern } from '../../../hardware/bus/scan-pattern.ts';
import type { VideoMode } from '../../../hardware/bus/video-mode.ts';
import { clamp } from '../../../hardware/common/units.ts';
import { frame } from '../state/session/state.ts';
import { aids } from '../state/view.ts';
import { paces } from './pace.ts';
import { patternOf, type TubeLayout } from './tube-layout.ts';

export interface AidProps {
  readonly machine: number;
  readonly mode: VideoMode;
  readonly layout: TubeLayout;
}

/** Without the blanking in view, a beam beyond the picture is marked this far outside its edge. */
const EDGE_PX = 4;
const LEAST_GRID_PX = 9;
const LEAST_LABEL_PX = 13;

/** From a dot of the frame to the place of the beam, in CSS pixels from the picture's top left. */
function placer(pattern: ScanPattern, { width, height, margins }: TubeLayout): (dot: number) => [number, number] {
  const reach = (margin: number): number => Math.max(margin, EDGE_PX);
  return (dot) => {
    const { across, down } = pattern.deflectionAt((dot + pattern.frameDots) % pattern.frameDots);
    return [
      clamp((across / pattern.mode.width) * width, -reach(margins.left), width + reach(margins.right)),
      clamp((down / pattern.scanLines) * height, -reach(margins.top), height + reach(margins.bottom)),
    ];
  };
}

/** The dots at which the dark path that the beam is on, or has just come by, turns. */
function darkPath(pattern: ScanPattern, position: number, isInVerticalBlanking: boolean): number[] {
  const { active, frontPorch, sync } = pattern.mode.horizontal;
  const { lineDots, fields } = pattern;
  const { field, offset } = pattern.fieldAt(position);
  const lineStart = position - (position % lineDots);
  const lastStart = position % lineDots < active ? lineStart - lineDots : lineStart;
  // The frame's retrace is shown from just before its sync, however many lines its porches hold.
  const syncStart = position - offset + fields[field].active + fields[field].frontPorch;
  const first = isInVerticalBlanking ? Math.min(lastStart, syncStart - (syncStart % lineDots) - lineDots) : lastStart;
  const turns: number[] = [];
  for (let start = first; start <= lineStart && turns.length < 90; start += lineDots) {
    turns.push(
      start + active,
      start + active + frontPorch,
      start + active + frontPorch + sync,
      start + lineDots - 1e-3,
    );
  }
  const end = isInVerticalBlanking ? position : Math.min(position, lastStart + lineDots - 1e-3);
  const passed = turns.filter((dot) => dot < end);
  return turns.length >= 90 ? passed : [...passed, end];
}

export function RasterAids({ machine, mode, layout }: AidProps): JSX.Element | null {
  const pace = paces[machine].value;
  const beam = pace === 'blur' ? undefined : frame.value?.tubes[machine]?.status.beam;
  if (beam?.kind !== 'raster') return null;
  const pattern = patternOf(mode);
  const place = placer(pattern, layout);
  const [x, y] = place(beam.position);
  if (pace === 'frame') {
    return aids.marker.value ? <div class="line-marker" style={{ transform: `translateY(${y}px)` }} /> : null;
  }
  const isLit = beam.y !== null && beam.x < mode.width;
  const size = clamp((1.25 * layout.width) / mode.width, 16, 70);
  return (
    <>
      {aids.retrace.value && (
        <svg class="aid-layer" aria-hidden="true">
          <polyline
            class="dark-path"
            points={darkPath(pattern, beam.position, beam.y === null)
              .map(place)
              .join(' ')}
          />
        </svg>
      )}
      {aids.marker.value && (
        <div
          class={isLit ? 'spot-marker' : 'spot-marker dark'}
          style={{ '--size': `${size}px`, transform: `translate(${x}px, ${y}px)` }}
        />
      )}
    </>
  );
}

/** The porches around the picture, and the pixels' edges where they are large enough to count. */
export function RasterGround({ mode, layout }: Omit<AidProps, 'machine'>): JSX.Element | null {
  const { width, height, margins } = layout;
  const hasGrid = aids.ghost.value && width / mode.width >= LEAST_GRID_PX;
  const across = (_: unknown, row: number): string => `M0 ${Math.round((row * height) / mode.height)}H${width}`;
  const down = (_: unknown, column: number): string => `M${Math.round((column * width) / mode.width)} 0V${height}`;
  const grid = hasGrid && [
    ...Array.from({ length: mode.height + 1 }, across),
    ...Array.from({ length: mode.width + 1 }, down),
  ];
  const labels = [
    { room: margins.top, at: [width / 2, -margins.top / 2], turn: 0, text: 'vertical back porch' },
    { room: margins.bottom, at: [width / 2, height + margins.bottom / 2], turn: 0, text: 'vertical front porch' },
    { room: margins.left, at: [-margins.left / 2, height / 2], turn: -90, text: 'horizontal back porch' },
    { room: margins.right, at: [width + margins.right / 2, height / 2], turn: 90, text: 'horizontal front porch' },
  ].filter(({ room }) => room >= LEAST_LABEL_PX);
  if (!grid && labels.length === 0) return null;
  return (
    <svg class="aid-layer" aria-hidden="true">
      {grid && <path class="pixel-grid" d={grid.join('')} />}
      {labels.map(({ at, turn, text }) => (
        <text key={text} transform={`translate(${at}) rotate(${turn})`}>
          {text}
        </text>
      ))}
    </svg>
  );
}
