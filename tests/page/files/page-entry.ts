/** The part of the page that keeps work, without its views. model-browser.ts runs one copy for each page. */

import { WORKSPACES } from '../../../src/formats/project-schema.ts';
import { registerWorkspaces } from '../../../src/page/state/navigation.ts';
import { BLANK_EXPERIMENT } from '../../../src/page/state/project.ts';

export { restoreDesk } from '../../../src/page/files/autosave.ts';
export { ownWorks } from '../../../src/page/files/store/database.ts';
export { discard } from '../../../src/page/files/store/saver.ts';
export { lendExperiment, openWorkspace, replaceExperiment } from '../../../src/page/state/navigation.ts';
export { notices } from '../../../src/page/state/notices.ts';
export { borrowed, desk, experiment, updateExperiment } from '../../../src/page/state/project.ts';

const workspace = { opening: () => ({ ...BLANK_EXPERIMENT, program: 'default' }) };
registerWorkspaces(Object.fromEntries(WORKSPACES.map((name) => [name, async () => ({ workspace })])));
