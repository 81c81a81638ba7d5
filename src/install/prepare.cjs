/**
 * npm runs this before it packs a checkout, and after it installs one. It builds the package, and first installs the
 * tools for that where npm has not: in `npm pack` of a fresh clone, and in `npm install -g` from a git URL.
 */
require('./check-node.cjs');
const { spawnSync } = require('node:child_process');
const { existsSync, mkdirSync, realpathSync, unlinkSync } = require('node:fs');
const { basename, join } = require('node:path');
const { name } = require('../../package.json');

const ROOT = realpathSync(join(__dirname, '../..'));

/** npm hands its flags down to any npm that a script starts. These must not apply to installing the tools. */
const LOCAL_INSTALL = { npm_config_global: 'false', npm_config_location: 'project', npm_config_dry_run: 'false' };

/**
 * Its output goes to standard error, because `npm pack` prints its result on standard output.
 * @param {string} script
 */
function runScript(script) {
  const env = { ...process.env, ...LOCAL_INSTALL };
  const { status } = spawnSync(`npm run --silent ${script}`, { cwd: ROOT, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status || 1);
}

/**
 * To install from a git URL, npm runs `npm install` in a temporary clone. With `-g` that one is global too, and puts a
 * link to the clone where the package belongs. npm would unpack through the link and then delete the clone, leaving a
 * command that leads nowhere. So the link is made a folder again. A link to any other checkout is the user's own.
 */
function replaceLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(ROOT).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || realpathSync(installed) !== ROOT) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

runScript(existsSync(join(ROOT, 'node_modules/vite')) ? 'build' : 'setup');
replaceLinkToTemporaryClone();
