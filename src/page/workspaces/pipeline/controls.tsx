import type { JSX } from 'preact';
import { ZOOM_RANGE } from '../../../../hardware/drawing/pipeline/options.ts';
import { PLANE_COUNTS, type Settings } from '../../../../hardware/settings.ts';
import { PIPELINE_EXAMPLES } from '../../../examples/pipeline.ts';
import { Choice, Select, Switch } from '../../kit/choices.tsx';
import { formatCount, formatNumber, formatRate } from '../../kit/number-format.ts';
import { Note, Readout, Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { boundSetting, setSettings, settings } from '../../state/session/settings.ts';
import { status } from '../../state/session/state.ts';
import { speed } from '../../state/view.ts';
import { PickedTab } from './picked-tab.tsx';
import type { SwitchName } from './stages.ts';
import { isRaster, tab } from './state.ts';

const SWITCHES: readonly { key: SwitchName; label: string; hint: string; needsPixels?: true }[] = [
  { key: 'lighting', label: 'Lighting', hint: 'Off, each vertex keeps its own colour.', needsPixels: true },
  { key: 'perspective', label: 'Perspective', hint: 'Off, far things are as large as near ones.' },
  { key: 'clipping', label: 'Clipping', hint: 'Off, what is behind the eye folds in front.' },
  { key: 'culling', label: 'Back-face culling', hint: 'Off, faces turned away are drawn too.' },
  {
    key: 'perspectiveCorrection',
    label: 'Perspective correction',
    hint: 'Off, textures bend: the affine error.',
    needsPixels: true,
  },
  { key: 'depthTest', label: 'Depth test', hint: 'Off, what is drawn last wins.', needsPixels: true },
  { key: 'texturing', label: 'Textures', hint: 'Off, only the shade is left.', needsPixels: true },
];

/** Below this speed the next picture is a noticeable wait. */
const SLOW_MOTION = 0.05;

function StagesTab(): JSX.Element {
  return (
    <>
      <div class="stage-switches">
        {SWITCHES.filter(({ needsPixels }) => isRaster.value || !needsPixels).map(({ key, label, hint }) => (
          <Switch key={key} label={label} hint={hint} {...boundSetting(key)} />
        ))}
        {isRaster.value && (
          <Switch
            label="Gouraud shading"
            hint="Off, it is flat: one colour for each triangle."
            value={settings.value.shading === 'gouraud'}
            onChange={(isOn) => void setSettings({ shading: isOn ? 'gouraud' : 'flat' })}
          />
        )}
      </div>
      {speed.value < SLOW_MOTION && (
        <Note>A change shows in the next picture that is drawn, which in slow motion takes a while.</Note>
      )}
    </>
  );
}

function FrameBuffer(): JSX.Element {
  const { planes, dither } = settings.value;
  return (
    <>
      <Select
        label="Planes"
        hint={
          planes > 12
            ? 'Bits in a pixel. These drive the guns directly.'
            : 'Bits in a pixel. Colours go through the table.'
        }
        options={Object.fromEntries(PLANE_COUNTS.map((count) => [count, String(count)]))}
        value={String(planes)}
        onChange={(count) => void setSettings({ planes: Number(count) as Settings['planes'] })}
      />
      <Switch
        label="Dithering"
        hint={planes === 24 ? 'Not needed: 24 planes hold every shade.' : 'Off, shades fall into bands.'}
        disabled={planes === 24}
        value={dither !== 'none'}
        onChange={(isOn) => void setSettings({ dither: isOn ? 'ordered' : 'none' })}
      />
    </>
  );
}

function Refresh(): JSX.Element | null {
  if (!status.value) return null;
  const { beam, refreshHz } = status.value;
  return (
    <>
      <Readout label="Refresh" value={formatRate(refreshHz)} />
      {beam.kind === 'vector' && beam.lastPass && (
        <Readout label="Strokes in each" value={formatCount(beam.lastPass.strokes)} />
      )}
    </>
  );
}

function MachineTab(): JSX.Element {
  return (
    <>
      <Choice
        label="Display"
        hint="Shaded pixels, or a wireframe of strokes."
        options={{ raster: 'Raster', vector: 'Vector' }}
        {...boundSetting('display')}
      />
      <Choice
        label="Architecture"
        hint="Who does the four stages’ work."
        options={{ host: 'Host', 'display-processor': 'One unit', pipeline: 'Pipeline' }}
        {...boundSetting('architecture')}
      />
      {isRaster.value ? <FrameBuffer /> : <Refresh />}
    </>
  );
}

function CameraTab(): JSX.Element {
  const degrees = { format: (value: number): string => `${formatNumber(value)}°` };
  const zooms = { min: ZOOM_RANGE[0], max: ZOOM_RANGE[1], format: (zoom: number): string => `${formatNumber(zoom)}×` };
  return (
    <>
      <Slider
        label="Orbit"
        hint="Round the point that the camera looks at."
        min={-180}
        max={180}
        {...degrees}
        {...boundSetting('orbitYaw')}
      />
      <Slider
        label="Tilt"
        hint="Over that point, and under it."
        min={-90}
        max={90}
        {...degrees}
        {...boundSetting('orbitPitch')}
      />
      <Slider
        label="Zoom"
        hint="Toward it. The near plane comes along."
        step="log"
        {...zooms}
        {...boundSetting('orbitZoom')}
      />
      <button type="button" class="button" onClick={() => setSettings({ orbitYaw: 0, orbitPitch: 0, orbitZoom: 1 })}>
        Put the camera back
      </button>
    </>
  );
}

const TABS = { stages: StagesTab, picked: PickedTab, machine: MachineTab, camera: CameraTab };

export function Controls(): JSX.Element {
  const Tab = TABS[tab.value];
  const choose = (chosen: keyof typeof TABS): void => {
    tab.value = chosen;
  };
  return (
    <>
      <Section>
        <ExamplePicker examples={PIPELINE_EXAMPLES} />
      </Section>
      <Choice
        label="Controls"
        look="tabs"
        options={{ stages: 'Stages', picked: 'Picked', machine: 'Machine', camera: 'Camera' }}
        value={tab.value}
        onChange={choose}
      />
      <Section>
        <Tab />
      </Section>
    </>
  );
}
