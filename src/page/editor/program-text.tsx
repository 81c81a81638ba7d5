import './editor.css';
import { signal } from '@preact/signals';
import type { FunctionComponent, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { hasShownPicture } from '../screen/glass-view.tsx';
import { program, updateExperiment } from '../state/project.ts';
import { Problems } from './problems.tsx';

const FullEditor = signal<FunctionComponent | null>(null);

/** This plain field is shown until the editor has loaded, and stays if it cannot be loaded. */
function PlainEditor(): JSX.Element {
  const isTubeLit = hasShownPicture.value;
  useEffect(() => {
    // The editor is a large download, so it waits for the first picture.
    if (!isTubeLit) return;
    import('./editor.tsx').then(
      ({ Editor, takeOverCursor }) => {
        const field = document.activeElement;
        if (field instanceof HTMLTextAreaElement && field.matches('.editor-plain')) takeOverCursor(field);
        FullEditor.value = Editor;
      },
      () => {},
    );
  }, [isTubeLit]);
  return (
    <>
      <textarea
        aria-label="Program text"
        class="editor-plain"
        spellcheck={false}
        wrap="off"
        value={program.value}
        onInput={(event) => updateExperiment({ program: event.currentTarget.value })}
      />
      <Problems />
    </>
  );
}

export function ProgramText(): JSX.Element {
  const Editor = FullEditor.value ?? PlainEditor;
  return (
    <div class="program-text">
      <Editor />
    </div>
  );
}
