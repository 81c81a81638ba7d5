import type { JSX } from 'preact';
import type { Phase } from '../../../hardware/bus/scan-pattern.ts';
import type { MachineStatus } from '../../../workers/protocol/machine-status.ts';
import { formatCount, formatRate, formatTime } from '../kit/number-format.ts';
import { paces } from '../screen/pace.ts';
import { status } from '../state/session/state.ts';

export const PHASE_NAMES: Readonly<Record<Phase, string>> = {
  active: 'active',
  frontPorch: 'front porch',
  sync: 'sync',
  backPorch: 'back porch',
};

export function beamStateOf({ beam }: MachineStatus): string {
  if (beam.kind === 'vector') return beam.state;
  const { horizontal, vertical } = beam.state;
  if (vertical !== 'active') return `V ${PHASE_NAMES[vertical]}`;
  return horizontal === 'active' ? 'active' : `H ${PHASE_NAMES[horizontal]}`;
}

function factsOf(now: MachineStatus): Record<string, string> {
  const { beam } = now;
  const pace = paces[0].value;
  if (pace === 'blur')
    return { refresh: now.refreshHz ? formatRate(now.refreshHz, 4) : 'none', frame: formatCount(now.refreshes) };
  const [name, count] = beam.kind === 'raster' ? ['line', beam.line] : ['stroke', beam.strokesDrawn];
  const counters = { frame: formatCount(now.refreshes), [name]: String(count) };
  if (pace === 'frame') return counters;
  const y = beam.y === null ? '–' : formatCount(beam.y);
  return { ...counters, x: formatCount(beam.x), y, beam: beamStateOf(now) };
}

/** Where the beam is, in as much detail as can be read at this speed. */
export function BeamPlace(): JSX.Element {
  const now = status.value;
  const facts: Record<string, string> = now
    ? { time: formatTime(now.nowNs, paces[0].value === 'blur' ? 3 : 5), ...factsOf(now) }
    : {};
  return (
    <dl class="beam-place">
      {Object.entries(facts).map(([name, value]) => (
        <div key={name} data-fact={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
