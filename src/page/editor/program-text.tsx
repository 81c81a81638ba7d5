import './editor.css';
import { signal } from '@preact/signals';
import type { FunctionComponent, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { hasShownPicture } from '../screen/glass-view.tsx';
import { program, updateExperiment } from '../state/project.ts';
import { Problems } from './problems.tsx';

const FullEditor = signal<FunctionComponent | null>(null);

/** Stands in until the editor has been fetched, and for good if it cannot be. */
function PlainEditor(): JSX.Element {
  const isTubeLit = hasShownPicture.value;
  useEffect(() => {
    // The first picture comes before the editor, which is the larger download.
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
