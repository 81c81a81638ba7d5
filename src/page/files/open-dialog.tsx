import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Dialog } from '../kit/dialog.tsx';
import { Icon } from '../kit/icon.tsx';
import { replaceExperiment } from '../state/navigation.ts';
import { BLANK_EXPERIMENT, opened, workspace } from '../state/project.ts';
import { FILE_KINDS } from './drop-and-paste.tsx';
import { EarlierWork } from './earlier-work.tsx';
import { chooseFiles } from './opening.ts';
import { StorageLimits } from './storage-limits.tsx';

const NEW_PROGRAM = `; (0, 0) is the bottom-left pixel.
; The picture follows as you type.
COLOR LIGHTGREEN
LINE 120, 90, 520, 390
CIRCLE 320, 240, 150
`;

function startProgram(): void {
  const home = workspace.peek() === 'compare' ? 'compare' : 'beam';
  void replaceExperiment({ ...BLANK_EXPERIMENT, program: NEW_PROGRAM }, home);
}

export function OpenDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [countBefore] = useState(opened.peek()?.count);
  const count = opened.value?.count;
  const chooser = useRef<HTMLButtonElement>(null);
  useEffect(() => chooser.current?.focus(), []);
  useEffect(() => void (count === countBefore || onClose()), [count]);
  const choose = (): void => {
    // A message about the file would be hidden behind the dialog.
    onClose();
    chooseFiles();
  };
  return (
    <Dialog title="Open" onClose={onClose}>
      <div class="files-well">
        <div class="row">
          <button ref={chooser} type="button" class="button primary" onClick={choose}>
            <Icon name="open" />
            Choose a file
          </button>
          <button type="button" class="button" onClick={startProgram}>
            <Icon name="plus" />
            New program
          </button>
        </div>
        <p class="hint">{FILE_KINDS}. You can also drop or paste one anywhere on the page.</p>
      </div>
      <EarlierWork />
      <StorageLimits />
    </Dialog>
  );
}
