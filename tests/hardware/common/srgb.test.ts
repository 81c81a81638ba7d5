import { expect, it } from 'vitest';
import { LIGHT_OF_LEVEL } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import code from './encode.as.ts?wasm';

const ENCODE = new Kernels(code);

function encode(lights) {
  const { arrays, kernels } = ENCODE.block({ from: [Float32Array, lights.length], to: [Int32Array, lights.length] });
  arrays.from.set(lights);
  kernels.encode(arrays.from.byteOffset, arrays.to.byteOffset, lights.length);
  return [...arrays.to];
}

it('gives every gun level back from its light', () => {
  expect(encode(LIGHT_OF_LEVEL)).toEqual([...LIGHT_OF_LEVEL.keys()]);
});

it('is within a tenth of a level of the sRGB formula, apart from rounding', () => {
  const lights = Array.from({ length: 20_001 }, (_, step) => (step / 20_000) ** 2);
  const exact = (light) => 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  const errors = encode(lights).map((level, index) => Math.abs(level - exact(lights[index])));
  expect(Math.max(...errors)).toBeLessThan(0.6);
});

it('clips light that is out of range', () => {
  expect(encode([-1, -0, 1e-40, NaN, -Infinity, 1.01, 1e30, Infinity])).toEqual([0, 0, 0, 0, 0, 255, 255, 255]);
});
