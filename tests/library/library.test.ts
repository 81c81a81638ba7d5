import { expect, it } from 'vitest';
import { InputError, probe, render, report } from '../../src/library/index.ts';

const WINDOW = { x: 1, y: 1, fromNs: 0, toNs: 1e6, stepNs: 1e5 };

it.each([
  [() => render(Buffer.from('WAIT')), /must be text/],
  [() => render('', null), /settings must be an object/],
  [() => report('', { plains: 4 }), /no setting plains\. Did you mean planes/],
  [() => render('', {}, { at: 5 }), /no option at\. .*atNs/],
  [() => render('', {}, { view: 'memory' }), /screen or framebuffer/],
  [() => render('', {}, { atNs: '5ms' }), /atNs must be a number/],
  [() => render('', {}, { atNs: -1 }), /from 0 to 100 days/],
  [() => probe('', {}), /x must be a number/],
  [() => probe('', {}, { ...WINDOW, stepNs: 1.5 }), /whole number of nanoseconds/],
])('refuses %s', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

it('places a fault met while running', () => {
  expect(() => report('x = 1\n  RET')).toThrow(expect.objectContaining({ place: { line: 2, column: 3 } }));
});
