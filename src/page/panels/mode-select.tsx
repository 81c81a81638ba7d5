import type { JSX } from 'preact';
import { CLASSROOM_MODE_NAMES, MODE_NAMES } from '../../../hardware/video/modes.ts';
import { Select } from '../kit/choices.tsx';
import { formatRate } from '../kit/number-format.ts';
import { setSettings, settings } from '../state/session/settings.ts';

const titleOf = (name: string): string =>
  name.replace('x', ' × ').replace(/(i?)@(.*)/, (_, i, rate) => ` at ${rate} Hz${i && ', interlaced'}`);

const MODES = Object.fromEntries([
  ...CLASSROOM_MODE_NAMES.map((name) => [name, `${titleOf(name)}, for the classroom`]),
  ...MODE_NAMES.toSorted((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10)).map((name) => [
    name,
    titleOf(name),
  ]),
]);

export function ModeSelect({ hint }: { hint?: string }): JSX.Element {
  const { mode, modeline, refresh } = settings.value;
  const own = modeline ? 'Your modeline' : titleOf(mode);
  return (
    <Select
      label="Video mode"
      hint={hint}
      options={MODES}
      value={modeline || refresh !== null ? null : mode}
      placeholder={
        refresh === null
          ? own
          : `${own.replace(/ at \d+ Hz|, for the classroom/, '')}, turned to ${formatRate(refresh)}`
      }
      onChange={(chosen) => setSettings({ mode: chosen, modeline: undefined, refresh: null })}
    />
  );
}
