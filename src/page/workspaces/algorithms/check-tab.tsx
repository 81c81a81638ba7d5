import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useId, useRef } from 'preact/hooks';
import { InputError } from '../../../../hardware/common/input-error.ts';
import { HOW_TO_WRITE } from '../../../exercises/answer/check-answer.ts';
import { MAX_ANSWER_LENGTH } from '../../../exercises/answer/read-answer.ts';
import type { Verdict } from '../../../exercises/answer/verdict.ts';
import type { Exercise, Figure } from '../../../exercises/steps/exercise.ts';
import { decodeText } from '../../../formats/text.ts';
import { Field } from '../../kit/field.tsx';
import { Icon } from '../../kit/icon.tsx';
import { Note, Section } from '../../kit/sections.tsx';
import { notify } from '../../state/notices.ts';
import { goToStep } from './playback.ts';
import { algorithm, exercise, setConventions } from './question.ts';
import { typeset } from './typeset.ts';
import { answer, verdict } from './verdict.ts';

/** The answer is checked after a pause in typing of this length. */
const PAUSE_MS = 350;

const WALK_HINT = 'Type or paste pixels, or a table with decision values. The first pixel may be left out.';
const ROUND_HINT = 'Type or paste the stepped part, with or without decision values, or the whole figure in any order.';
const FORMS: Record<Figure, readonly [hint: string, example: string]> = {
  line: [WALK_HINT, '(2, 2) (3, 3) (4, 3) …\n\nor\n\nk   p   x   y\n0   3   3   3\n1  -7   4   3'],
  circle: [ROUND_HINT, '(0, 10) (1, 10) (2, 10) …\n\nor\n\nk    d   x   y\n0  -17   1  10\n1  -11   2  10'],
  ellipse: [ROUND_HINT, '(0, 6) (1, 6) (2, 6) …\n\nor\n\nk     p   x   y\n0  -332   1   6\n1  -224   2   6'],
  polygon: ['Give the spans of each scan line, or the pixels in any order.', 'y = 2: 5 to 8\ny = 3: 2 to 9'],
  flood: ['Give the filled pixels, in any order.', '(6, 5) (7, 5) (8, 5) …'],
  clip: ['Give the two ends that are left, or the word “rejected”.', '(7.8, 8) (10, 5.25)'],
};

function adopt(other: Exercise): void {
  batch(() => {
    algorithm.value = other.algorithm;
    setConventions(other.conventions);
  });
}

type ShowLine = (line: number) => void;

function LineButton({ line, showLine }: { line?: number; showLine: ShowLine }): JSX.Element | null {
  if (!line || !answer.value.trim().includes('\n')) return null;
  return (
    <button type="button" class="button" onClick={() => showLine(line)}>
      Select line {line} of the answer
    </button>
  );
}

/** Nothing here is red or crossed, since the answer may well be right. */
function NotRead({ cause, showLine }: { cause: InputError; showLine: ShowLine }): JSX.Element {
  return (
    <>
      <p class="answer-finding unread">
        <Icon name="help" />
        Could not read this answer, so it is not marked.
      </p>
      <Note>
        {cause.place && `Line ${cause.place.line}: `}
        {cause.message}
      </Note>
      <div class="row">
        <LineButton line={cause.place?.line} showLine={showLine} />
      </div>
      <p class="hint">{HOW_TO_WRITE[exercise.value.figure]}</p>
    </>
  );
}

function Finding({ found, showLine }: { found: Verdict; showLine: ShowLine }): JSX.Element {
  const { correct, message, line, diagnosis, readAs } = found;
  const other = diagnosis?.kind === 'convention' ? diagnosis.exercise : undefined;
  return (
    <>
      <p class={correct ? 'answer-finding right' : 'answer-finding wrong'}>
        <Icon name={correct ? 'check' : 'close'} />
        {typeset(message)}
      </p>
      {diagnosis && <Note kind="warn">{diagnosis.message}</Note>}
      <div class="row">
        {other && (
          <button type="button" class="button primary" onClick={() => adopt(other)}>
            Use that {diagnosis?.name === 'algorithm' ? 'algorithm' : 'convention'}
          </button>
        )}
        <LineButton line={line} showLine={showLine} />
      </div>
      {readAs && <p class="hint">{readAs}</p>}
    </>
  );
}

function selectLine(field: HTMLTextAreaElement | null, line: number): void {
  if (!field) return;
  const lines = field.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  field.focus();
  field.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  field.scrollTop = ((line - 3) / lines.length) * field.scrollHeight;
}

async function takeDroppedFile(event: DragEvent): Promise<void> {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const bytes = file.size <= MAX_ANSWER_LENGTH ? await file.arrayBuffer().catch(() => null) : null;
  const text = bytes && decodeText(new Uint8Array(bytes));
  if (text && !text.includes('\0')) answer.value = text;
  else
    notify(
      `${file.name} cannot be read as an answer. Drop a text or CSV file of up to ${MAX_ANSWER_LENGTH / 1e6} MB.`,
      { kind: 'error' },
    );
}

export function CheckTab(): JSX.Element {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [hint, example] = FORMS[exercise.value.figure];
  const found = verdict.value;

  const showLine = (line: number): void => selectLine(field.current, line);
  const submit = (): void => {
    clearTimeout(timer.current);
    if (field.current) answer.value = field.current.value;
  };
  useEffect(() => () => clearTimeout(timer.current), []);
  useEffect(() => {
    if (field.current && field.current.value !== answer.value) field.current.value = answer.value;
  }, [answer.value]);
  useEffect(() => {
    if (found && !(found instanceof InputError)) goToStep(found.step ?? Infinity);
  }, [found]);

  return (
    <Section>
      <Field id={id} label="Your answer" hint={hint}>
        <textarea
          ref={field}
          id={id}
          class="input mono answer-text"
          placeholder={example}
          spellcheck={false}
          autocapitalize="off"
          aria-describedby={`${id}-hint`}
          data-takes-files
          onDragOver={(event) => event.dataTransfer?.types.includes('Files') && event.preventDefault()}
          onDrop={(event) => void takeDroppedFile(event)}
          onBlur={submit}
          onInput={() => {
            clearTimeout(timer.current);
            timer.current = setTimeout(submit, PAUSE_MS);
          }}
        />
      </Field>
      <div class="answer-findings" role="status">
        {found instanceof InputError ? (
          <NotRead cause={found} showLine={showLine} />
        ) : (
          found && <Finding found={found} showLine={showLine} />
        )}
      </div>
    </Section>
  );
}
