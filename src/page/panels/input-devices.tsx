/** The devices that the program reads, under the tube. The tablet and the pen are worked on the tube itself. */
import './input-devices.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BUTTON_COUNT, MAX_TYPED } from '../../../hardware/input/devices.ts';
import { bound } from '../kit/bound.ts';
import { Slider } from '../kit/slider.tsx';
import { TextField } from '../kit/text-field.tsx';
import { readsPen, readsTablet } from '../screen/hand-devices.tsx';
import { pointed } from '../screen/pointing.ts';
import { useKeys } from '../state/keys.ts';
import { isBare } from '../state/preferences.ts';
import { viewState } from '../state/project.ts';
import { sendInput } from '../state/session/commands.ts';
import { machines, throttledFrame } from '../state/session/state.ts';
import { dial, typed } from '../state/view.ts';

/** What an example calls its dial, when it stands among the workspace's controls instead. */
export const dialTitle = viewState('dialTitle', '');
const buttonTitles = viewState<readonly string[]>(
  'buttonTitles',
  [],
  (saved) => Array.isArray(saved) && saved.every((title) => typeof title === 'string'),
);

const BUTTONS = Array.from({ length: BUTTON_COUNT }, (_, index) => index + 1);

function Buttons(): JSX.Element {
  const [held, setHeld] = useState<readonly number[]>([]);
  const hold = (button: number, isHeld: boolean): void => {
    if (held.includes(button) === isHeld) return;
    setHeld((before) => (isHeld ? [...before, button] : before.filter((each) => each !== button)));
    sendInput({ device: 'choice', button, held: isHeld });
  };
  useKeys([
    {
      keys: BUTTONS.map(String),
      does: 'Hold a button of the choice device',
      run: ({ key }) => hold(Number(key), true),
      release: ({ key }) => hold(Number(key), false),
    },
  ]);
  const isPressKey = ({ key }: KeyboardEvent): boolean => key === 'Enter' || key === ' ';
  const titles = buttonTitles.value;
  return (
    <fieldset class="row" aria-label="Buttons">
      {BUTTONS.slice(0, titles.length || BUTTON_COUNT).map((button) => (
        <button
          key={button}
          type="button"
          class="button held-button"
          aria-pressed={held.includes(button)}
          onPointerDown={() => hold(button, true)}
          onPointerUp={() => hold(button, false)}
          onPointerLeave={() => hold(button, false)}
          onKeyDown={(event) => isPressKey(event) && hold(button, true)}
          onKeyUp={(event) => isPressKey(event) && hold(button, false)}
          onBlur={() => hold(button, false)}
        >
          <kbd>{button}</kbd>
          {titles[button - 1]}
        </button>
      ))}
    </fieldset>
  );
}

function PenReading(): JSX.Element {
  const readings = (throttledFrame.value?.tubes ?? []).map(({ status: { penHit, beam } }) => {
    if (!penHit) return `${beam.kind}: no light`;
    return beam.kind === 'vector' ? `vector: item ${penHit.item}` : `raster: counters ${penHit.x}, ${penHit.y}`;
  });
  return (
    <p class="device-reading" data-device="pen">
      <b>Light pen</b> {pointed.value ? readings.join(' · ') : 'Point at a tube to hold it against the glass.'}
    </p>
  );
}

function TabletReading(): JSX.Element {
  const pixel = pointed.value;
  return (
    <p class="device-reading">
      <b>Tablet</b> {pixel ? `${pixel.x}, ${pixel.y}${pixel.isDown ? ', down' : ''}` : 'Point at a tube.'}
    </p>
  );
}

export function Dial({ label, hint, format }: { label: string; hint?: string; format?: () => string }): JSX.Element {
  return (
    <Slider
      label={label}
      hint={hint}
      min={0}
      max={1}
      step={0.005}
      {...bound(dial)}
      format={format ?? ((value) => value.toFixed(2))}
    />
  );
}

export function InputDevices(): JSX.Element | null {
  const [machine] = machines.value;
  const reads = (...names: string[]): boolean => names.some((name) => machine?.reads.includes(name));
  const devices = [
    machine && readsTablet(machine) && <TabletReading key="tablet" />,
    machine && readsPen(machine) && <PenReading key="pen" />,
    reads('DIAL') && (!dialTitle.value || isBare.value) && <Dial key="dial" label={dialTitle.value || 'Dial'} />,
    reads('BUTTON', 'CHOICE') && <Buttons key="buttons" />,
    reads('TYPED', 'LETTER') && <TextField key="keyboard" label="Keyboard" maxLength={MAX_TYPED} {...bound(typed)} />,
  ].filter(Boolean);
  return devices.length > 0 ? <div class="devices">{devices}</div> : null;
}
