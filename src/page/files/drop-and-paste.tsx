import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { FILE_KINDS as KINDS } from '../../formats/file-kinds.ts';
import { Icon } from '../kit/icon.tsx';
import { opened } from '../state/project.ts';
import { openFiles } from './opening.ts';

export const FILE_KINDS = KINDS[0].toUpperCase() + KINDS.slice(1);

const LINK = /^\s*<?(https?|file):[^\s#]*#link=/;
/** This matches text that cannot be part of a program, and so is opened even when it is pasted into the editor. */
const DOCUMENT = /^\s*(<(\?xml|svg|!DOCTYPE svg)|\{\s*"format")/i;

function pastedFiles({ target, clipboardData }: ClipboardEvent): File[] {
  const text = clipboardData?.getData('text/plain') ?? '';
  const files = [...(clipboardData?.files ?? [])];
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  const asFile = [new File([text], 'The pasted text')];
  const isWhole = LINK.test(text) || DOCUMENT.test(text);
  // Slides copy a picture of the words beside the words themselves. A file manager copies the file's name beside the
  // file.
  const isFile = files.length > 0 && (text.trim() === '' || text.includes(files[0].name) || /^https?:\S+$/.test(text));
  if (within('.program-text')) return isWhole ? asFile : isFile ? files : [];
  if (within('input:not([type=range], [type=radio], [type=checkbox]), textarea, [contenteditable="true"]')) return [];
  if (isFile) return files;
  const takesPrograms = Boolean(opened.peek()?.module.displays.length);
  return isWhole || (takesPrograms && text.trim() !== '') ? asFile : [];
}

/** Makes the whole page a target for files. An element marked `data-takes-files` keeps those dropped on it. */
export function DropAndPaste(): JSX.Element | null {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const ending = new AbortController();
    const options = { capture: true, signal: ending.signal };
    const take = (event: Event, files: readonly File[]): void => {
      if (files.length === 0) return;
      event.preventDefault();
      event.stopPropagation();
      void openFiles(files);
    };
    const isOurs = ({ target, dataTransfer }: DragEvent): boolean =>
      Boolean(dataTransfer?.types.includes('Files')) &&
      !(target instanceof Element && target.closest('[data-takes-files]'));
    const hover = (event: DragEvent): void => {
      setOver(isOurs(event));
      if (isOurs(event)) event.preventDefault();
    };
    const drop = (event: DragEvent): void => {
      setOver(false);
      if (isOurs(event)) take(event, [...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener('dragover', hover, options);
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), options);
    addEventListener('drop', drop, options);
    addEventListener('paste', (event) => take(event, pastedFiles(event)), options);
    return () => ending.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div class="files-drop">
      <Icon name="open" />
      <strong>Drop to open</strong>
      <p class="hint">{FILE_KINDS}</p>
    </div>
  );
}
