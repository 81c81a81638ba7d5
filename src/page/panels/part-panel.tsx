import './part-panel.css';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { AnyStateMachine, StateValue } from 'xstate';
import { stageChart } from '../../../hardware/drawing/pipeline/stage-line.ts';
import { hostChart } from '../../../hardware/host/host.ts';
import { portChart } from '../../../hardware/memory/memory-port.ts';
import { listEndChart, processorChart } from '../../../hardware/processor/charts.ts';
import { rasterChart } from '../../../hardware/video/raster-controller.ts';
import { vectorChart } from '../../../hardware/video/vector-beam.ts';
import { passChart } from '../../../hardware/video/vector-generator.ts';
import type { PartName } from '../../../workers/inspectors/beam.ts';
import type { MachineStatus } from '../../../workers/protocol/machine-status.ts';
import { Icon } from '../kit/icon.tsx';
import { formatNumber } from '../kit/number-format.ts';
import { Readout } from '../kit/sections.tsx';
import { paces } from '../screen/pace.ts';
import { useInspection } from '../state/session/inspection.ts';
import { frame, machines, throttledFrame } from '../state/session/state.ts';
import { DisplayFileListing } from './display-file.tsx';
import { Statechart } from './statechart.tsx';

const ROLES: Readonly<Record<PartName, string>> = {
  host: 'Runs the application. It sends the display list once, or, with no display processor, runs the list itself.',
  processor: 'Fetches the list’s instructions one by one and has them drawn. Each takes simulated time.',
  pipeline: 'Turns vertices into fragments. All its stages follow this chart at once; the last one’s state is lit.',
  memory: 'Holds a number for each pixel. The video borrows it once a line, to copy out a row.',
  table: 'Turns each pixel’s number into three gun levels as the beam passes. It is a memory, and has no states.',
  beam: 'Steers the beam, and blanks it on the way back.',
};

type ChartInState = readonly [chart: AnyStateMachine, value: StateValue];

function chartsOf(part: PartName, { host, processor, listEnd, lastStage, beam }: MachineStatus): ChartInState[] {
  const common: Partial<Record<PartName, ChartInState[]>> = {
    host: [[hostChart, host]],
    pipeline: [[stageChart, lastStage]],
  };
  const cycle: ChartInState = [processorChart, processor];
  const charts: typeof common =
    beam.kind === 'raster'
      ? { processor: [cycle], memory: [[portChart, beam.port]], beam: [[rasterChart, beam.state]] }
      : {
          processor: [cycle, [listEndChart, listEnd]],
          beam: [
            [vectorChart, beam.state],
            [passChart, beam.pass],
          ],
        };
  return common[part] ?? charts[part] ?? [];
}

interface PartProps {
  readonly machine: number;
  readonly part: PartName;
}

function LiveCharts({ machine, part }: PartProps): JSX.Element {
  const now = (paces[machine].value === 'spot' ? frame : throttledFrame).value?.tubes[machine]?.status;
  const charts = now ? chartsOf(part, now) : [];
  return (
    <>
      {charts.map(([chart, value]) => (
        <Statechart key={chart.id} chart={chart} value={value} isTitled={charts.length > 1} />
      ))}
    </>
  );
}

export function PartPanel({
  machine,
  part,
  title,
  onClose,
}: PartProps & { title: string; onClose: () => void }): JSX.Element {
  const registers = useInspection('beam', 'registers', [machine, part], 120) ?? {};
  const runsTheList = part === (machines.value[machine]?.settings.architecture === 'host' ? 'host' : 'processor');
  useEffect(() => {
    const closeOnEscape = ({ key }: KeyboardEvent): unknown => key === 'Escape' && onClose();
    addEventListener('keydown', closeOnEscape);
    return () => removeEventListener('keydown', closeOnEscape);
  }, []);
  return (
    <dialog open class="part-panel" aria-label={title}>
      <div class="part-head">
        <h2>{title}</h2>
        <button type="button" class="button quiet" aria-label="Close" onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      <p class="hint">{ROLES[part]}</p>
      {runsTheList && <DisplayFileListing machine={machine} />}
      <LiveCharts machine={machine} part={part} />
      {paces[machine].value !== 'spot' && part !== 'table' && (
        <p class="hint">Slow down or step to see every change of state.</p>
      )}
      <div>
        {Object.entries(registers).map(([name, value]) => (
          <Readout key={name} label={name} value={typeof value === 'number' ? formatNumber(value, 4) : value} />
        ))}
      </div>
    </dialog>
  );
}
