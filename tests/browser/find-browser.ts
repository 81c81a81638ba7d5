import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

const installed = () => onPath(NAMES) ?? [chromium.executablePath()].find((path) => existsSync(path));
const run = (command, ...words) => spawnSync(command, words, { stdio: 'inherit' }).status === 0;

function install() {
  if (process.getuid?.() === 0 && onPath(['apt-get'])) {
    if (run('apt-get', 'update', '-qq') && run('apt-get', 'install', '-y', '-qq', 'chromium')) return;
  }
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  run(process.execPath, join(playwright, 'cli.js'), 'install', 'chromium');
}

/** The path of a Chromium: the one that FLYBACK_CHROMIUM names, one on PATH, or one that it installs. */
export function findBrowser() {
  const named = process.env.FLYBACK_CHROMIUM;
  if (named && !existsSync(named)) throw new Error(`FLYBACK_CHROMIUM names ${named}, which does not exist.`);
  if (!named && !installed()) install();
  const path = named || installed();
  if (path) return path;
  throw new Error('The browser tests need Chromium. Install it or Chrome, or set FLYBACK_CHROMIUM to its path.');
}

/** Vitest runs this once, so that two test files never install at the same time. */
export function setup() {
  findBrowser();
}
