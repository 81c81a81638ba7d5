/** Opens files from the picker, a drop or a paste, each in the workspace that shows it best. */

import { DEFAULT_SETTINGS, type Settings } from '../../../hardware/settings.ts';
import { resolveMode } from '../../../hardware/video/modes.ts';
import { findStatement, stringsOf } from '../../../software/display-list/program-outline.ts';
import type { Opened } from '../../formats/open.ts';
import type { Experiment, Workspace } from '../../formats/project-schema.ts';
import { openWorkspace, replaceExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { BLANK_EXPERIMENT, experiment, workspace } from '../state/project.ts';
import { openProject } from './links.ts';
import { asOwn } from './open-records.ts';
import { readFile } from './read-file.ts';

type OpenedContent = Exclude<Opened, { kind: 'project' }>;

/** Files that are opened together are taken in this order, so that a program can use the pictures that it names. */
const ORDER: readonly Opened['kind'][] = ['project', 'mesh', 'picture', 'drawing', 'program', 'palette', 'modeline'];

let chooser: HTMLInputElement | undefined;

/** `accept` is as for an `<input>`. By default every file is offered, since its content decides how it is read. */
export function chooseFiles(accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept, hidden: true });
  // Safari on iOS may drop an input that is not in the document while its picker is open, and the choice with it.
  chooser?.remove();
  chooser = document.body.appendChild(input);
  input.addEventListener('change', () => void openFiles([...(input.files ?? [])]));
  input.click();
}

/** A file that cannot be read is reported, and changes nothing. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const { width, height } = resolveMode(DEFAULT_SETTINGS);
  const all: Opened[] = [];
  for (const file of files) {
    try {
      const opened = await readFile(file, { width, height });
      if (!opened) return;
      all.push(opened);
      if (opened.kind === 'drawing' && opened.leftOut?.length) {
        notify(`Left out of ${file.name}: ${opened.leftOut.join('; ')}.`);
      }
    } catch (error) {
      const { name, message } = error as Error;
      const cause = /^Not(Found|Readable)Error$/.test(name) ? 'It is a folder, or cannot be read.' : message;
      notify(`${file.name} was not opened. ${cause}`, { kind: 'error' });
    }
  }
  all.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const contents = all.filter((opened) => opened.kind !== 'project');
  for (const opened of all) {
    if (opened.kind === 'project') await openProject(opened.project);
    else await openContent(opened, contents);
  }
}

async function openContent(content: OpenedContent, together: readonly OpenedContent[]): Promise<void> {
  const hasProgram = together.some(({ kind }) => kind === 'program' || kind === 'drawing');
  const isSetting = content.kind === 'palette' || content.kind === 'modeline';
  const home = isSetting && hasProgram ? workspace.peek() : homeOf(content, workspace.peek());
  if (home !== workspace.peek() && !(await openWorkspace(home))) return;
  const before = experiment.peek();
  const next = isSetting ? withSetting(content, before) : withContent(content, before);
  const assetsOf = <Kind extends 'pictures' | 'meshes'>(kind: Kind): Experiment[Kind] => {
    const held = Object.entries(before[kind]);
    const strings = stringsOf(held.length > 0 ? next.program : '');
    const named = held.filter(([name]) => strings.has(name));
    return Object.assign(Object.fromEntries(named), ...together.map((each) => each.experiment[kind]));
  };
  await replaceExperiment(asOwn({ ...next, pictures: assetsOf('pictures'), meshes: assetsOf('meshes') }), home);
}

/** These two workspaces hide the program, so an opened program stays in one only if it has one of these statements. */
const SUBJECTS: Partial<Record<Workspace, readonly string[]>> = { colour: ['IMAGE', 'LUT'], pipeline: ['MESH'] };

function homeOf({ kind, experiment: { program } }: OpenedContent, current: Workspace): Workspace {
  if (kind === 'picture' || kind === 'palette') return 'colour';
  if (kind === 'mesh') return 'pipeline';
  if (current === 'compare' && (kind === 'program' || kind === 'drawing')) return current;
  const subject = SUBJECTS[current];
  return kind === 'program' && subject && findStatement(program, subject) ? current : 'beam';
}

/** A palette or a modeline changes the machine's settings, and keeps its program. */
function withSetting({ kind, experiment: { settings } }: OpenedContent, before: Experiment): Experiment {
  const undone: Partial<Settings> = kind === 'palette' ? { tableEdits: [] } : { refresh: null, display: 'raster' };
  return { ...before, settings: { ...before.settings, ...undone, ...settings } };
}

/** A bright photograph flickers at the default 60 Hz, which would draw the eye from its colours. */
const STEADY_REFRESH_HZ = 85;

/**
 * A picture keeps the planes, table width and dither of the previous one. Anything else starts with default settings.
 */
function withContent({ kind, experiment: { program } }: OpenedContent, before: Experiment): Experiment {
  const kept = kind === 'picture' ? ['planes', 'lutBits', 'dither'] : [];
  const settings = Object.fromEntries(Object.entries(before.settings).filter(([key]) => kept.includes(key)));
  if (kind === 'picture') settings.refresh = STEADY_REFRESH_HZ;
  return { ...BLANK_EXPERIMENT, program, settings, view: kind === 'mesh' ? { stage: 'object' } : {} };
}
