import type { JSX } from 'preact';
import { bound } from '../kit/bound.ts';
import { Choice } from '../kit/choices.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { keyBindings } from '../state/keys.ts';
import { renderer } from '../state/preferences.ts';

const KEY_NAMES: Readonly<Record<string, string>> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};

export function Help({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Keys" onClose={onClose}>
      <dl class="key-list">
        {keyBindings().map(({ keys, does }) => (
          <div key={does}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key)}</kbd>
              ))}
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
      <p class="hint">
        Tab to a tube to point at it with the arrow keys: Shift moves one pixel at a time, and Enter clicks. Ctrl+O
        opens a file, and Ctrl+S saves the project. In the editor, Ctrl+Space completes a word and F9 sets a breakpoint.
      </p>
      <Choice
        label="Draw the glass with"
        hint="Automatic takes WebGL where there is a graphics card. The light is the same either way."
        options={{ auto: 'Automatic', webgl: 'WebGL', canvas: 'Canvas' }}
        {...bound(renderer)}
      />
      <p class="hint">
        Flyback is free under the MIT licence, with <a href="./licenses.md">these libraries</a> and{' '}
        <a href="./font-licenses.txt">typefaces</a>. Its stroke letters are the Hershey Fonts, created by Dr. A. V.
        Hershey at the U. S. National Bureau of Standards.
      </p>
    </Dialog>
  );
}
