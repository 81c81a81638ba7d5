import { BLANK_EXPERIMENT } from '../../app/desk.ts';
import type { WorkspaceModule } from '../../app/workspaces.ts';

export const workspace: WorkspaceModule = { View: () => null, opening: () => BLANK_EXPERIMENT, displays: [] };
