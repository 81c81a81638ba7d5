import './beam-tab.css';
import type { JSX } from 'preact';
import { blankingFraction, type VideoMode } from '../../../../hardware/bus/video-mode.ts';
import { SECOND } from '../../../../hardware/common/units.ts';
import { Choice } from '../../kit/choices.tsx';
import { formatCount, formatRate, formatShare, formatTime } from '../../kit/number-format.ts';
import { More, Readout, Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { ModeSelect } from '../../panels/mode-select.tsx';
import { AidChips, ObserverChoice } from '../../panels/view-controls.tsx';
import { Loupe, useLoupeAim } from '../../screen/loupe.tsx';
import { patternOf } from '../../screen/tube-layout.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';
import { aids } from '../../state/view.ts';

function LoupeView(): JSX.Element {
  useLoupeAim();
  return (
    <div class="beam-loupe">
      <Loupe />
      <p class="hint">The loupe goes with your pointer, or with the spot when that is slow.</p>
    </div>
  );
}

function ScanReadouts({ mode }: { mode: VideoMode }): JSX.Element {
  const { dotNs, lineDots, frameLines, frameNs, scanLines } = patternOf(mode);
  const { active, frontPorch, sync, backPorch } = mode.horizontal;
  const [dot, line] = [formatTime(dotNs, 4), formatTime(dotNs * lineDots, 4)];
  const frame = formatTime(frameNs, 4);
  const dark = formatShare(blankingFraction(mode));
  return (
    <>
      <Readout label="A pixel" value={dot} calculation={`1 / ${formatRate(mode.pixelClockHz, 6)} = ${dot}`} />
      <Readout
        label="A line"
        value={line}
        calculation={`(${active} + ${frontPorch} + ${sync} + ${backPorch}) dots × ${dot} = ${line}`}
      />
      <Readout
        label="A frame"
        value={frame}
        calculation={`${formatCount(frameLines)} lines × ${line} = ${frame}, or ${formatRate(SECOND / frameNs, 4)}`}
      />
      <Readout
        label="Beam blanked"
        value={dark}
        calculation={`1 − (${active} × ${scanLines}) / (${lineDots} × ${frameLines}) = ${dark}`}
      />
    </>
  );
}

function MachineControls(): JSX.Element {
  const { display, instructionNs, pixelWriteNs } = settings.value;
  return (
    <>
      <Choice
        label="Display"
        hint="The same list can steer the beam directly."
        options={{ raster: 'Raster', vector: 'Vector' }}
        value={display}
        onChange={(chosen) => setSettings({ display: chosen })}
      />
      <Slider
        label="An instruction takes"
        hint="Slow it, and start again, to watch the list being run."
        step="log"
        min={50}
        max={1e8}
        value={instructionNs}
        format={formatTime}
        onChange={(value) => setSettings({ instructionNs: Math.round(value) })}
      />
      <Slider
        label="Writing a pixel takes"
        hint="Slow drawing races the beam."
        step="log"
        min={1}
        max={1e8}
        value={pixelWriteNs}
        format={formatTime}
        onChange={(value) => setSettings({ pixelWriteNs: Math.round(value) })}
      />
    </>
  );
}

export function BeamTab(): JSX.Element {
  const [machine] = machines.value;
  return (
    <>
      <Section>
        <ObserverChoice />
        <ModeSelect />
        <AidChips />
        {aids.loupe.value && <LoupeView />}
      </Section>
      {machine?.settings.display === 'raster' && (
        <Section>
          <ScanReadouts mode={machine.mode} />
        </Section>
      )}
      <More title="Vector display, slow drawing">
        <MachineControls />
      </More>
    </>
  );
}
