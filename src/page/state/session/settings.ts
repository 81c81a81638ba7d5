import { computed } from '@preact/signals';
import { InputError } from '../../../../hardware/common/input-error.ts';
import { DEFAULT_SETTINGS, mergeSettings, type Settings, validateSettings } from '../../../../hardware/settings.ts';
import { resolveMode } from '../../../../hardware/video/modes.ts';
import { experiment, updateExperiment } from '../project.ts';
import { machines } from './state.ts';

const chosen = computed(() => experiment.value.settings);

/** Of the first machine, with the user's latest choices already laid over, so that a control never lags. */
export const settings = computed<Settings>(() =>
  mergeSettings(machines.value[0]?.settings ?? DEFAULT_SETTINGS, chosen.value),
);

/**
 * Changes the user's choices; undefined gives a setting back to the program or the default.
 * Gives the reason if they make no machine, and then changes nothing.
 */
export function setSettings(change: Partial<Settings>): string | null {
  try {
    const next = validateSettings({ ...chosen.peek(), ...change });
    resolveMode(mergeSettings(settings.peek(), next));
    updateExperiment({ settings: next });
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The props that tie a control to one setting. */
export function boundSetting<Key extends keyof Settings>(
  key: Key,
): { value: Settings[Key]; onChange: (value: Settings[Key]) => void } {
  return { value: settings.value[key], onChange: (value) => void setSettings({ [key]: value }) };
}
