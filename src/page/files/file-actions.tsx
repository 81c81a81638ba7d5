import './files.css';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../kit/icon.tsx';
import { lazy } from '../kit/lazy.tsx';
import { DropAndPaste } from './drop-and-paste.tsx';
import { chooseFiles } from './opening.ts';
import { saveProject } from './save-project.ts';

const OpenDialog = lazy(async () => (await import('./open-dialog.tsx')).OpenDialog);
const ShareDialog = lazy(async () => (await import('./share-dialog.tsx')).ShareDialog);

/**
 * People press Ctrl+O and Ctrl+S by habit in an editor. By default the browser would leave the page, or save its HTML.
 */
function openOrSave(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || !['o', 's'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === 'o') chooseFiles();
  else void saveProject();
}

export function FileActions(): JSX.Element {
  const [dialog, setDialog] = useState<'open' | 'share' | null>(null);
  useEffect(() => {
    addEventListener('keydown', openOrSave);
    return () => removeEventListener('keydown', openOrSave);
  }, []);
  return (
    <>
      <button type="button" class="button quiet" onClick={() => setDialog('open')}>
        <Icon name="open" />
        Open
      </button>
      <button type="button" class="button quiet" onClick={() => setDialog('share')}>
        <Icon name="share" />
        Share
      </button>
      {dialog === 'open' && <OpenDialog onClose={() => setDialog(null)} />}
      {dialog === 'share' && <ShareDialog onClose={() => setDialog(null)} />}
      <DropAndPaste />
    </>
  );
}
