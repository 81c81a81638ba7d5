/** This file keeps the CodeMirror view in step with the project and the machine. */
import './program-view.css';
import { acceptCompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { setDiagnostics, type Diagnostic as Underline } from '@codemirror/lint';
import { Compartment, EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, placeholder, tooltips, type ViewUpdate } from '@codemirror/view';
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Diagnostic } from '../../../hardware/bus/diagnostics.ts';
import { clamp } from '../../../hardware/common/units.ts';
import { opened, program, updateExperiment } from '../state/project.ts';
import { breakpoints } from '../state/session/commands.ts';
import { sessionState, status } from '../state/session/state.ts';
import { breakpointGutter, breakpointsIn, setBreakpoints } from './breakpoints.ts';
import { completion } from './completion.ts';
import { highlighting } from './highlighting.ts';
import { costGutter, lineMarks, setMarks } from './line-marks.ts';
import { isTextWrong, problems } from './problems.tsx';

/** While the machine runs, the editor scrolls only to a line that draws for this long. */
const SLOW_LINE_MS = 400;

const currentLine = computed(() => (isTextWrong.value ? 0 : (status.value?.line ?? 0)));

export class ProgramView {
  readonly view: EditorView;
  readonly cursorLine = signal({ number: 1, text: '' });
  /** These are the first and last lines that CodeMirror has rendered. */
  readonly shownLines = signal<[number, number]>([1, 1]);
  private readonly costs = new Compartment();
  private readonly stops: (() => void)[];
  private showsCosts = false;
  /** This is the project's text as the editor last read or wrote it. */
  private text = program.peek();
  private count = opened.peek()?.count;

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent, state: this.newState() });
    this.notePlace();
    const { view } = this;
    // The list of problems comes and goes under the text, and must not cover the line being typed.
    const resizes = new ResizeObserver(() => view.hasFocus && view.dispatch({ scrollIntoView: true }));
    resizes.observe(parent);
    this.stops = [
      () => resizes.disconnect(),
      effect(() => this.follow(program.value, opened.value?.count, breakpoints.value)),
      effect(() => {
        const [all] = [problems.value, opened.value];
        later(() => view.dispatch(setDiagnostics(view.state, underlinesOf(all, view.state.doc))));
      }),
      effect(() => {
        const [current, isPaused] = [currentLine.value, sessionState.value === 'paused', opened.value];
        later(() => {
          view.dispatch({ effects: setMarks.of({ current }) });
          if (isPaused && current > 0 && !view.hasFocus) this.reveal(current);
        });
        const timer = setTimeout(() => {
          const isBeingRead = view.hasFocus || view.dom.matches(':hover');
          if (current > 0 && status.peek()?.processor === 'drawing' && !isBeingRead) this.reveal(current);
        }, SLOW_LINE_MS);
        return () => clearTimeout(timer);
      }),
    ];
  }

  destroy(): void {
    for (const stop of this.stops) stop();
    this.view.destroy();
  }

  showCosts(isShown: boolean): void {
    this.showsCosts = isShown;
    this.view.dispatch({ effects: this.costs.reconfigure(isShown ? costGutter : []) });
  }

  /** Scrolls the editor alone: on a phone, scrolling the page to it would take the tube out of view. */
  reveal(line: number): void {
    const { scrollDOM, state } = this.view;
    const { top, bottom } = this.view.lineBlockAt(positionOf(state.doc, line, 1));
    const isInView =
      top >= scrollDOM.scrollTop && bottom + (bottom - top) <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInView) scrollDOM.scrollTo({ top: top - scrollDOM.clientHeight / 3, left: 0 });
  }

  moveCursor(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: positionOf(this.view.state.doc, line, column) } });
    this.reveal(line);
  }

  private newState(): EditorState {
    return EditorState.create({
      doc: this.text,
      extensions: [
        breakpointGutter(untracked(() => breakpoints.value)),
        this.costs.of(this.showsCosts ? costGutter : []),
        [lineMarks, highlighting, completion, history(), indentOnInput(), bracketMatching(), highlightSpecialChars()],
        keymap.of([{ key: 'Tab', run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
        placeholder('Try CIRCLE 320, 240, 100'),
        tooltips({ parent: document.body }),
        EditorView.darkTheme.of(true),
        EditorView.contentAttributes.of({ 'aria-label': 'Program text', tabindex: '0' }),
        EditorView.updateListener.of((update) => this.report(update)),
      ],
    });
  }

  /** A new experiment gets a new undo history, so that undoing cannot bring back the previous experiment's text. */
  private follow(text: string, count: number | undefined, lines: readonly number[]): void {
    const { view } = this;
    const [isAnother, isChanged] = [count !== this.count, text !== this.text];
    Object.assign(this, { text, count });
    untracked(() => {
      if (isAnother) {
        view.setState(this.newState());
        view.scrollDOM.scrollTo(0, 0);
        this.notePlace();
      } else if (isChanged || String(lines) !== String(breakpointsIn(view.state))) {
        const changes = isChanged ? { from: 0, to: view.state.doc.length, insert: text } : undefined;
        view.dispatch({ changes, effects: setBreakpoints.of(lines) });
      }
    });
  }

  private report({ state, docChanged }: ViewUpdate): void {
    batch(() => {
      if (docChanged) this.text = state.doc.toString();
      if (docChanged && this.text !== program.peek()) updateExperiment({ program: this.text });
      const lines = breakpointsIn(state);
      if (String(lines) !== String(breakpoints.value)) breakpoints.value = lines;
      this.notePlace();
    });
  }

  private notePlace(): void {
    const { state, viewport } = this.view;
    const { number, text } = state.doc.lineAt(state.selection.main.head);
    const lines: [number, number] = [state.doc.lineAt(viewport.from).number, state.doc.lineAt(viewport.to).number];
    if (number !== this.cursorLine.peek().number || text !== this.cursorLine.peek().text)
      this.cursorLine.value = { number, text };
    if (String(lines) !== String(this.shownLines.peek())) this.shownLines.value = lines;
  }
}

/** Runs after the other effects of the same change, since one of them may give the editor a new state. */
const later = (act: () => void): void => queueMicrotask(act);

function positionOf(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(clamp(line, 1, doc.lines));
  return Math.min(to, from + Math.max(0, column - 1));
}

/** Each underline covers the word at its place or, at the end of a line, the word before. */
function underlinesOf(all: readonly Diagnostic[], doc: Text): Underline[] {
  return all.map(({ line, column, severity, message }) => {
    const at = positionOf(doc, line, column);
    const { from, to } = doc.lineAt(at);
    const after = /^([\p{L}\d_.]+|\S)/u.exec(doc.sliceString(at, Math.min(to, at + 80)))?.[0].length ?? 0;
    const before = after ? 0 : (/\S*\s*$/.exec(doc.sliceString(Math.max(from, at - 80), at))?.[0].length ?? 0);
    return { from: at - before, to: at + after, severity, message };
  });
}
