/** The part of the page that keeps work, without its views. model-browser.ts runs one copy for each page. */

import { WORKSPACES } from '../../../src/formats/project-schema.ts';
import { registerWorkspaces } from '../../../src/page/state/navigation.ts';
import { BLANK_EXPERIMENT } from '../../../src/page/state/project.ts';

export { restoreProject } from '../../../src/page/files/autosave.ts';
export { ownRecords } from '../../../src/page/files/store/database.ts';
export { discard } from '../../../src/page/files/store/saver.ts';
export { openWorkspace, replaceExperiment, showLessonExperiment } from '../../../src/page/state/navigation.ts';
export { notices } from '../../../src/page/state/notices.ts';
export { experiment, lessonExperiment, project, updateExperiment } from '../../../src/page/state/project.ts';

const workspace = { opening: () => ({ ...BLANK_EXPERIMENT, program: 'default' }) };
registerWorkspaces(Object.fromEntries(WORKSPACES.map((name) => [name, async () => ({ workspace })])));
