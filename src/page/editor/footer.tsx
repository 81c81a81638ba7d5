/** The footer under the text shows help for the cursor's line, its cost, the variables, and which line drew a pixel. */

import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PixelSource } from '../../../workers/inspectors/program.ts';
import { bound } from '../kit/bound.ts';
import { Chip } from '../kit/choices.tsx';
import { clicked } from '../screen/pointing.ts';
import { program, viewState } from '../state/project.ts';
import { breakpoints, play, restart } from '../state/session/commands.ts';
import { inspect, useInspection } from '../state/session/inspection.ts';
import { sessionState, status } from '../state/session/state.ts';
import { toggleAtCursor } from './breakpoints.ts';
import { describeCost, setMarks } from './line-marks.ts';
import { isTextWrong } from './problems.tsx';
import type { ProgramView } from './program-view.ts';
import { lineHelp } from './vocabulary.ts';
import { Watch } from './watch.tsx';

const showsCosts = viewState('costs', false);
const showsWatch = viewState('watch', false);

interface Props {
  readonly editor: ProgramView;
}

function LineCost({ editor }: Props): JSX.Element {
  const { number } = editor.cursorLine.value;
  const isRunning = !isTextWrong.value;
  const shown = useInspection('program', 'costs', isRunning ? editor.shownLines.value : null, 500);
  const own = useInspection('program', 'costs', isRunning ? [number, number] : null, 500);
  useEffect(() => editor.view.dispatch({ effects: setMarks.of({ costs: shown ?? null }) }), [shown]);
  useEffect(() => {
    editor.showCosts(true);
    return () => editor.showCosts(false);
  }, []);
  return (
    <p class="editor-says hint">
      {own?.runs[0]
        ? describeCost(own, own.firstLine)
        : 'A figure is the time of one run of its line. A bar is the time of all its runs.'}
    </p>
  );
}

function LineHelp({ editor }: Props): JSX.Element {
  const help = lineHelp(editor.cursorLine.value.text);
  return (
    <p class="editor-says hint">
      {help && <code>{help.syntax.join('\n')}</code>}
      {help?.help ?? 'Ctrl+Space lists the statements. (0, 0) is at the bottom left, and y grows upward.'}
    </p>
  );
}

/** Marks the line that drew the pixel last clicked, until the text changes. */
function PixelSourceLine({ editor }: Props): JSX.Element {
  const [pixelSource, setPixelSource] = useState<PixelSource>();
  const pixel = clicked.value;
  const answered = useRef(pixel);
  useEffect(() => setPixelSource(undefined), [program.value]);
  useEffect(() => {
    if (!pixel || pixel === answered.current || isTextWrong.peek()) return;
    answered.current = pixel;
    void inspect('program', 'sourceOfPixel', pixel.machine, { x: pixel.x, y: pixel.y }).then(setPixelSource);
  }, [pixel]);
  useEffect(() => {
    editor.view.dispatch({ effects: setMarks.of({ pixelSource: pixelSource?.line ?? 0 }) });
    if (pixelSource?.line) editor.moveCursor(pixelSource.line, 1);
  }, [pixelSource]);
  return (
    <p class="editor-pixel" role="status">
      {pixelSource &&
        `${pixelSource.line ? `Line ${pixelSource.line}` : 'No line'} drew (${pixelSource.x}, ${pixelSource.y}).`}
    </p>
  );
}

/** A raster runs its list once, so a breakpoint that is set afterwards is met only on another run. */
function BreakpointNote(): JSX.Element | null {
  const lines = breakpoints.value;
  if (lines.length === 0 || !status.value) return null;
  const { line, processor } = status.value;
  const isStopped = sessionState.value === 'paused' && lines.includes(line);
  if (!isStopped && processor !== 'halted') return null;
  const go = (): void => {
    if (!isStopped) restart();
    play();
  };
  return (
    <div class="editor-stop">
      <span>{isStopped ? `Stopped at line ${line}.` : 'The list has ended.'}</span>
      <button type="button" class="button" onClick={go}>
        {isStopped ? 'Continue' : 'Run it again'}
      </button>
    </div>
  );
}

export function Footer({ editor }: Props): JSX.Element {
  return (
    <div class="editor-tray">
      <BreakpointNote />
      <PixelSourceLine editor={editor} />
      {showsWatch.value && <Watch />}
      {showsCosts.value ? <LineCost editor={editor} /> : <LineHelp editor={editor} />}
      <div class="row">
        <Chip label="Costs" hint="Each line’s cost in simulated time" {...bound(showsCosts)} />
        <Chip label="Watch" hint="The variables and registers, as the program runs" {...bound(showsWatch)} />
        <Chip
          label="Breakpoint"
          hint="Stop before the cursor’s line. F9, or a click on a line’s number, does the same."
          value={breakpoints.value.includes(editor.cursorLine.value.number)}
          onChange={() => toggleAtCursor(editor.view)}
        />
      </div>
    </div>
  );
}
