import type { JSX } from 'preact';
import { program, updateExperiment } from '../app/desk.ts';

/** Awaited before the first workspace opens. */
export async function restoreDesk(): Promise<void> {}

/** @param _fragment the address's fragment, from `link=` on */
export async function openLink(_fragment: string): Promise<void> {}

export function FileActions(): JSX.Element | null {
  return null;
}

export function ProgramText(): JSX.Element {
  return (
    <textarea
      aria-label="Program"
      class="mono"
      style="flex:1;background:none;border:0;white-space:pre;padding:12px;resize:none"
      value={program.value}
      onInput={(event) => updateExperiment({ program: event.currentTarget.value })}
    />
  );
}
