import { expect, it } from 'vitest';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import code from './scale.as.ts?wasm';

const SCALE = new Kernels(code);
const LAYOUT = { values: [Float32Array, 5], after: [Uint8Array, 3] };

it('runs a kernel on its arrays, where a vector that overruns one cannot reach the next', () => {
  const { arrays, kernels } = SCALE.block(LAYOUT);
  arrays.values.set([1, 2, 3, 4, 5]);
  arrays.after.fill(7);
  kernels.scale(arrays.values.byteOffset, 5, 2);
  expect([...arrays.values, ...arrays.after]).toEqual([2, 4, 6, 8, 10, 7, 7, 7]);
});

it('gives a snapshot its own block and kernels, which a view that is met first follows', () => {
  const block = SCALE.block(LAYOUT);
  block.arrays.values.fill(1);
  const copy = snapshot({ view: block.arrays.values.subarray(1, 3), block });
  copy.block.kernels.scale(copy.block.arrays.values.byteOffset, 5, 3);
  expect([...copy.view]).toEqual([3, 3]);
  expect([...block.arrays.values]).toEqual([1, 1, 1, 1, 1]);
});

it('leaves the work to the twins where the code does not compile, or they are asked for', () => {
  for (const block of [new Kernels('AAAA').block(LAYOUT), withPlainTwins(() => SCALE.block(LAYOUT))]) {
    expect([block.kernels, block.arrays.values.length]).toEqual([null, 5]);
  }
});

it('still has kernels after a thousand blocks have been made and dropped', () => {
  for (let count = 0; count < 1000; count++) SCALE.block(LAYOUT);
  expect(SCALE.block(LAYOUT).kernels).not.toBeNull();
});
