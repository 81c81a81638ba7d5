import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Diagnostic } from '../../../hardware/bus/diagnostics.ts';
import { loaded, throttledFrame } from '../state/session/state.ts';

/** The problems are compared as text, so that the same problems in a new frame do not count as a change. */
const problemsAsText = computed(() => {
  const { programErrors } = loaded.value;
  if (programErrors.length > 0) return JSON.stringify(programErrors);
  const all = throttledFrame.value?.tubes.flatMap(({ status }) => status.diagnostics) ?? [];
  return JSON.stringify([...new Map(all.map((each) => [`${each.line} ${each.message}`, each])).values()]);
});

/** These are the text's errors or, if it has none, the faults and warnings of the machines that run it. */
export const problems = computed<readonly Diagnostic[]>(() => JSON.parse(problemsAsText.value));

/** While this is true, the machines run an earlier text, whose line numbers may differ. */
export const isTextWrong = computed(() => loaded.value.programErrors.length > 0);

/**
 * Returns the first line with each message, and whether others have it too. A drawing may have one warning on every
 * line.
 */
function groupByMessage(all: readonly Diagnostic[]): { problem: Diagnostic; isRepeated: boolean }[] {
  const firsts = all.filter((problem, index) => all.findIndex(({ message }) => message === problem.message) === index);
  return firsts.map((problem) => ({
    problem,
    isRepeated: all.findLast(({ message }) => message === problem.message) !== problem,
  }));
}

export function Problems({ onChoose }: { onChoose?: (problem: Diagnostic) => void }): JSX.Element {
  return (
    <div class="editor-problems" role="status">
      {groupByMessage(problems.value).map(({ problem, isRepeated }) => (
        <button key={problem.message} type="button" class={problem.severity} onClick={() => onChoose?.(problem)}>
          <b>{`Line ${problem.line}${isRepeated ? ' and others' : ''}`}</b> {problem.message}
        </button>
      ))}
    </div>
  );
}
