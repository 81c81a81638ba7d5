import { InputError } from '../../hardware/common/input-error.ts';
import { mergeSettings, type Settings } from '../../hardware/settings.ts';
import { resolveMode } from '../../hardware/video/modes.ts';
import type { Experiment } from '../../software/experiment.ts';
import { openFile } from '../formats/open.ts';
import { readPicture } from '../formats/pictures/picture-reader.ts';

/** Reads a file as an experiment. Its settings are the file's own, which the caller then overrides with the flags. */
export async function experimentFromFile(
  bytes: Uint8Array,
  name: string,
  flags: Partial<Settings>,
): Promise<Experiment> {
  const { width, height } = resolveMode(mergeSettings({}, flags));
  const screen = { width, height };
  const opened = await openFile(bytes, name, { screen, readPicture: (picture) => readPicture(picture, { screen }) });
  if (opened.kind !== 'project') {
    for (const thing of opened.leftOut ?? []) process.stderr.write(`warning: ${name}: left out: ${thing}\n`);
    return opened.experiment;
  }
  const { workspace, experiments } = opened.project;
  const experiment = experiments[workspace];
  if (experiment && workspace !== 'algorithms') return experiment;
  throw new InputError('This project shows an exercise, which runs no machine. Use flyback trace for its table.');
}
