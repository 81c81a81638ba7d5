import './table-tab.css';
import type { JSX } from 'preact';
import { blueOf, greenOf, packRgb, redOf } from '../../../../hardware/common/colour.ts';
import type { Rgb } from '../../../../hardware/common/units.ts';
import type { TableView } from '../../../../workers/inspectors/colour.ts';
import { Switch } from '../../kit/choices.tsx';
import { formatCount } from '../../kit/number-format.ts';
import { Note, Readout, Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { play } from '../../state/session/commands.ts';
import { useInspection } from '../../state/session/inspection.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { chosenEntry, counted, cssColour, FLASH_SAFE_INTERVAL_MS, GUN_NAMES, isDirect, restingPixel } from './state.ts';
import { Swatches } from './swatches.tsx';

/** Cycling starts at a rate that completes one cycle of the table in this time. */
const TURN_SECONDS = 8;

function EntryEditor({ table, entry }: { table: TableView; entry: number }): JSX.Element {
  const { tableEdits, lutBits } = settings.value;
  const home = table.homes[entry];
  const colour = tableEdits.findLast(([edited]) => edited === home)?.[1] ?? table.colours[entry];
  const edit = (next: Rgb): void => {
    chosenEntry.value = home;
    setSettings({ tableEdits: [...tableEdits.filter(([edited]) => edited !== home), [home, next]] });
  };
  const top = 2 ** lutBits - 1;
  const levels = [redOf(colour), greenOf(colour), blueOf(colour)];
  const editGun = (gun: number, code: number): void => {
    const [red, green, blue] = levels.with(gun, Math.round((code * 255) / top));
    edit(packRgb(red, green, blue));
  };
  return (
    <div class="entry-editor">
      <div class="entry-head">
        <span>
          Entry {entry} <span class="hint">· {counted(table.uses[entry], 'pixel')}</span>
        </span>
        {tableEdits.length > 0 && (
          <button type="button" class="button quiet" onClick={() => setSettings({ tableEdits: undefined })}>
            Undo {counted(tableEdits.length, 'edit')}
          </button>
        )}
      </div>
      <input
        type="color"
        aria-label="The entry’s colour"
        value={cssColour(colour)}
        onInput={(event) => edit(Number.parseInt(event.currentTarget.value.slice(1), 16))}
      />
      {GUN_NAMES.map((name, gun) => (
        <Slider
          key={name}
          label={name}
          min={0}
          max={top}
          value={Math.round((levels[gun] * top) / 255)}
          onChange={(code) => editGun(gun, code)}
        />
      ))}
    </div>
  );
}

function Entries({ table }: { table: TableView }): JSX.Element {
  const resting = useInspection('colour', 'pixelPath', [0, restingPixel.value], Infinity);
  const place = table.homes.indexOf(chosenEntry.value ?? -1);
  const entry = place >= 0 ? place : Math.min(resting?.index ?? 0, table.colours.length - 1);
  const choose = (chosen: number): void => {
    chosenEntry.value = table.homes[chosen];
  };
  return (
    <>
      <Swatches table={table} entry={entry} onChoose={choose} />
      <EntryEditor table={table} entry={entry} />
    </>
  );
}

/** The range runs to the largest table's end, so that it still suits when the planes change. */
function chooseCycling(isOn: boolean): void {
  const entries = 2 ** settings.value.planes;
  const rate = Math.max(1, entries / TURN_SECONDS);
  setSettings({ tableCycle: isOn ? [entries > 2 ? 1 : 0, 4095, rate] : undefined });
  if (isOn) play();
}

function CycleRange(): JSX.Element | null {
  const { tableCycle, planes } = settings.value;
  if (!tableCycle || isDirect.value) return null;
  const [first, last, rate] = tableCycle;
  const top = 2 ** planes - 1;
  const cycle = (...next: [number, number, number]): void => void setSettings({ tableCycle: next });
  return (
    <Section title="Cycling">
      <div class="pair">
        <Slider
          label="From"
          min={0}
          max={top}
          value={Math.min(first, top)}
          onChange={(entry) => cycle(entry, Math.max(entry, last), rate)}
        />
        <Slider
          label="To"
          min={0}
          max={top}
          value={Math.min(last, top)}
          onChange={(entry) => cycle(Math.min(entry, first), entry, rate)}
        />
      </div>
      <Slider
        label="Steps a second"
        step="log"
        min={1}
        max={1000}
        value={Math.abs(rate)}
        onChange={(steps) => cycle(first, last, rate < 0 ? -steps : steps)}
      />
      <Switch label="Backward" value={rate < 0} onChange={() => cycle(first, last, -rate)} />
    </Section>
  );
}

function Counters({ pixelWrites, tableWrites, coloursOnTube }: TableView): JSX.Element {
  return (
    <div class="colour-counters" title="Writes are counted from when the first picture was complete.">
      <Readout label="Memory writes" value={formatCount(pixelWrites)} />
      <Readout label="Table writes" value={formatCount(tableWrites)} />
      <Readout label="Colours shown" value={formatCount(coloursOnTube)} />
    </div>
  );
}

export function TableTab(): JSX.Element {
  const table = useInspection('colour', 'tableView', [], FLASH_SAFE_INTERVAL_MS);
  return (
    <>
      <Section>
        {isDirect.value ? (
          <Note>
            Each pixel holds its own colour, so there is nothing to edit or cycle. To recolour the screen, a program
            must write every pixel again.
          </Note>
        ) : (
          <>
            {table && table.colours.length > 0 && <Entries table={table} />}
            <Switch label="Cycle the colours" value={settings.value.tableCycle !== null} onChange={chooseCycling} />
          </>
        )}
        {table && <Counters {...table} />}
      </Section>
      <CycleRange />
    </>
  );
}
