/** A side shows one of the two tubes, with its rate above it and its loupe and costs below. */
import type { JSX } from 'preact';
import type { FlickerAssessment } from '../../../../hardware/instruments/flicker.ts';
import { memoryCalculations } from '../../../../hardware/instruments/memory-calculations.ts';
import { BYTES } from '../../../../hardware/memory/display-file.ts';
import type { PassTotals } from '../../../../hardware/video/pass-totals.ts';
import { VECTOR_PRESETS } from '../../../../hardware/video/vector-speeds.ts';
import type { MachineDescription } from '../../../../workers/protocol/machine-description.ts';
import type { MachineStatus } from '../../../../workers/protocol/machine-status.ts';
import { formatBytes, formatCount, formatRate, formatTime } from '../../kit/number-format.ts';
import { Readout } from '../../kit/sections.tsx';
import { Loupe, useLoupeAim } from '../../screen/loupe.tsx';
import { Tube } from '../../screen/tube.tsx';
import { patternOf } from '../../screen/tube-layout.ts';
import { machines, throttledFrame } from '../../state/session/state.ts';
import { aids } from '../../state/view.ts';

export const [VECTOR, RASTER] = [0, 1];

export const isStorage = ({ settings }: MachineDescription): boolean =>
  settings.display === 'vector' && VECTOR_PRESETS[settings.vectorPreset].stores;

const widths = (length: number): string => `${length < 10 ? length.toFixed(1) : formatCount(length)} widths`;

function RasterCosts({ mode, settings }: MachineDescription): JSX.Element {
  const { frameNs, frameLines, scanLines } = patternOf(mode);
  const { value, working } = memoryCalculations({ ...mode, ...settings }).frameBufferBytes;
  const bytes = formatBytes(Math.ceil(value));
  return (
    <>
      <Readout label="Frame buffer" value={bytes} calculation={`${working} = ${bytes}`} />
      <Readout label="One pass" value={formatTime(frameNs)} calculation={`${frameLines} lines, whatever the picture`} />
      <Readout label="Travel, lit" value={widths(scanLines)} calculation={`${scanLines} lines across the screen`} />
      <Readout
        label="Travel, dark"
        value={widths(2 * frameLines - scanLines)}
        calculation={`${frameLines} retraces + ${frameLines - scanLines} blank lines`}
      />
    </>
  );
}

function DisplayFileSize({ pass, isStored }: { pass: PassTotals | null; isStored: boolean }): JSX.Element {
  if (isStored) return <Readout label="Display file" value="none" calculation="The tube itself stores the picture" />;
  if (!pass) return <Readout label="Display file" value="–" />;
  const { endpoints, displayFileBytes } = pass;
  const others = displayFileBytes - endpoints * BYTES.endpoint;
  const points = `${formatCount(endpoints)} end points × ${BYTES.endpoint} bytes`;
  return (
    <Readout
      label="Display file"
      value={formatBytes(displayFileBytes)}
      calculation={others > 0 ? `${points}\n+ ${formatBytes(others)} for colours and speeds` : points}
    />
  );
}

function VectorCosts({ isStored, beam }: { isStored: boolean; beam?: MachineStatus['beam'] }): JSX.Element {
  const pass = beam?.kind === 'vector' ? beam.lastPass : null;
  const parts = pass && {
    writing: pass.drawingNs,
    moving: pass.movingNs,
    settling: pass.settlingNs,
    dwelling: pass.dwellingNs,
  };
  const terms = Object.entries(parts ?? {}).map(([name, timeNs]) => `${formatTime(timeNs)} ${name}`);
  const waitingNs = pass ? pass.passNs - pass.drawingNs - pass.movingNs - pass.settlingNs - pass.dwellingNs : 0;
  return (
    <>
      <DisplayFileSize pass={pass} isStored={isStored} />
      <Readout
        label="One pass"
        value={pass ? formatTime(pass.passNs) : '–'}
        calculation={pass && `${terms.join('\n+ ')}\n+ ${formatTime(waitingNs)} waiting for the list`}
      />
      <Readout
        label="Travel, lit"
        value={pass ? widths(pass.litLength) : '–'}
        calculation={pass && `${formatCount(pass.strokes)} strokes, in widths of the screen`}
      />
      <Readout
        label="Travel, dark"
        value={pass ? widths(pass.darkLength) : '–'}
        calculation={pass && 'From the end of each stroke to the start of the next'}
      />
    </>
  );
}

function SideLoupe({ machine }: { machine: number }): JSX.Element {
  useLoupeAim();
  return <Loupe machine={machine} />;
}

interface SideProps {
  readonly machine: number;
  readonly flicker?: FlickerAssessment;
  readonly hasDetails: boolean;
}

function Heading({ machine, flicker }: SideProps): JSX.Element {
  const description = machines.value[machine];
  const refreshHz = throttledFrame.value?.tubes[machine]?.status.refreshHz;
  const { mode, settings } = description ?? {};
  const stores = description && isStorage(description);
  const model =
    machine === VECTOR
      ? settings && VECTOR_PRESETS[settings.vectorPreset].title
      : mode && `${mode.width} × ${mode.height}`;
  return (
    <div class="side-head">
      <h2>{machine === VECTOR ? 'Vector' : 'Raster'}</h2>
      <span class="hint">{model}</span>
      <b data-rate={machine === VECTOR ? 'vector' : 'raster'}>
        {stores ? 'no refresh' : refreshHz && formatRate(refreshHz)}
      </b>
      <span class={`verdict ${flicker?.verdict}`} title="An estimate, from a model of the eye">
        {flicker?.verdict}
      </span>
    </div>
  );
}

function Costs({ machine }: { machine: number }): JSX.Element | null {
  const description = machines.value[machine];
  if (!description) return null;
  if (machine === RASTER) return <RasterCosts {...description} />;
  return <VectorCosts isStored={isStorage(description)} beam={throttledFrame.value?.tubes[machine]?.status.beam} />;
}

export function Side(props: SideProps): JSX.Element {
  const { machine, hasDetails } = props;
  return (
    <div class="side">
      <Heading {...props} />
      <Tube machine={machine} />
      {hasDetails && (
        <div class="side-details">
          {aids.loupe.value && <SideLoupe machine={machine} />}
          <div class="side-costs">
            <Costs machine={machine} />
          </div>
        </div>
      )}
    </div>
  );
}
