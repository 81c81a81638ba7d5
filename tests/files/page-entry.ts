/** The part of the page that keeps work, without its views. model-browser.ts runs one copy for each page. */
import { BLANK_EXPERIMENT } from '../../src/app/desk.ts';
import { registerWorkspaces } from '../../src/app/navigation.ts';
import { WORKSPACES } from '../../src/formats/desk.ts';

export { borrowed, desk, experiment, updateExperiment } from '../../src/app/desk.ts';
export { lendExperiment, openWorkspace, replaceExperiment } from '../../src/app/navigation.ts';
export { notices } from '../../src/app/notices.ts';
export { restoreDesk } from '../../src/files/keeping.ts';
export { ownWorks } from '../../src/files/store/database.ts';
export { discard } from '../../src/files/store/saver.ts';

const workspace = { opening: () => ({ ...BLANK_EXPERIMENT, program: 'default' }) };
registerWorkspaces(Object.fromEntries(WORKSPACES.map((name) => [name, async () => ({ workspace })])));
