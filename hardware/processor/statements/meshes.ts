import type { Statement } from '../statement.ts';

export const MESH_STATEMENTS: readonly Statement[] = [];
