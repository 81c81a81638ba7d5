import type { JSX } from 'preact';
import { PRESET_NAMES, type PresetName, presetPalette } from '../../../../hardware/memory/palettes.ts';
import type { Settings } from '../../../../hardware/settings.ts';
import { writeGimpPalette, writeHexPalette } from '../../../formats/palette-files.ts';
import { download } from '../../files/download.ts';
import { chooseFiles } from '../../files/opening.ts';
import { Select } from '../../kit/choices.tsx';
import { Icon } from '../../kit/icon.tsx';
import { Note, Section } from '../../kit/sections.tsx';
import { inspect } from '../../state/session/inspection.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { counted, isDirect } from './state.ts';
import { PRESET_TITLES } from './titles.ts';

/**
 * Returns edits that replace the whole table. A preset with fewer colours than the table has entries is stretched over
 * it.
 */
function editsFor(name: PresetName, planes: number): Settings['tableEdits'] {
  const colours = presetPalette(name, planes);
  const entries = 2 ** planes;
  return Array.from({ length: entries }, (_, entry) => [
    entry,
    colours[Math.floor((entry * colours.length) / entries)],
  ]);
}

function Presets(): JSX.Element {
  const { palette, tableEdits, planes } = settings.value;
  const edits = tableEdits.join();
  const laidOver = edits === '' ? 'none' : PRESET_NAMES.find((name) => editsFor(name, planes).join() === edits);
  return (
    <>
      <Select
        label="Draw again with"
        hint="Each pixel is written again, to suit the table."
        options={{ own: 'The picture’s own colours', ...PRESET_TITLES }}
        value={Array.isArray(palette) ? null : (palette ?? 'own')}
        placeholder={`Your palette of ${counted(palette?.length ?? 0, 'colour')}`}
        onChange={(name) => setSettings({ palette: name === 'own' ? null : name, tableEdits: undefined })}
      />
      <Select
        label="Recolour with"
        hint="Only the table changes. Each pixel keeps its index."
        options={{ none: 'Nothing', ...PRESET_TITLES }}
        value={laidOver ?? null}
        placeholder="Your edits"
        onChange={(name) => setSettings({ tableEdits: name === 'none' ? undefined : editsFor(name, planes) })}
      />
    </>
  );
}

const WRITERS = { gpl: writeGimpPalette, hex: writeHexPalette };

async function save(ending: keyof typeof WRITERS): Promise<void> {
  const table = await inspect('colour', 'tableView');
  if (table) download(`flyback.${ending}`, WRITERS[ending]([...table.colours]));
}

function Files(): JSX.Element {
  return (
    <>
      <div class="row">
        <button type="button" class="button" onClick={() => chooseFiles('.gpl,.pal,.hex,.txt,.act')}>
          <Icon name="open" /> Open…
        </button>
        {(['gpl', 'hex'] as const).map((ending) => (
          <button
            key={ending}
            type="button"
            class="button"
            aria-label={`Save the table as .${ending}`}
            onClick={() => save(ending)}
          >
            <Icon name="download" /> .{ending}
          </button>
        ))}
      </div>
      <p class="hint">Opens GIMP .gpl, JASC, RIFF and raw .pal, .hex and Paint.NET .txt.</p>
    </>
  );
}

export function PalettesTab(): JSX.Element {
  return (
    <Section>
      {isDirect.value ? (
        <Note>Direct colour has no table to load. Choose 12 planes or fewer.</Note>
      ) : (
        <>
          <Presets />
          <Files />
        </>
      )}
    </Section>
  );
}
