/** The part of the page that keeps work, without its views. model-browser.ts runs one copy for each page. */

import { WORKSPACES } from '../../../src/formats/desk.ts';
import { BLANK_EXPERIMENT } from '../../../src/page/state/desk.ts';
import { registerWorkspaces } from '../../../src/page/state/navigation.ts';

export { restoreDesk } from '../../../src/page/files/keeping.ts';
export { ownWorks } from '../../../src/page/files/store/database.ts';
export { discard } from '../../../src/page/files/store/saver.ts';
export { borrowed, desk, experiment, updateExperiment } from '../../../src/page/state/desk.ts';
export { lendExperiment, openWorkspace, replaceExperiment } from '../../../src/page/state/navigation.ts';
export { notices } from '../../../src/page/state/notices.ts';

const workspace = { opening: () => ({ ...BLANK_EXPERIMENT, program: 'default' }) };
registerWorkspaces(Object.fromEntries(WORKSPACES.map((name) => [name, async () => ({ workspace })])));
