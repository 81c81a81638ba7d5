import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, start, useFolder } from '../cli/command.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const { pathOf } = useFolder();

test('the README’s commands run, and the first makes a clip the size of its picture', async () => {
  const lines = [...read('README.md').matchAll(/^node dist\/node\/flyback\.js ([^#\n]*)/gm)];
  expect(lines).toHaveLength(2);
  for (const [, line] of lines) {
    const words = line
      .trim()
      .split(' ')
      .map((word) => (word === 'beam.gif' ? pathOf(word) : word));
    expect((await start(process.execPath, [COMMAND, ...words], ROOT).ended).status, line).toBe(0);
  }
  // A GIF's signature, width and height.
  const header = (path) => readFileSync(path).subarray(0, 10);
  expect(header(pathOf('beam.gif'))).toEqual(header(join(ROOT, 'docs/beam.gif')));
});

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test.each(pages)('every link in %s leads to a file and a heading that exist', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && ![...read(target).matchAll(/^#+ (.*)$/gm)].some(([, heading]) => anchorOf(heading) === anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
