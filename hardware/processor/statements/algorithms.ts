import type { Statement } from '../statement.ts';

export const ALGORITHM_STATEMENTS: readonly Statement[] = [];
