/** The picture as a one-dimensional signal: over a whole frame, and over one line. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { PHASES, phaseAt, type ScanPattern } from '../../../hardware/bus/scan-pattern.ts';
import { type AxisTiming, totalOf, type VideoMode } from '../../../hardware/bus/video-mode.ts';
import type { Frame } from '../../../workers/protocol/messages.ts';
import { formatTime } from '../kit/number-format.ts';
import { paces } from '../screen/pace.ts';
import { pointed } from '../screen/pointing.ts';
import { patternOf } from '../screen/tube-layout.ts';
import { goTo } from '../state/session/commands.ts';
import { useInspection } from '../state/session/inspection.ts';
import { throttledFrame } from '../state/session/state.ts';
import { PHASE_NAMES } from './beam-place.tsx';
import { Scope } from './scope.tsx';
import type { Lane } from './scope-drawing.ts';

const GUN_COLOURS = ['#f0463c', '#25c05a', '#3c6eff'];
const SYNC_COLOUR = '#c9d3df';
const SWEEP_COLOUR = '#8fb4ff';
const MOST_SAMPLES = 2400;

function bandsOf(sweeps: readonly AxisTiming[]): { from: number; to: number; title: string }[] {
  const total = sweeps.reduce((sum, sweep) => sum + totalOf(sweep), 0);
  let end = 0;
  const bands = sweeps.flatMap((sweep) =>
    PHASES.map((phase) => {
      end += sweep[phase];
      return { from: (end - sweep[phase]) / total, to: end / total, title: PHASE_NAMES[phase] };
    }),
  );
  return bands.filter(({ title, from, to }) => title !== PHASE_NAMES.active && to > from);
}

/** A signal over this many dots, scaled to run from 0 to 1. */
function sampled(dots: number, levelAt: (dot: number) => number): Float32Array {
  const values = Float32Array.from({ length: MOST_SAMPLES }, (_, sample) => levelAt((sample * dots) / MOST_SAMPLES));
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (value - lowest) / (highest - lowest || 1));
}

function timingLanes(pattern: ScanPattern, axis: 'H' | 'V'): Lane[] {
  const { mode, fields } = pattern;
  const dots = axis === 'H' ? pattern.lineDots : pattern.frameDots;
  const isInSync = (dot: number): boolean => {
    const { field, offset } = pattern.fieldAt(dot);
    return (axis === 'H' ? phaseAt(mode.horizontal, dot) : phaseAt(fields[field], offset)) === 'sync';
  };
  const isPositive = axis === 'H' ? mode.hSyncPositive : mode.vSyncPositive;
  const sync = sampled(dots, (dot) => Number(isInSync(dot) === isPositive));
  const sweep = sampled(dots, (dot) => pattern.deflectionAt(dot)[axis === 'H' ? 'across' : 'down']);
  return [
    { name: `${axis} sync`, traces: [{ values: sync, colour: SYNC_COLOUR }] },
    { name: `${axis} sweep`, weight: 1.3, traces: [{ values: sweep, colour: SWEEP_COLOUR }] },
  ];
}

function useLanes(mode: VideoMode, axis: 'H' | 'V', video: Float32Array[] | null | undefined): Lane[] {
  const pattern = patternOf(mode);
  const timing = useMemo(() => timingLanes(pattern, axis), [pattern]);
  const span = axis === 'H' ? mode.width / pattern.lineDots : 1;
  return useMemo(() => {
    const traces = GUN_COLOURS.map((colour, gun) => ({ values: video?.[gun] ?? [0], colour, span }));
    return [{ name: 'video', weight: 2.6, traces }, ...timing];
  }, [timing, video]);
}

interface RasterScopeProps {
  readonly mode: VideoMode;
}

export function FrameScope({ mode }: RasterScopeProps): JSX.Element {
  const pattern = patternOf(mode);
  const lanes = useLanes(mode, 'V', useInspection('beam', 'frameVideo', [0], 500));
  const isFollowed = paces[0].value !== 'blur';
  return (
    <Scope
      title="Frame"
      detail={`${pattern.frameLines} lines in ${formatTime(pattern.frameNs, 4)}. Drag to scrub.`}
      lanes={lanes}
      bands={bandsOf(pattern.fields)}
      cursorOf={({ tubes }) => (isFollowed ? tubes[0].status.shareOfFrame : null)}
      onScrub={(shareOfFrame) => goTo({ shareOfFrame })}
    />
  );
}

/** It shows the beam's line; or, where the beam is too fast for that, the row under the pointer or the middle one. */
export function LineScope({ mode }: RasterScopeProps): JSX.Element {
  const { lineDots, frameDots, dotNs } = patternOf(mode);
  const pace = paces[0].value;
  const heldRow = pace === 'blur' ? (pointed.value?.y ?? mode.height >> 1) : null;
  const lanes = useLanes(mode, 'H', useInspection('beam', 'lineVideo', [0, heldRow], pace === 'blur' ? 250 : 100));
  const positionOf = (latest: Frame | null): number => {
    const beam = latest?.tubes[0].status.beam;
    return beam?.kind === 'raster' ? beam.position : 0;
  };
  const scrub = (share: number): void => {
    const pattern = patternOf(mode);
    const position =
      heldRow === null ? positionOf(throttledFrame.peek()) : pattern.startOf(pattern.scanLinesOf(heldRow)[0]);
    const dot = position - (position % lineDots) + Math.min(Math.floor(share * lineDots), lineDots - 1);
    goTo({ shareOfFrame: (dot + 0.5) / frameDots });
  };
  return (
    <Scope
      title={heldRow === null ? 'The beam’s line' : `Row ${heldRow}`}
      detail={`${lineDots} dots in ${formatTime(lineDots * dotNs, 4)}`}
      lanes={lanes}
      bands={bandsOf([mode.horizontal])}
      cursorOf={(latest) => (pace === 'spot' ? (positionOf(latest) % lineDots) / lineDots : null)}
      onScrub={scrub}
    />
  );
}
