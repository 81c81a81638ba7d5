/** The versions of Node that Flyback names, held to its dependencies' own by npm's semver. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import lock from '../../package-lock.json';

const CHECK = new URL('../../src/install/check-node.cjs', import.meta.url);
const VERSIONS = Array.from({ length: 40 * 30 }, (_, index) => `${Math.floor(index / 30)}.${index % 30}.0`);
const SUPPORTED = VERSIONS.filter((version) => satisfies(version, manifest.engines.node));

/** Runs the check as that version of Node would. */
function check(node) {
  const outcome = { status: 0, message: '' };
  runInNewContext(readFileSync(CHECK, 'utf8'), {
    require: createRequire(CHECK),
    process: { versions: { node }, exit: (status) => Object.assign(outcome, { status }) },
    console: { error: (message) => Object.assign(outcome, { message }) },
  });
  return outcome;
}

test('the range is exactly what all the dependencies allow', () => {
  // npm leaves out an optional package that does not suit, so those do not narrow the range.
  const needed = Object.entries(lock.packages).filter(([path, { optional }]) => path !== '' && !optional);
  const ranges = needed.map(([, { engines }]) => engines?.node ?? '*');
  expect(SUPPORTED).toEqual(VERSIONS.filter((version) => ranges.every((range) => satisfies(version, range))));
});

test('the check passes exactly that range', () => {
  const nearEdges = VERSIONS.filter((version) => /^(9|1[89]|2[0-6]|30)\.(0|2|1[1-3]|1[89]|20)\./.test(version));
  const expected = nearEdges.map((version) => [version, SUPPORTED.includes(version) ? 0 : 1]);
  expect(nearEdges.map((version) => [version, check(version).status])).toEqual(expected);
});

test('the refusal names the version that it found, and the range in the README’s words', () => {
  const [, range] = /^error: Flyback needs (Node .*?)\. This is Node 22\.11\.0\./.exec(check('22.11.0').message);
  expect(readFileSync(new URL('../../README.md', import.meta.url), 'utf8')).toContain(range);
});

test.each(Object.entries(manifest.scripts))('npm run %s checks Node first', (_, command) => {
  expect(command).toMatch(/^(node src\/install\/check-node\.cjs &&|npm run setup &&|node src\/install\/prepare\.cjs$)/);
});
