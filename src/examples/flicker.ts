import type { Example } from './example.ts';

export const FLICKER_EXAMPLES: readonly Example[] = [];
