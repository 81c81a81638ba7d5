import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Icon } from '../kit/icon.tsx';
import { offlineFault } from './offline/register.ts';
import { saveProject } from './save-project.ts';
import { isPersistent, readPersistence } from './store/persistence.ts';

/** Says how work that is kept in the browser can still be lost. */
export function StorageLimits(): JSX.Element {
  useEffect(() => void readPersistence(), []);
  return (
    <div class="files-limits">
      <p class="hint">
        {isPersistent.value
          ? 'The browser has agreed to keep this work, unless you clear its data.'
          : 'The browser may delete this work when its disk is nearly full, or when you clear its data.'}{' '}
        Safari may delete it after seven days without a visit. A project file is safer.
      </p>
      <button type="button" class="button" onClick={saveProject}>
        <Icon name="download" />
        Save a project
      </button>
      {offlineFault.value && <p class="hint">{offlineFault.value}</p>}
    </div>
  );
}
