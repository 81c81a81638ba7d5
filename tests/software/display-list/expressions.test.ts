import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawn, seeded } from '../../support/machines.ts';

const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a - b * Math.floor(a / b),
  '^': (a, b) => a ** b,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '=': (a, b) => Number(a === b),
  '<>': (a, b) => Number(a !== b),
  AND: (a, b) => Number(a !== 0 && b !== 0),
  OR: (a, b) => Number(a !== 0 || b !== 0),
};
const UNARY = { '-': (a) => -a, 'NOT ': (a) => Number(a === 0), SIN: Math.sin, COS: Math.cos, EXP: Math.exp };
const OF_ONE = { ...UNARY, SQRT: Math.sqrt, ABS: Math.abs, FLOOR: Math.floor };
const OF_TWO = { MIN: Math.min, MAX: Math.max, ATAN2: Math.atan2 };
const SET_UP = 'p = 2.5\nq = -3\nlist[0] = 7\nlist[2] = 0.25\n';
const LEAVES = { p: 2.5, q: -3, PI: Math.PI, WIDTH: 64, 0: 0, 2: 2, 0.1: 0.1 };

const oneOf = (table) => fc.constantFrom(...Object.entries(table));

/** An expression's text, with the value that JavaScript gives the same tree. */
const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      oneOf(LEAVES),
      fc.tuple(inner, oneOf(BINARY), inner).map(([a, [sign, of], b]) => [`(${a[0]} ${sign} ${b[0]})`, of(a[1], b[1])]),
      fc.tuple(oneOf(OF_ONE), inner).map(([[name, of], a]) => [`(${name}(${a[0]}))`, of(a[1])]),
      fc.tuple(oneOf(OF_TWO), inner, inner).map(([[name, of], a, b]) => [`${name}(${a[0]}, ${b[0]})`, of(a[1], b[1])]),
      inner.map(([text, value]) => [`list[${text}]`, [7, 0, 0.25][Math.floor(value)] ?? 0]),
    ),
  };
});

function resultOf(text) {
  const { variables, program, fault } = drawn(`${SET_UP}result = ${text}`, { mode: '64x48' }).processor;
  return fault ? 'fault' : variables[program.variableNames.findIndex((name) => /^result$/i.test(name))];
}

it('calculates exactly what JavaScript does', () => {
  fc.assert(
    fc.property(expression, ([text, value]) => {
      expect(resultOf(text)).toBe(Number.isFinite(value) ? value : 'fault');
    }),
    seeded(400),
  );
});

it('has room on its stack for a deeply nested expression', () => {
  expect(resultOf(`${'1 + MAX(0, '.repeat(90)}p${')'.repeat(90)}`)).toBe(92.5);
});
