/** The flash limit as the viewer meets it: a badge while it acts, and the warning that is the only way to lift it. */
import './flash-limit.css';
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Dialog } from '../kit/dialog.tsx';
import { Note } from '../kit/sections.tsx';
import { fullFlicker, prefersStillness } from '../state/preferences.ts';
import { throttledFrame } from '../state/session/state.ts';
import { flickerWindow } from '../state/view.ts';

const isWarning = signal(false);

export function askForFullFlicker(): void {
  isWarning.value = true;
}

export function restoreFlashLimit(): void {
  fullFlicker.value = false;
}

function Warning(): JSX.Element {
  const close = (): void => {
    isWarning.value = false;
  };
  const lift = (): void => {
    fullFlicker.value = true;
    close();
  };
  return (
    <Dialog title="Show full flicker?" onClose={close}>
      <Note kind="warn">
        Flashing light can cause seizures in people with photosensitive epilepsy, who may not know that they have it. It
        can also bring on migraine and nausea. If others can see this screen, warn them first.
      </Note>
      <p>
        Flyback lets only a small area flash more than three times a second, as WCAG 2.3.1 asks. The limit changes only
        the picture: the meter, the photodiode and every number are the same without it.
      </p>
      <p>
        Press <kbd>Esc</kbd> at any time to bring the limit back. Your choice ends when the page is closed or reloaded,
        and is never saved or shared.
      </p>
      <div class="row">
        <button type="button" class="button primary" onClick={close}>
          Keep the limit
        </button>
        <button type="button" class="button" onClick={lift}>
          Show full flicker
        </button>
      </div>
    </Dialog>
  );
}

function WayBack(): JSX.Element {
  // The page's own keys give way to a text field, and this one must not.
  useEffect(() => {
    const listen = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') restoreFlashLimit();
    };
    addEventListener('keydown', listen, true);
    return () => removeEventListener('keydown', listen, true);
  }, []);
  return (
    <button type="button" class="button chip flash-badge lifted" onClick={restoreFlashLimit}>
      Full flicker: stop
    </button>
  );
}

/** Offered wherever the limit holds back a refresh's flicker, since not every workspace has the Flicker tab. */
function WindowSwitch(): JSX.Element | null {
  const isHeld = throttledFrame.value?.tubes.some(
    ({ isLimiting, look, standInHz }) => isLimiting && (look === 'trail' || standInHz !== null),
  );
  if (!isHeld || prefersStillness()) return null;
  const toggle = (): void => {
    flickerWindow.value = !flickerWindow.value;
  };
  return (
    <button type="button" class="button chip window-switch" onClick={toggle}>
      {flickerWindow.value ? 'Hide the window' : 'Show a window'}
    </button>
  );
}

export function FlashLimitBadge(): JSX.Element {
  const isActing = !fullFlicker.value && throttledFrame.value?.tubes.some(({ isLimiting }) => isLimiting);
  return (
    <>
      {fullFlicker.value && <WayBack />}
      {isActing && (
        <div class="flash-buttons">
          <WindowSwitch />
          <button type="button" class="button chip flash-badge" aria-haspopup="dialog" onClick={askForFullFlicker}>
            Flash limit acting…
          </button>
        </div>
      )}
      {isWarning.value && <Warning />}
    </>
  );
}
