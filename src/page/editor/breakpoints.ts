/** Breakpoints move with their lines as the text changes. A click on a line's number, or F9, sets or clears one. */
import { type EditorState, type Extension, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { type EditorView, GutterMarker, keymap, lineNumberMarkers, lineNumbers } from '@codemirror/view';

const MARK = new (class extends GutterMarker {
  override elementClass = 'editor-breakpoint';
})();

export const setBreakpoints = StateEffect.define<readonly number[]>();

function marksOn(doc: Text, lines: readonly number[]): RangeSet<GutterMarker> {
  const present = [...new Set(lines)].filter((line) => line >= 1 && line <= doc.lines);
  return RangeSet.of(
    present.map((line) => MARK.range(doc.line(line).from)),
    true,
  );
}

const field = StateField.define<readonly number[]>({
  create: () => [],
  update(lines, { effects, docChanged, changes, startState, newDoc }) {
    const given = effects.findLast((effect) => effect.is(setBreakpoints));
    if (given) return given.value;
    if (!docChanged) return lines;
    const moved = lines
      .filter((line) => line >= 1 && line <= startState.doc.lines)
      .map((line) => startState.doc.line(line))
      .flatMap(({ from, to }) => {
        const [start, end] = [changes.mapPos(from, 1), changes.mapPos(to, -1)];
        return start < end ? [newDoc.lineAt(start).number] : [];
      });
    return String(moved) === String(lines) ? lines : [...new Set(moved)];
  },
  provide: (self) => lineNumberMarkers.compute([self, 'doc'], (state) => marksOn(state.doc, state.field(self))),
});

export const breakpointsIn = (state: EditorState): readonly number[] => state.field(field);

/** A blank line, a comment, a lone label, MACHINE and ENDIF leave the processor nothing to stop at. */
const RUNS_NOTHING = /^\s*([\p{L}\d_]+\s*:)?\s*($|;|\/\/|(machine|endif)\b)/iu;

function toggle(view: EditorView, position: number): boolean {
  const { doc } = view.state;
  const lines = breakpointsIn(view.state);
  let { number } = doc.lineAt(position);
  while (number <= doc.lines && !lines.includes(number) && RUNS_NOTHING.test(doc.line(number).text)) number++;
  if (number > doc.lines) return true;
  const next = lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number];
  view.dispatch({ effects: setBreakpoints.of(next.toSorted((a, b) => a - b)) });
  return true;
}

export const toggleAtCursor = (view: EditorView): boolean => toggle(view, view.state.selection.main.head);

export function breakpointGutter(lines: readonly number[]): Extension {
  return [
    field.init(() => lines),
    lineNumbers({ domEventHandlers: { mousedown: (view, { from }) => toggle(view, from) } }),
    keymap.of([{ key: 'F9', run: toggleAtCursor }]),
  ];
}
