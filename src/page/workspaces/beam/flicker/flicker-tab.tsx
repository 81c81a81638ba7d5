import './flicker.css';
import type { JSX } from 'preact';
import { refreshHz } from '../../../../../hardware/bus/video-mode.ts';
import { MAX_REFRESH_HZ, MIN_REFRESH_HZ } from '../../../../../hardware/video/modes.ts';
import { DEFAULT_REFRESH_HZ } from '../../../../../hardware/video/vector-speeds.ts';
import type { MachineDescription } from '../../../../../workers/protocol/machine-description.ts';
import { Switch } from '../../../kit/choices.tsx';
import { formatRate } from '../../../kit/number-format.ts';
import { More, Note, Section } from '../../../kit/sections.tsx';
import { Slider } from '../../../kit/slider.tsx';
import { askForFullFlicker, restoreFlashLimit } from '../../../panels/flash-limit.tsx';
import { fullFlicker, prefersStillness } from '../../../state/preferences.ts';
import { play } from '../../../state/session/commands.ts';
import { useInspection } from '../../../state/session/inspection.ts';
import { setSettings, settings } from '../../../state/session/settings.ts';
import { machines, sessionState } from '../../../state/session/state.ts';
import { flickerWindow, observer, speed } from '../../../state/view.ts';
import { FlickerMeter, MeterWorking } from './flicker-meter.tsx';
import { PhosphorChoice } from './phosphor-choice.tsx';
import { PhotodiodeControls } from './photodiode-controls.tsx';
import { ViewingControls } from './viewing-controls.tsx';

/** The meter updates slowly, so that a program which flashes does not make it flash too. */
const METER_EVERY_MS = 400;

function RefreshSlider({ machine, disabled }: { machine: MachineDescription; disabled: boolean }): JSX.Element {
  const isRaster = machine.settings.display === 'raster';
  return (
    <Slider
      label={isRaster ? 'Refresh rate' : 'Fastest refresh'}
      hint={isRaster ? 'How often the beam comes back to each spot.' : 'A long list will not reach it.'}
      step="log"
      min={MIN_REFRESH_HZ}
      max={MAX_REFRESH_HZ}
      disabled={disabled}
      value={settings.value.refresh ?? (isRaster ? refreshHz(machine.mode) : DEFAULT_REFRESH_HZ)}
      format={(rate) => formatRate(rate, 4)}
      onChange={(refresh) => setSettings({ refresh })}
    />
  );
}

/** The meter is for an eye in real time, which the tube may not be showing. */
function RealTimeOffer(): JSX.Element | null {
  if (speed.value === 1 && observer.value === 'eye' && sessionState.value === 'running') return null;
  const watch = (): void => {
    speed.value = 1;
    observer.value = 'eye';
    play();
  };
  return (
    <button type="button" class="button primary" onClick={watch}>
      Watch it in real time
    </button>
  );
}

function WindowChoice(): JSX.Element {
  const isStill = prefersStillness();
  return (
    <Switch
      label="Flicker window"
      hint={
        isStill
          ? 'It is off because your system asks for reduced motion.'
          : 'A large bright picture flickers at full strength in one small window.'
      }
      disabled={isStill || fullFlicker.value}
      value={flickerWindow.value && !isStill}
      onChange={(isOn) => {
        flickerWindow.value = isOn;
      }}
    />
  );
}

function Safety(): JSX.Element {
  const isLifted = fullFlicker.value;
  return (
    <>
      <p class="hint">
        {isLifted
          ? 'The flash limit is off until you reload the page or press Esc.'
          : 'Only a small area may flash more than three times a second. The meter and the photodiode see the true light.'}
      </p>
      <WindowChoice />
      <button type="button" class="button" onClick={isLifted ? restoreFlashLimit : askForFullFlicker}>
        {isLifted ? 'Bring the limit back' : 'Lift the limit…'}
      </button>
    </>
  );
}

export function FlickerTab(): JSX.Element | null {
  const [machine] = machines.value;
  const reading = useInspection('flicker', 'meter', [], METER_EVERY_MS);
  if (!machine) return null;
  const isStored = reading === null;
  return (
    <>
      <Section>
        <RefreshSlider machine={machine} disabled={isStored} />
        <PhosphorChoice disabled={isStored} />
      </Section>
      <div class="section flicker-reading">
        {isStored && <Note>A storage tube is never refreshed, so it cannot flicker.</Note>}
        {reading && <FlickerMeter reading={reading} />}
        <RealTimeOffer />
      </div>
      <More title="Viewing conditions">
        <ViewingControls aspect={machine.mode.aspect} />
      </More>
      {reading && (
        <More title="The meter’s working">
          <MeterWorking reading={reading} />
        </More>
      )}
      <More title="Photodiode">
        <PhotodiodeControls mode={machine.mode} />
      </More>
      <More title="Flash limit">
        <Safety />
      </More>
    </>
  );
}
