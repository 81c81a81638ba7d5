/** An oscilloscope: a few signals against time, with a cursor that is tied to the beam and can be dragged. */
import './scope.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../hardware/common/units.ts';
import type { Frame } from '../../../workers/protocol/messages.ts';
import { useSize } from '../kit/use-size.ts';
import { isPointerInUse } from '../state/keys.ts';
import { frame, throttledFrame } from '../state/session/state.ts';
import { drawLanes, type Lane } from './scope-drawing.ts';

interface ScopeProps {
  readonly title: string;
  readonly detail?: string;
  readonly lanes: readonly Lane[];
  /** Stretches to shade, in shares of the width. */
  readonly bands?: readonly { readonly from: number; readonly to: number; readonly title: string }[];
  /** The cursor's place as a share of the width; or null to hide it. */
  readonly cursorOf: (latest: Frame) => number | null;
  readonly onScrub?: (share: number) => void;
}

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -0.01, ArrowRight: 0.01, Home: -1, End: 1 };
/** About the width of a letter of a band's title. */
const LETTER_PX = 5.6;

function Cursor({ cursorOf, width }: Pick<ScopeProps, 'cursorOf'> & { width: number }): JSX.Element | null {
  const share = frame.value && cursorOf(frame.value);
  return share === null ? null : (
    <div class="scope-cursor" style={{ transform: `translateX(${clamp(share, 0, 1) * width}px)` }} />
  );
}

export function Scope({ title, detail, lanes, bands = [], cursorOf, onScrub }: ScopeProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useEffect(() => {
    if (canvas.current && size.width > 0) drawLanes(canvas.current, size, lanes);
  }, [lanes, size]);

  const shareNow = (): number => {
    const latest = throttledFrame.peek();
    return (latest && cursorOf(latest)) ?? 0;
  };
  const scrub = (event: PointerEvent): void => {
    const element = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') element.setPointerCapture(event.pointerId);
    if (!element.hasPointerCapture(event.pointerId)) return;
    onScrub?.(clamp((event.clientX - element.getBoundingClientRect().left) / size.width, 0, 1));
  };
  const nudge = (event: KeyboardEvent): void => {
    if (!(event.key in KEY_STEPS) || isPointerInUse()) return;
    event.preventDefault();
    onScrub?.(clamp(shareNow() + KEY_STEPS[event.key], 0, 1));
  };
  const scrubbing = onScrub && {
    role: 'slider' as const,
    tabIndex: 0,
    'aria-label': `${title}: the beam’s place`,
    'aria-valuenow': Math.round(100 * shareNow()),
    onPointerDown: scrub,
    onPointerMove: scrub,
    onKeyDown: nudge,
  };

  return (
    <figure class="scope">
      <figcaption>
        <b>{title}</b> {detail}
      </figcaption>
      <div class="scope-names" aria-hidden="true">
        {lanes.map(({ name, weight = 1 }) => (
          <span key={name} style={{ flex: weight }}>
            {name}
          </span>
        ))}
      </div>
      <div class="scope-screen" {...scrubbing}>
        {bands.map(({ from, to, title }) => (
          <span
            key={from}
            class="scope-band"
            title={title}
            style={{ left: `${100 * from}%`, width: `${100 * (to - from)}%` }}
          >
            {(to - from) * size.width > title.length * LETTER_PX && title}
          </span>
        ))}
        <canvas ref={canvas} />
        <Cursor cursorOf={cursorOf} width={size.width} />
      </div>
    </figure>
  );
}
