import './transport.css';
import type { JSX } from 'preact';
import { clamp, SECOND } from '../../../hardware/common/units.ts';
import { pixelTimeOf } from '../../../hardware/video/pixel-time.ts';
import type { StepUnit } from '../../../workers/protocol/messages.ts';
import { bound } from '../kit/bound.ts';
import { Choice } from '../kit/choices.tsx';
import { Icon } from '../kit/icon.tsx';
import { formatSpeed } from '../kit/number-format.ts';
import { Slider } from '../kit/slider.tsx';
import { useKeys } from '../state/keys.ts';
import { isProjecting, toggleProjecting } from '../state/preferences.ts';
import { goTo, restart, togglePlay } from '../state/session/commands.ts';
import { machines, sessionState } from '../state/session/state.ts';
import { observer, speed, stepUnit } from '../state/view.ts';
import { BeamPlace } from './beam-place.tsx';

const RASTER_UNITS: Record<StepUnit, string> = {
  pixel: 'Pixel',
  line: 'Line',
  frame: 'Frame',
  instruction: 'Instruction',
};
const VECTOR_UNITS: Record<StepUnit, string> = { ...RASTER_UNITS, line: 'Stroke', frame: 'Pass' };

/** About a pixel a second, on the machine whose pixels are shortest. */
function slowestSpeed(): number {
  const pixelNs = Math.min(SECOND / 100, ...machines.value.map(pixelTimeOf));
  return Number((pixelNs / SECOND).toPrecision(1));
}

function useTransportKeys(): void {
  const stepper = (step: StepUnit, backwardKey: string) => (event: KeyboardEvent) =>
    goTo({ step, backward: event.key === backwardKey });
  const changeSpeed = ({ key }: KeyboardEvent): void => {
    speed.value = clamp(Number((speed.value * (key === '-' ? 0.5 : 2)).toPrecision(2)), slowestSpeed(), 1);
  };
  const changeObserver = (): void => {
    observer.value = observer.value === 'eye' ? 'camera' : 'eye';
  };
  useKeys([
    { keys: [' '], does: 'Run or pause', run: togglePlay },
    { keys: ['ArrowLeft', 'ArrowRight'], does: 'Step a pixel', run: stepper('pixel', 'ArrowLeft') },
    { keys: ['ArrowUp', 'ArrowDown'], does: 'Step a line, or a stroke', run: stepper('line', 'ArrowUp') },
    { keys: ['PageUp', 'PageDown'], does: 'Step a frame', run: stepper('frame', 'PageUp') },
    { keys: ['i'], does: 'Step an instruction', run: () => goTo({ step: 'instruction' }) },
    { keys: ['-', '+', '='], does: 'Halve or double the speed', run: changeSpeed },
    { keys: ['r'], does: 'Start again from power-on', run: restart },
    { keys: ['v'], does: 'View as an eye or as a camera', run: changeObserver },
    { keys: ['f'], does: 'Fill the screen, for projecting', run: toggleProjecting },
  ]);
}

function Stepper(): JSX.Element {
  const unit = stepUnit.value;
  const units = machines.value[0]?.settings.display === 'vector' ? VECTOR_UNITS : RASTER_UNITS;
  const name = units[unit].toLowerCase();
  return (
    <div class="stepper">
      <button
        type="button"
        class="button"
        aria-label="Step back"
        title={`Back one ${name}`}
        disabled={unit === 'instruction'}
        onClick={() => goTo({ step: unit, backward: true })}
      >
        <Icon name="first" />
      </button>
      <Choice label="Step by" look="bare" options={units} {...bound(stepUnit)} />
      <button
        type="button"
        class="button"
        aria-label="Step forward"
        title={`Forward one ${name}`}
        onClick={() => goTo({ step: unit })}
      >
        <Icon name="last" />
      </button>
    </div>
  );
}

function Speed(): JSX.Element {
  return (
    <div class="speed">
      <Slider label="Speed" step="log" min={slowestSpeed()} max={1} {...bound(speed)} format={formatSpeed} />
    </div>
  );
}

export function Transport(): JSX.Element {
  useTransportKeys();
  const isMoving = sessionState.value === 'running' || sessionState.value === 'stepping';
  return (
    <section class="transport" aria-label="Transport">
      <button
        type="button"
        class="button primary play"
        aria-label={isMoving ? 'Pause' : 'Run'}
        title="Run or pause (Space)"
        onClick={togglePlay}
      >
        <Icon name={isMoving ? 'pause' : 'play'} />
      </button>
      <button
        type="button"
        class="button quiet"
        aria-label="Start again"
        title="Start again from power-on, to watch the list being drawn (R)"
        onClick={restart}
      >
        <Icon name="restart" />
      </button>
      <Stepper />
      <Speed />
      <BeamPlace />
      <button
        type="button"
        class="button quiet project"
        aria-label={isProjecting.value ? 'Leave the full screen' : 'Fill the screen'}
        title="Full screen, for projecting (F)"
        onClick={toggleProjecting}
      >
        <Icon name={isProjecting.value ? 'shrink' : 'expand'} />
      </button>
    </section>
  );
}
