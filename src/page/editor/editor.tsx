import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Footer } from './footer.tsx';
import { Problems } from './problems.tsx';
import { ProgramView } from './program-view.ts';

let inheritedCursor: { anchor: number; head: number } | null = null;

/** Copies the cursor from the plain field that was shown before the editor loaded, so that typing can continue. */
export function takeOverCursor({ selectionStart, selectionEnd }: HTMLTextAreaElement): void {
  inheritedCursor = { anchor: selectionStart, head: selectionEnd };
}

export function Editor(): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<ProgramView | null>(null);
  useLayoutEffect(() => {
    const made = new ProgramView(element.current as HTMLElement);
    if (inheritedCursor) {
      made.view.dispatch({ selection: inheritedCursor, scrollIntoView: true });
      made.view.focus();
    }
    inheritedCursor = null;
    setEditor(made);
    return () => made.destroy();
  }, []);
  return (
    <>
      <div ref={element} class="editor" />
      <Problems
        onChoose={({ line, column }) => {
          editor?.moveCursor(line, column);
          editor?.view.focus();
        }}
      />
      {editor && <Footer editor={editor} />}
    </>
  );
}
