import type { Experiment } from '../../hardware/experiment.ts';
import type { Settings } from '../../hardware/settings.ts';
import { decodeText } from '../formats/text.ts';

/** What a file gives a machine. Its settings are the file's own, which the flags then override. */
export async function experimentFromFile(
  bytes: Uint8Array,
  _name: string,
  _flags: Partial<Settings>,
): Promise<Partial<Experiment>> {
  return { program: decodeText(bytes) };
}
