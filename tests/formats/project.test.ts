import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../hardware/common/input-error.ts';
import { randomAt } from '../../hardware/common/random.ts';
import { MAX_LINK_BYTES, MAX_LINK_CHARACTERS, readLink, writeLink } from '../../src/formats/link.ts';
import { readProject, writeProject } from '../../src/formats/project.ts';
import { seeded } from '../support/machines.ts';
import { PROJECT } from './project-sample.ts';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');
const project = sample('version-1.flyback');
const link = sample('version-1.link').trim();
const orRefusal = (reading) =>
  reading.catch((error) => (error instanceof InputError ? 'refused' : Promise.reject(error)));

describe('a project', () => {
  test('of version 1 still opens', async () => {
    expect(await readProject(project)).toEqual(PROJECT);
  });

  test('comes back as it was saved', async () => {
    expect(await readProject(await writeProject(PROJECT))).toEqual(PROJECT);
  });

  test.each([
    ['newer', project.replace('"version": 1', '"version": 2'), /newer Flyback: its format is version 2/],
    ['cut short', project.slice(0, 300), /damaged: it is cut short/],
    ['of another program', '{"name": "x"}', /not a Flyback project/],
    ['without its program', project.replace('"program"', '"text"'), /its program is missing/],
    ['with a wrong setting', project.replace('"planes": 4', '"planes": 13'), /Planes must be 1 to 12/],
    ['that asks for full flicker', project.replace('"planes": 4', '"fullFlicker": true'), /no setting fullFlicker/],
    ['with a picture of the wrong size', project.replace('"width": 2', '"width": 2e9'), /pixels do not make/],
    ['with nothing for its workspace', project.replace('"colour",', '"pipeline",'), /nothing for its workspace/],
    ['with a bottomless view', project.replace('0.005', '['.repeat(999) + ']'.repeat(999)), /nested too deeply/],
  ])('that is %s is refused', async (_, text, message) => {
    await expect(readProject(text)).rejects.toThrow(message);
  });

  test('with any value changed opens or is refused', async () => {
    const values = [...project.matchAll(/(?<=: )("[^"]*"|[\d.]+)/g)];
    const withValue = ({ 0: old, index }, json) => project.slice(0, index) + json + project.slice(index + old.length);
    const survives = async (value, json) => void (await orRefusal(readProject(withValue(value, json))));
    await fc.assert(fc.asyncProperty(fc.constantFrom(...values), fc.json(), survives), seeded(150));
  });
});

describe('a link', () => {
  test('of version 1 still opens, even after mail has wrapped it', async () => {
    expect(await readLink(link)).toEqual(PROJECT);
    expect(await readLink(`<${link.replace(/.{70}/g, '$&\r\n')}>.`)).toEqual(PROJECT);
  });

  test('comes back as it was made, and is smaller than its program', async () => {
    const project = {
      workspace: 'beam',
      experiments: { beam: { ...PROJECT.experiments.colour, program: 'POINT 1, 2\n'.repeat(999) } },
    };
    const fragment = await writeLink(project);
    expect(await readLink(fragment)).toEqual(project);
    expect(fragment).toMatch(/^#link=1\.[\w-]{99,999}$/);
  });

  test('that is newer is refused by name', async () => {
    await expect(readLink(link.replace('link=1.', 'link=7.'))).rejects.toThrow(
      /newer Flyback: its format is version 7/,
    );
  });

  test('that is cut or changed anywhere never opens as something else', async () => {
    const survives = async (at, letter, isCut) => {
      const outcome = await orRefusal(readLink(link.slice(0, at) + (isCut ? '' : letter + link.slice(at + 1))));
      expect(['refused', PROJECT]).toContainEqual(outcome);
    };
    const place = fc.integer({ min: link.indexOf('#'), max: link.length - 1 });
    await fc.assert(fc.asyncProperty(place, fc.constantFrom(...'Aq7_%'), fc.boolean(), survives), seeded(150));
  });

  test('that unpacks past the limit is refused', async () => {
    const bomb = gzipSync(Buffer.alloc(MAX_LINK_BYTES + 1, ' ')).toString('base64url');
    await expect(readLink(`#link=1.${bomb}`)).rejects.toThrow(/unpacks to more than 32 MB/);
  });

  test('is not made where it would be too long to open', async () => {
    const program = Array.from({ length: MAX_LINK_CHARACTERS / 4 }, (_, n) => randomAt(n)).join();
    const project = { workspace: 'beam', experiments: { beam: { ...PROJECT.experiments.beam, program } } };
    await expect(writeLink(project)).rejects.toThrow(/Save it as a project file/);
  });
});
