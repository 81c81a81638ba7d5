import './flicker.css';
import type { JSX } from 'preact';
import {
  type AxisTiming,
  lineRateHz,
  linesPerField,
  refreshHz,
  scansPerRow,
  totalOf,
  type VideoMode,
} from '../../../../../hardware/bus/video-mode.ts';
import { CLASSROOM_MODE_NAMES, MODE_NAMES } from '../../../../../hardware/video/modes.ts';
import { formatRate } from '../../../kit/number-format.ts';
import { More, Note, Readout, Section } from '../../../kit/sections.tsx';
import { NumberField, TextField } from '../../../kit/text-field.tsx';
import { ModeSelect } from '../../../panels/mode-select.tsx';
import { setSettings, settings } from '../../../state/session/settings.ts';
import { machines } from '../../../state/session/state.ts';
import { TimingCalculations } from './timing-calculations.tsx';

const exactRate = (mode: VideoMode): string => refreshHz(mode).toFixed(3);

/** A size that includes a rate overrides the refresh field. */
function setSize(text: string): string | null {
  const mode = text.trim();
  if (mode === '') return null;
  return setSettings({ mode, modeline: undefined, ...(mode.includes('@') && { refresh: null }) });
}

function setModeline(text: string): string | null {
  return setSettings(text.trim() === '' ? { modeline: null } : { modeline: text, refresh: null });
}

function ModeControls({ mode }: { mode: VideoMode }): JSX.Element {
  const { mode: name, modeline, refresh, display } = settings.value;
  const isListed = MODE_NAMES.includes(name) || CLASSROOM_MODE_NAMES.includes(name);
  return (
    <>
      <ModeSelect />
      <div class="pair">
        <TextField
          label="Any size"
          hint="Timed by CVT."
          placeholder="1152x864@75"
          waitsForEnter
          value={modeline === null && !isListed ? name : ''}
          onChange={setSize}
        />
        <NumberField
          label="Refresh"
          unit="Hz"
          hint="Empty: the mode’s own."
          placeholder={display === 'raster' && refresh === null ? exactRate(mode) : undefined}
          waitsForEnter
          value={refresh}
          onChange={(rate) => setSettings({ refresh: rate })}
          onClear={() => setSettings({ refresh: null })}
        />
      </div>
    </>
  );
}

const termsOf = ({ active, frontPorch, sync, backPorch }: AxisTiming): string =>
  `${active} lit + ${frontPorch} front porch + ${sync} sync + ${backPorch} back porch`;

function ModeReadouts({ mode }: { mode: VideoMode }): JSX.Element {
  const { horizontal, vertical, interlaced } = mode;
  const [clock, lineRate] = [formatRate(mode.pixelClockHz, 6), formatRate(lineRateHz(mode), 5)];
  const [dots, lines, rate] = [totalOf(horizontal), linesPerField(mode), `${exactRate(mode)}\u00a0Hz`];
  const scans = scansPerRow(mode);
  const scan = [
    interlaced ? 'interlaced' : 'progressive',
    ...(scans > 1 ? [`each row ${scans === 2 ? 'twice' : `${scans} times`}`] : []),
  ];
  return (
    <>
      <Readout label="Scan" value={scan.join(', ')} />
      <Readout label="Pixel clock" value={clock} />
      <Readout label="Dots in a line" value={dots} calculation={`${termsOf(horizontal)} = ${dots}`} />
      <Readout
        label={interlaced ? 'Lines in a field' : 'Lines in a frame'}
        value={lines}
        calculation={`${termsOf(vertical)}${interlaced ? ' + ½' : ''} = ${lines}`}
      />
      <Readout label="Line rate" value={lineRate} calculation={`${clock} / ${dots} = ${lineRate}`} />
      <Readout
        label={interlaced ? 'Field rate' : 'Frame rate'}
        value={rate}
        calculation={`${lineRate} / ${lines} = ${rate}`}
      />
    </>
  );
}

export function TimingTab(): JSX.Element | null {
  const [machine] = machines.value;
  if (!machine) return null;
  const { mode } = machine;
  const isRaster = machine.settings.display === 'raster';
  return (
    <>
      <Section>
        <ModeControls mode={mode} />
        {!isRaster && (
          <Note>
            A vector display has no lines and no retrace, so no timing calculations. The mode gives only its
            coordinates.
          </Note>
        )}
      </Section>
      <More title="Modeline and porches">
        <TextField
          label="X11 modeline"
          hint="As cvt, xrandr, xorg.conf or MiSTer.ini write it."
          placeholder="Paste one, and press Enter"
          waitsForEnter
          value={settings.value.modeline ?? ''}
          onChange={setModeline}
        />
        {isRaster && <ModeReadouts mode={mode} />}
      </More>
      {isRaster && <TimingCalculations mode={mode} planes={machine.settings.planes} />}
    </>
  );
}
