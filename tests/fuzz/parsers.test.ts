/** Any input gives a result that the machine can use, or an InputError. FUZZ_RUNS and FUZZ_SEED make a longer search. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../hardware/common/input-error.ts';
import { steadyPicture } from '../../hardware/instruments/measurements.ts';
import { assemble } from '../../software/display-list/assembler.ts';
import { powerOn } from '../../software/experiment.ts';
import { checkAnswer } from '../../src/exercises/answer/check-answer.ts';
import { readLink } from '../../src/formats/link.ts';
import { openFile } from '../../src/formats/open.ts';
import { pack } from '../../src/formats/packing.ts';
import { readPalette } from '../../src/formats/palette-files.ts';
import { readPicture } from '../../src/formats/pictures/picture-reader.ts';
import { readProject } from '../../src/formats/project.ts';
import { byteMutationsOf, mutationsOf } from './mutate.ts';
import {
  answersTo,
  BINARY_FILES,
  MESHES,
  MODELINES,
  NETPBM,
  PALETTES,
  PROGRAMS,
  STL_AND_PLY,
  TRACES,
} from './seeds.ts';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 250), seed: Number(process.env.FUZZ_SEED ?? 1981) };
const SMALL = { mode: '64x48' };

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const filesIn = (folder, extension) =>
  readdirSync(new URL(folder, import.meta.url), { recursive: true })
    .filter((path) => path.endsWith(extension))
    .sort()
    .map((path) => read(folder + path));
const bytesOf = (text) => new TextEncoder().encode(text);

/** Some inputs must be taken and some refused, or the search is not reaching into the parser. */
async function fuzz(samples, parse, damage = mutationsOf) {
  const outcomes = new Set();
  const property = fc.asyncProperty(damage(samples), async (text) => {
    try {
      outcomes.add((await parse(text)) ?? true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^[\s\S]{10,2000}$/);
      if (error.place) expect(Math.min(error.place.line, error.place.column)).toBeGreaterThanOrEqual(1);
      outcomes.add(false);
    }
  });
  await fc.assert(property, { ...RUNS, endOnFailure: true });
  expect([...outcomes].sort()).toEqual([false, true]);
}

/** Runs an experiment for a while on a small screen. A fault in its program stops it, and throws nothing. */
function run(experiment, settings = {}) {
  const machine = powerOn({ ...experiment, settings: { ...experiment.settings, ...SMALL, ...settings } });
  let events = 0;
  machine.advanceTo(40e6, { isEnough: () => ++events > 1500 });
  expect(machine.nowNs).toBeLessThanOrEqual(40e6);
  return machine;
}

async function open(content) {
  const bytes = typeof content === 'string' ? bytesOf(content) : content;
  const opened = await openFile(bytes, 'fuzz', { screen: { width: 64, height: 48 }, readPicture });
  if (opened.kind === 'program') throw new InputError('It is no longer of its kind.');
  expect(assemble(opened.experiment.program).errors).toBeUndefined();
  expect(run(opened.experiment).processor.fault).toBeNull();
}

const runProject = ({ experiments }) => Object.values(experiments).forEach((experiment) => void run(experiment));

it('programs', () =>
  fuzz([...PROGRAMS, ...filesIn('../../src/examples/', '.dl')], (program) => {
    const { errors } = assemble(program);
    const lines = program.split(/\r\n|[\n\r]/);
    for (const { line, column } of errors ?? []) expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    for (const display of ['raster', 'vector']) run({ program }, { display });
  }));

it('modelines', () =>
  fuzz(MODELINES, (modeline) => {
    const machine = powerOn({ program: 'LINE 0, 0, WIDTH, HEIGHT', settings: { modeline } });
    machine.advance(2.6e9 / machine.display.refreshHz);
    expect(machine.display.refreshes).toBeGreaterThanOrEqual(2);
    expect(steadyPicture(machine).width).toBe(machine.mode.width);
  }));

it('palettes', () =>
  fuzz(PALETTES, (text) => void powerOn({ settings: { ...SMALL, palette: readPalette(bytesOf(text)) } })));

it('OBJ meshes', () => fuzz(MESHES, open));

it('text STL and PLY meshes', () => fuzz(STL_AND_PLY, open));

it('text Netpbm pictures', () => fuzz(NETPBM, open));

it.each(Object.keys(BINARY_FILES))('%s', (kind) => fuzz(BINARY_FILES[kind], open, byteMutationsOf));

it('SVG drawings', () => fuzz(filesIn('../formats/svg/samples/', '.svg'), open));

it.each(Object.keys(TRACES))('answers to a %s', (kind) =>
  fuzz(answersTo(TRACES[kind]), (text) => {
    const { correct, message } = checkAnswer(TRACES[kind], text);
    expect(message).not.toBe('');
    return correct;
  }),
);

const PROJECT = read('../formats/samples/version-1.flyback');

it('projects', () => fuzz([PROJECT], async (text) => runProject(await readProject(text))));

it('links', () => fuzz([read('../formats/samples/version-1.link')], async (text) => runProject(await readLink(text))));

it('what a link unpacks to', () =>
  fuzz([PROJECT], async (text) => runProject(await readLink(`#link=1.${await pack(bytesOf(text))}`))));
