/** `npm run bench`. The cases are bundled as the product is, and each runs in a process of its own. */
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { build } from 'vite';
import { kernels } from '../../src/build/kernel-plugin.ts';
import type { Case, Figure } from './measure.ts';
import { conditions, isMet, type Result, textOf, writeTable } from './results.ts';

const SOURCES = fileURLToPath(new URL('.', import.meta.url));
const BUNDLES = fileURLToPath(new URL('../../dist/bench/', import.meta.url));
const PAGE = fileURLToPath(new URL('../../docs/performance.md', import.meta.url));

interface Entry extends Case {
  readonly suite: string;
  readonly url: string;
}

async function findCases(): Promise<Entry[]> {
  const files = readdirSync(SOURCES).filter((file) => file.endsWith('.bench.ts'));
  const input = ['run-case.ts', ...files].map((file) => SOURCES + file);
  const output = { topLevelVar: false };
  const options = {
    ssr: true,
    outDir: BUNDLES,
    emptyOutDir: true,
    target: 'node20',
    rolldownOptions: { input, output },
  };
  await build({ configFile: false, logLevel: 'error', publicDir: false, plugins: [kernels()], build: options });
  const entries: Entry[] = [];
  for (const file of files) {
    const url = pathToFileURL(BUNDLES + file.replace(/ts$/, 'js')).href;
    const { cases }: { cases: Case[] } = await import(url);
    entries.push(...cases.map((entry) => ({ ...entry, url, suite: file.split('.')[0] })));
  }
  return entries;
}

function measureApart({ url, name }: Entry, isProfiled: boolean): Promise<Figure[]> {
  const profiling = ['--cpu-prof', `--cpu-prof-dir=${BUNDLES}`, `--cpu-prof-name=${name}.cpuprofile`];
  const execArgv = ['--expose-gc', ...(isProfiled ? profiling : [])];
  // Whatever a case prints goes to standard error, and leaves the JSON whole.
  const child = fork(`${BUNDLES}run-case.js`, [url, name], { execArgv, stdio: ['ignore', 2, 2, 'ipc'] });
  return new Promise((resolve, reject) => {
    let figures: Figure[] | undefined;
    child.on('message', (message) => (figures = message as Figure[]));
    child.on('close', () => (figures ? resolve(figures) : reject(new Error(`The case ${name} failed.`))));
  });
}

const command = new Command('npm run bench --')
  .argument('[names...]', 'cases, the beginnings of their names, or the files that hold them')
  .option('--list', 'list the cases')
  .option('--json', 'print the figures as JSON')
  .option('--write', 'put the figures into docs/performance.md')
  .option('--strict', 'exit with 1 if a target is missed')
  .option('--profile', 'leave dist/bench/NAME.cpuprofile')
  .parse();
const options = command.opts();
const entries = await findCases();

const isNamed = (entry: Entry, word: string): boolean =>
  entry.isOptional ? entry.name === word : entry.name.startsWith(word) || entry.suite === word;
const unknown = command.args.find((word) => !entries.some((entry) => isNamed(entry, word)));
if (unknown !== undefined) command.error(`No case is named "${unknown}". --list shows them.`);

if (options.list) {
  for (const { name, title, isOptional } of entries) {
    console.log(`${name.padEnd(22)}${title}${isOptional ? ' (only when named)' : ''}`);
  }
} else {
  const words = command.args.length > 0 ? command.args : [''];
  const results: Result[] = [];
  if (!options.json) console.log(`${conditions()}\n`);
  for (const entry of entries.filter((each) => words.some((word) => isNamed(each, word)))) {
    const result = { name: entry.name, title: entry.title, figures: await measureApart(entry, options.profile) };
    results.push(result);
    if (!options.json) console.log(textOf(result));
  }
  if (options.json) console.log(JSON.stringify({ conditions: conditions(), cases: results }, null, 2));
  if (options.write)
    writeTable(
      PAGE,
      entries.map(({ name }) => name),
      results,
    );
  if (options.strict && !results.every(({ figures }) => figures.every(isMet))) process.exitCode = 1;
}
