import type { JSX } from 'preact';
import type { Picture } from '../../../hardware/common/picture.ts';
import { writePng } from '../../formats/pictures/png-writer.ts';
import { Icon } from '../kit/icon.tsx';
import { view } from '../state/session/frames.ts';
import { inspect } from '../state/session/inspection.ts';
import { machines } from '../state/session/state.ts';
import { isExamining, speed } from '../state/view.ts';
import { download } from './download.ts';

interface SaveButtonProps {
  readonly label: string;
  readonly hint: string;
  readonly disabled?: boolean;
  readonly save: () => unknown;
}

export function SaveButton({ label, hint, disabled, save }: SaveButtonProps): JSX.Element {
  return (
    <button type="button" class="button files-save" disabled={disabled} onClick={save}>
      <Icon name="download" />
      <span>{label}</span>
      <span class="hint">{hint}</span>
    </button>
  );
}

/** A beam that was put in place by hand is shown as in slow motion, whatever the speed of play. */
const EXAMINING_SPEED = 1e-4;

function savePng(name: string, picture: Picture | undefined): void {
  if (picture) download(name, writePng(picture), 'image/png');
}

async function saveScreen(): Promise<void> {
  const { observer, ghost } = view.peek();
  const seenSpeed = isExamining.value ? Math.min(EXAMINING_SPEED, speed.value) : speed.value;
  savePng('screen.png', await inspect('capture', 'screen', { observer, ghost, speed: seenSpeed }));
}

export function StillButtons(): JSX.Element {
  const raster = machines.value.findIndex(({ settings }) => settings.display === 'raster');
  return (
    <>
      <SaveButton label="Screen" hint="The tube’s light at this moment, as PNG" save={saveScreen} />
      <SaveButton
        label="Frame buffer"
        hint={raster < 0 ? 'A vector display has none' : 'The memory, pixel for pixel, as PNG'}
        disabled={raster < 0}
        save={async () => savePng('frame-buffer.png', await inspect('capture', 'memory', raster))}
      />
    </>
  );
}
