import { expect, test } from 'vitest';
import { PHOSPHOR_NAMES, phosphorNamed } from '../../../hardware/crt/phosphors.ts';

const total = (values) => values.reduce((sum, value) => sum + value, 0);

function millisecondsToFall(layer, level) {
  const light = (ms) => total(layer.terms.map(({ share, tauNs }) => (share / tauNs) * Math.exp((-ms * 1e6) / tauNs)));
  let ms = 0.001;
  while (light(ms) > level * light(0)) ms *= 1.001;
  return ms;
}

test.each([
  ['P1', 0, [27, 60, 95]],
  ['P3', 0, [19, 45, 74]],
  ['P4', 0, [0.32, 3.3, 20]],
  ['P11', 0, [0.274, 2.6, 17]],
  ['P31', 0, [0.34, 4.5, 32]],
  ['P7', 0, [0.05]],
  ['P7', 1, [400]],
  ['P39', 0, [150]],
  ['P19', 0, [220]],
  ['P22', 0, [1]],
  ['P22', 1, [0.34, 4.5, 32]],
  ['P22', 2, [0.274, 2.6, 17]],
])('%s, layer %i, decays in its tabled times', (name, layer, times) => {
  for (const [index, ms] of times.entries()) {
    expect(millisecondsToFall(phosphorNamed(name).layers[layer], 0.1 ** (index + 1)) / ms).toBeCloseTo(1, 2);
  }
});

test.each(PHOSPHOR_NAMES)('%s keeps the promises of its type', (name) => {
  const { layers } = phosphorNamed(name);
  expect(total(layers.map((layer) => layer.luminanceShare))).toBeCloseTo(1, 12);
  expect(Math.max(...[0, 1, 2].map((gun) => total(layers.map(({ colour }) => colour[gun]))))).toBeCloseTo(1, 12);
  for (const { terms, colour } of layers) {
    expect(total(terms.map((term) => term.share))).toBeCloseTo(1, 12);
    expect(Math.min(...colour, ...terms.map((term) => term.share))).toBeGreaterThanOrEqual(0);
    expect(terms).toEqual(terms.toSorted((a, b) => a.tauNs - b.tauNs));
  }
});

test("P4's colour comes back to its chromaticity", () => {
  const [r, g, b] = phosphorNamed('P4').layers[0].colour;
  const xyz = [
    0.4124 * r + 0.3576 * g + 0.1805 * b,
    0.2126 * r + 0.7152 * g + 0.0722 * b,
    0.0193 * r + 0.1192 * g + 0.9505 * b,
  ];
  expect(xyz[0] / total(xyz)).toBeCloseTo(0.27, 3);
  expect(xyz[1] / total(xyz)).toBeCloseTo(0.3, 3);
});

test("P22's measured primaries, in their shares, mix to D65", () => {
  const primaries = [
    [0.625, 0.34],
    [0.285, 0.605],
    [0.15, 0.065],
  ];
  const weights = phosphorNamed('P22').layers.map((layer, gun) => layer.luminanceShare / primaries[gun][1]);
  const mixed = (axis) => total(weights.map((weight, gun) => weight * primaries[gun][axis])) / total(weights);
  expect(mixed(0)).toBeCloseTo(0.3127, 6);
  expect(mixed(1)).toBeCloseTo(0.329, 6);
});

test('names ignore case, and an unknown one lists the others', () => {
  expect(phosphorNamed('p39')).toBe(phosphorNamed('P39'));
  expect(() => phosphorNamed('P93')).toThrow(/Did you mean P39\? The phosphors are P22/);
});
