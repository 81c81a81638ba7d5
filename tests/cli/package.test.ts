/** The package as `npm pack` makes it, installed away from the checkout with no network. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { ROOT, serving, useFolder } from './command.ts';

const { folder, pathOf, write, picture } = useFolder();
const run = (program, words, cwd = folder) => execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' });
const installed = pathOf('node_modules/.bin/flyback');

beforeAll(() => {
  // Packing the checkout itself would build again, under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  mkdirSync(pathOf('source'));
  writeFileSync(pathOf('source/package.json'), JSON.stringify(manifest));
  cpSync(join(ROOT, 'dist'), pathOf('source/dist'), { recursive: true });
  const offline = ['--offline', '--cache', pathOf('cache'), '--no-audit', '--no-fund'];
  const tarball = run('npm', ['pack', '--silent', ...offline], pathOf('source')).trim();
  write('package.json', '{ "type": "module" }');
  run('npm', ['install', `./source/${tarball}`, ...offline]);
});

it('renders a drawing, whose importer is loaded later', () => {
  write(
    'a.svg',
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><rect width="4" height="3" fill="#fff"/></svg>',
  );
  run(installed, ['render', 'a.svg', '-o', 'a.png', '--view', 'framebuffer']);
  expect(picture('a.png').at(320, 240)).toBe(0xffffff);
});

it('serves the page', async () => {
  const { url, stop } = await serving(installed, ['--port', '0'], folder);
  const page = await fetch(url)
    .then((response) => response.text())
    .finally(stop);
  expect(page).toContain('<title>Flyback');
});

it('is a library with these exports', () => {
  write('use.js', "import * as flyback from 'flyback'; console.log(Object.keys(flyback).join());");
  expect(run(process.execPath, ['use.js'])).toBe('InputError,probe,render,report\n');
});

it('has types that need no other package', () => {
  write(
    'typed.ts',
    `import { render, report } from 'flyback';
    export const width: number = render('', { display: 'vector', planes: 4 }, { atNs: 0 }).width;
    // @ts-expect-error
    report('', { display: 'plasma' });`,
  );
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'];
  expect(() => run(join(ROOT, 'node_modules/.bin/tsc'), [...options, 'typed.ts'])).not.toThrow();
});
