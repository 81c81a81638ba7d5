/** `npm run bench`. Each case runs in a process of its own, so one that fails or hangs loses no other. */
import { fork } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { buildPages, bundle, extractReleased, NO_HISTORY } from './builds.ts';
import { BUNDLES, PROFILES } from './folders.ts';
import type { Case } from './measure.ts';
import { conditions, isMet, type Outcome, type Result, textOf, writeTable } from './results.ts';

const DOCUMENT = 'docs/performance.md';
/** A case that runs by default takes about a minute at most on an idle computer. */
const LONGEST_CASE_MINUTES = 5;

interface Entry extends Case {
  /** The name of its file, without `.bench.ts`. */
  readonly suite: string;
  readonly url: string;
}

const command = new Command('npm run bench --')
  .argument('[names...]', 'cases, the beginnings of their names, or the files that hold them')
  .option('--list', 'list the cases')
  .option('--json', 'print the results as JSON')
  .option('--write', `put the results into ${DOCUMENT}`)
  .option('--strict', 'exit with 1 if a target is missed')
  .option('--profile', 'leave dist/bench/NAME.cpuprofile')
  .parse();
const options = command.opts();

/** Reports a step that fails, and lets the run go on without it. */
async function attempt<Value>(what: string, step: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await step();
  } catch (error) {
    console.error(`${what} failed: ${error.message}\n`);
    process.exitCode = 1;
  }
}

async function casesIn(file: string): Promise<Entry[]> {
  const url = await bundle(file);
  const { cases }: { cases: Case[] } = await import(url);
  return cases.map((entry) => ({ ...entry, url, suite: file.split('.')[0] }));
}

async function findCases(): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const file of readdirSync('tests/bench').filter((name) => name.endsWith('.bench.ts'))) {
    entries.push(...((await attempt(`Building ${file}`, () => casesIn(file))) ?? []));
  }
  // The page's cases are the slowest, so they come last.
  return entries.sort((first, second) => Number(first.needsPage ?? false) - Number(second.needsPage ?? false));
}

async function buildVersions(): Promise<void> {
  const hasReleased = await extractReleased();
  if (!hasReleased) console.error(`${NO_HISTORY}\n`);
  for (const version of ['current', 'plain', ...(hasReleased ? ['released'] : [])]) {
    await attempt(`Building the ${version} version`, () => bundle(`versions/${version}.ts`));
  }
}

function measureApart(runner: string, { url, name, isOptional }: Entry): Promise<Outcome> {
  const profiling = ['--cpu-prof', `--cpu-prof-dir=${PROFILES}`, `--cpu-prof-name=${name}.cpuprofile`];
  const child = fork(runner, [url, name], {
    execArgv: ['--expose-gc', ...(options.profile ? profiling : [])],
    // Whatever a case prints goes to standard error, and leaves the JSON whole.
    stdio: ['ignore', 2, 2, 'ipc'],
    timeout: isOptional ? undefined : LONGEST_CASE_MINUTES * 60_000,
  });
  return new Promise((resolve) => {
    let outcome: Outcome | undefined;
    child.on('message', (message) => (outcome = message as Outcome));
    child.on('close', (code, signal) => {
      const error = child.killed ? `It took over ${LONGEST_CASE_MINUTES} minutes.` : `It ended with ${signal ?? code}.`;
      resolve(outcome ?? { figures: [], error });
    });
  });
}

async function measure(chosen: readonly Entry[], allNames: readonly string[]): Promise<void> {
  const runner = fileURLToPath(await bundle('run-case.ts'));
  await buildVersions();
  if (chosen.some(({ needsPage }) => needsPage)) await attempt('Building the page', buildPages);
  if (!options.json) console.log(`${conditions()}\n`);
  const results: Result[] = [];
  for (const entry of chosen) {
    const startMs = performance.now();
    const outcome = await measureApart(runner, entry);
    const result = { name: entry.name, title: entry.title, seconds: (performance.now() - startMs) / 1000, ...outcome };
    results.push(result);
    if (!options.json) console.log(textOf(result));
    // It is written after each case, so that a run that is stopped keeps what it has measured.
    if (options.write) writeTable(DOCUMENT, allNames, results);
    if (result.error || (options.strict && !result.figures.every(isMet))) process.exitCode = 1;
  }
  if (options.json) console.log(JSON.stringify({ conditions: conditions(), cases: results }, null, 2));
}

const isNamed = (entry: Entry, word: string): boolean =>
  entry.isOptional ? entry.name === word : entry.name.startsWith(word) || entry.suite === word;

rmSync(BUNDLES, { recursive: true, force: true });
const entries = await findCases();
const unknown = command.args.find((word) => !entries.some((entry) => isNamed(entry, word)));
if (unknown !== undefined) command.error(`No case is named "${unknown}". --list shows them.`);

if (options.list) {
  for (const { name, title, isOptional } of entries) {
    console.log(`${name.padEnd(22)}${title}${isOptional ? ' (only when named)' : ''}`);
  }
} else {
  const words = command.args.length > 0 ? command.args : [''];
  const chosen = entries.filter((entry) => words.some((word) => isNamed(entry, word)));
  const allNames = entries.map(({ name }) => name);
  await measure(chosen, allNames);
}
