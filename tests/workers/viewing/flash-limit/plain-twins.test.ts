/** The flash limit must protect people just as well where there is no SIMD, so its tests run again on the plain twins. */
import { afterAll, beforeAll, describe } from 'vitest';
import { simd } from '../../../../hardware/common/kernel-block.ts';

beforeAll(() => {
  simd.isWanted = false;
});

afterAll(() => {
  simd.isWanted = true;
});

describe('without SIMD', async () => {
  await import('./flash-limiter.test.ts');
  await import('./flash-thresholds.test.ts');
});
