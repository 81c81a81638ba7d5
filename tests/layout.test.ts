/** Imports point one way among the folders, type imports and lazy imports included. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/**
 * For each folder, its contents from the top down. A file may import from the layers below its own, and never from one
 * above. Names in one list are side by side, and do not import each other. `*` is the files that lie in the folder itself.
 */
const LAYERS = {
  '.': ['src', 'workers', 'software', 'hardware'],
  src: [['page', 'cli', 'install', 'build'], 'library', 'examples', 'exercises', 'formats'],
  'src/page': ['shell', 'lessons', 'workspaces', 'editor', 'files', 'panels', 'screen', 'kit', 'state'],
  'src/page/workspaces': [['algorithms', 'beam', 'colour', 'compare', 'pipeline'], 'common'],
  'src/exercises': ['*', 'figure', 'answer', 'worksheet', 'steps'],
  workers: ['*', 'inspectors', 'session', 'viewing', ['protocol', 'common']],
  software: ['*', 'display-list', ['imaging', 'models']],
  hardware: [
    'instruments',
    '*',
    ['host', 'processor'],
    ['drawing', 'video', 'crt', 'input'],
    'memory',
    'bus',
    'common',
  ],
  'hardware/drawing': ['*', ['rasterizer', 'pipeline'], 'geometry'],
};

const SOURCES = LAYERS['.']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path.replaceAll('\\', '/')}`))
  .filter((path) => /\.(tsx?|cjs)$/.test(path));

function importsOf(path, text = readFileSync(path, 'utf8')) {
  const specifiers = text.matchAll(/(?:\bfrom |\bimport |\bimport\(|\brequire\(|new URL\()'(\.[^'?]*\.\w+)[?']/g);
  return [...specifiers].map(([, specifier]) => posix.join(posix.dirname(path), specifier.replace(/\.as$/, '.as.ts')));
}

/** The name under which a path lies in a folder, or null if it lies outside. */
function layerOf(path, folder) {
  const parts = posix.relative(folder, path).split('/');
  if (parts[0] === '..') return null;
  return parts.length === 1 ? '*' : parts[0];
}

function breachesOf(path, target) {
  return Object.entries(LAYERS).flatMap(([folder, layers]) => {
    const [from, to] = [layerOf(path, folder), layerOf(target, folder)];
    if (from === null || to === null || from === to || (folder === '.' && to === '*')) return [];
    const depthOf = (name) => layers.findIndex((layer) => [layer].flat().includes(name));
    return depthOf(from) >= 0 && depthOf(from) < depthOf(to) ? [] : [`${path} imports ${target}`];
  });
}

test('no file imports from a layer above its own or beside it', () => {
  const imports = SOURCES.flatMap((path) => importsOf(path).map((target) => [path, target]));
  expect(imports.length).toBeGreaterThan(SOURCES.length);
  expect(imports.filter(([, target]) => !existsSync(target))).toEqual([]);
  expect(imports.flatMap(([path, target]) => breachesOf(path, target))).toEqual([]);
});

test.each([
  ['hardware/crt/a.ts', "import type { A } from '../video/a.ts';"],
  ['hardware/video/a.ts', "import { Machine } from '../machine.ts';"],
  ['hardware/unlisted/a.ts', "import { A } from '../bus/a.ts';"],
  ['software/a.ts', "export { A } from '../workers/a.ts';"],
  ['src/page/state/a.ts', "const shell = import('../shell/a.tsx');"],
])('%s may not have: %s', (path, line) => {
  expect(importsOf(path, line).flatMap((target) => breachesOf(path, target))).toHaveLength(1);
});

test('in the hardware, only the instruments look at the whole machine', () => {
  const parts = SOURCES.filter((path) => path.startsWith('hardware/') && !path.startsWith('hardware/instruments/'));
  expect(parts.filter((path) => importsOf(path).includes('hardware/machine.ts'))).toEqual([]);
});
