import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Choice } from '../kit/choices.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Icon } from '../kit/icon.tsx';
import { formatCount } from '../kit/number-format.ts';
import { Note } from '../kit/sections.tsx';
import { opened, program } from '../state/project.ts';
import { machines } from '../state/session/state.ts';
import { ClipExport } from './clip-export.tsx';
import { copyText } from './copy-text.ts';
import { download } from './download.ts';
import { packInWorker } from './pack-in-worker.ts';
import { SaveButton, StillButtons } from './save-buttons.tsx';
import { saveProject, shownProject } from './save-project.ts';

/** Mail and chat programs cut addresses much longer than this. */
const LONGEST_SAFE_LINK = 8000;

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const [outcome, setOutcome] = useState<'Copy' | 'Copied' | 'Press Ctrl+C'>('Copy');
  const copy = async ({ currentTarget }: MouseEvent): Promise<void> => {
    const field = (currentTarget as Element).previousElementSibling as HTMLInputElement;
    const isCopied = await copyText(text);
    if (!isCopied) field.focus();
    setOutcome(isCopied ? 'Copied' : 'Press Ctrl+C');
  };
  return (
    <div class="files-copy">
      <input
        class="input mono"
        aria-label={label}
        value={text}
        readOnly
        onFocus={(event) => event.currentTarget.select()}
      />
      <button type="button" class="button primary" aria-live="polite" onClick={copy}>
        <Icon name={outcome === 'Copied' ? 'check' : 'copy'} />
        {outcome}
      </button>
    </div>
  );
}

function Link({ hasTube }: { hasTube: boolean }): JSX.Element {
  const [link, setLink] = useState<{ fragment?: string; refusal?: string }>({});
  const [form, setForm] = useState<'link' | 'embed'>('link');
  useEffect(() => {
    packInWorker((packer) => packer.writeLink(shownProject())).then(
      (fragment) => setLink({ fragment }),
      (error: Error) => setLink({ refusal: error.message }),
    );
  }, []);
  if (!link.fragment)
    return link.refusal ? <Note kind="warn">{link.refusal}</Note> : <p class="hint">Making the link…</p>;
  const page = location.origin + location.pathname;
  const source = `${page}?embed${link.fragment}`.replaceAll('&', '&amp;');
  const frame = `<iframe src="${source}" title="Flyback" width="800" height="680" allow="fullscreen" style="border:0"></iframe>`;
  const hasHandInput = hasTube && machines.value[0]?.reads.some((name) => /^(TABLET|PEN|BUTTON|CHOICE)/.test(name));
  const isLocal = ['localhost', '127.0.0.1'].includes(location.hostname);
  return (
    <div class="files-part">
      <Choice
        label="Share as"
        look="bare"
        options={{ link: 'A link', embed: 'Embedded in a course page' }}
        value={form}
        onChange={setForm}
      />
      <Copyable
        key={form}
        label={form === 'link' ? 'Link' : 'HTML'}
        text={form === 'link' ? page + link.fragment : frame}
      />
      <p class="hint">
        {form === 'link'
          ? 'The link holds this whole experiment, and the moment if it is paused. Nothing is uploaded.'
          : `Paste this into a page’s HTML. It shows ${hasTube ? 'just the tube and the transport' : 'this exercise'}.`}
        {hasHandInput && ' What was done with the tablet, the pen or the buttons is not in it.'}
        {isLocal && ' This address works only where Flyback is running on the same computer.'}
      </p>
      {link.fragment.length > LONGEST_SAFE_LINK && (
        <Note kind="warn">
          At {formatCount(link.fragment.length)} characters, mail or chat may cut it short. A project file is safer.
        </Note>
      )}
    </div>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const hasTube = Boolean(opened.value?.module.displays.length);
  return (
    <Dialog title="Share" onClose={onClose}>
      <Link hasTube={hasTube} />
      <div class="files-part">
        <h3 class="eyebrow">Save as a file</h3>
        <div class="files-saves">
          <SaveButton label="Project" hint="All your workspaces, with pictures and meshes" save={saveProject} />
          {hasTube && (
            <SaveButton
              label="Program"
              hint="The display list, as text"
              save={() => download('program.dl', program.peek())}
            />
          )}
          {hasTube && <StillButtons />}
        </div>
      </div>
      {hasTube && <ClipExport />}
    </Dialog>
  );
}
