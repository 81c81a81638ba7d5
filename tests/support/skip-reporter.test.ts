import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'flyback-skips-'));
afterAll(() => rmSync(folder, { recursive: true }));

const supportFile = (name) => JSON.stringify(resolve('tests/support', name));

/** Runs a real Vitest on some tests, with the reporter. */
function run(tests, ...flags) {
  const config = `import { SkipReporter } from ${supportFile('skip-reporter.ts')};
    export default { test: { globals: true, reporters: [new SkipReporter()] } };`;
  const head = `import { sharedPath } from ${supportFile('shared-files.ts')};\ntest('runs', () => {});`;
  writeFileSync(join(folder, 'vitest.config.mjs'), config);
  writeFileSync(join(folder, 'some.test.js'), `${head}\n${tests}`);
  const words = [resolve('node_modules/vitest/vitest.mjs'), 'run', ...flags];
  return spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
}

test('a test whose shared file is missing is named with the reason, and the run passes', () => {
  const { status, stdout } = run(`test('reads it', (context) => expect.fail(sharedPath(context, 'no/such.obj')));`);
  expect(stdout).toMatch(/left out: 1\..*\n.*\.\.\/shared\/no\/such\.obj is not here:\n.*some\.test\.js > reads it/);
  expect(status).toBe(0);
});

test('any other way of skipping fails the run, and the test is named', () => {
  const { status, stderr } = run(`
    test.skip('first', () => {});
    test.skipIf(true)('second', () => {});
    describe.runIf(false)('group', () => test('third', () => {}));
    test('fourth', ({ skip }) => skip('it is slow'));
    test.todo('fifth');`);
  expect(stderr.match(/\w+$/gm)).toEqual(['first', 'second', 'third', 'fourth', 'fifth']);
  expect(status).toBe(1);
});

test('choosing tests by name does not fail the run', () => {
  expect(run(`test('another', () => {});`, '-t', 'runs').status).toBe(0);
});
