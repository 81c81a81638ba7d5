/** Real npm on a clone with the real scripts. A small local package stands in for the build tools, so no network is needed. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { ROOT, useFolder } from '../cli/command.ts';

const { folder, pathOf } = useFolder();

/** The settings of an `npm test` that is running are left out, as a user's shell would not have them. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|GIT_)/i.test(name))),
  npm_config_cache: pathOf('cache'),
  npm_config_offline: 'true',
  npm_config_audit: 'false',
};
const run = async (cwd, program, ...words) => (await promisify(execFile)(program, words, { cwd, env })).stdout;

const BUILDER = `#!/usr/bin/env node
const { mkdirSync, writeFileSync } = require('node:fs');
mkdirSync('dist/node', { recursive: true });
writeFileSync('dist/node/flyback.js', '#!/usr/bin/env node\\nconsole.log("built");');
console.log('A build says much.');`;

function freshClone(name) {
  const files = {
    'package.json': JSON.stringify({
      ...manifest,
      scripts: { ...manifest.scripts, build: 'node node_modules/vite/build.js' },
      devDependencies: { vite: 'file:tool' },
    }),
    'tool/package.json': JSON.stringify({ name: 'vite', version: '1.0.0' }),
    'tool/build.js': BUILDER,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(pathOf(name), path)), { recursive: true });
    writeFileSync(join(pathOf(name), path), text);
  }
  for (const path of ['src/install', '.gitignore'])
    cpSync(join(ROOT, path), join(pathOf(name), path), { recursive: true });
  return pathOf(name);
}

const commandIn = (prefix) => run(folder, join(pathOf(prefix), 'bin/flyback'));

describe.concurrent('a fresh clone', () => {
  test('is packed with its build, even on a dry run, and only the result is printed', async () => {
    const [{ files }] = JSON.parse(await run(freshClone('packed'), 'npm', 'pack', '--dry-run', '--json'));
    expect(files.map(({ path }) => path)).toContain('dist/node/flyback.js');
  });

  test('is installed globally from a git URL', async () => {
    const clone = freshClone('repository');
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    await run(clone, 'git', 'init');
    await run(clone, 'git', 'add', '.');
    await run(clone, 'git', ...author, 'commit', '-m', 'Test');
    await run(folder, 'npm', 'install', '-g', '--prefix', pathOf('from-git'), `git+${pathToFileURL(clone)}`);
    expect(await commandIn('from-git')).toBe('built\n');
    expect(existsSync(pathOf('from-git/lib/node_modules/vite'))).toBe(false);
  });

  test('is installed globally from its folder, as a link', async () => {
    const clone = freshClone('linked');
    await run(clone, 'npm', 'install', '-g', '--prefix', pathOf('from-folder'), '.');
    expect(await commandIn('from-folder')).toBe('built\n');
    expect(realpathSync(pathOf('from-folder/lib/node_modules/flyback'))).toBe(realpathSync(clone));
  });
});
