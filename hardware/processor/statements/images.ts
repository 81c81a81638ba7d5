import type { Statement } from '../statement.ts';

export const IMAGE_STATEMENTS: readonly Statement[] = [];
