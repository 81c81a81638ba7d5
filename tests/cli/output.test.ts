/** Where the command's results go: the names that -o takes, and standard streams that cannot be written. */
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { describe, expect, test } from 'vitest';
import { outputFormatOf } from '../../src/cli/output-format.ts';
import { COMMAND, start, useFolder } from './command.ts';

const { flyback, folder, pathOf, write } = useFolder();
const CLIP = '--mode 32x24 --duration 2ms --speed 1/200';
const signatureOf = (name) => readFileSync(pathOf(name), 'latin1').slice(0, 4);

describe('the name after -o', () => {
  test.each(['a.png', 'A.PNG', 'a.jpg.png', '-', 'a', 'a.jpg/b', '.hidden', 'frame.001', 'tmp.Xk3fQ9aBcD', 'a.tmp'])(
    '%s gets a PNG',
    async (name) => expect(await outputFormatOf(name, false)).toBe('png'),
  );

  test.each([
    ['a.gif', false],
    ['A.GIF', true],
    ['-', true],
    ['a', true],
    [devNull, true],
  ])('%s gets a GIF', async (name, hasClipFlags) => expect(await outputFormatOf(name, hasClipFlags)).toBe('gif'));

  test.each(['.jpg', '.JPEG', '.bmp', '.webp', '.svg', '.pdf', '.ppm', '.tiff', '.jp2', '.dl', '.flyback'])(
    '%s is refused, for a picture and for a clip',
    async (ending) => {
      await expect(outputFormatOf(`a${ending}`, false)).rejects.toThrow(`does not write ${ending.toLowerCase()} files`);
      await expect(outputFormatOf(`a${ending}`, true)).rejects.toThrow('ends in .gif');
    },
  );

  test('may be anything for a device', async () => {
    symlinkSync(devNull, pathOf('device.jpg'));
    expect(await outputFormatOf(pathOf('device.jpg'), false)).toBe('png');
  });

  test('is refused without a change to the file that is there', async () => {
    write('photo.jpg', 'mine');
    const { status, errors } = await flyback('render - -o photo.jpg', 'POINT 1, 1');
    expect([status, errors, signatureOf('photo.jpg')]).toEqual([1, expect.stringMatching(/\.jpg.*\.png/), 'mine']);
  });
});

/** The streams are closed before the input is given, and so before the command can write to them. */
async function withClosed(streams, words, input) {
  const { child, ended } = start(process.execPath, [COMMAND, ...words.split(' ')], folder);
  await Promise.all(streams.map((name) => new Promise((resolve) => child[name].destroy().once('close', resolve))));
  child.stdin.end(input);
  return ended;
}

describe.concurrent('with a stream closed', () => {
  test.each([
    ['progress', `render - -o closed.gif ${CLIP}`, 'POINT 1, 1', 'closed.gif', 'GIF8'],
    ['a warning', 'render - -o closed.png --mode 32x24 --planes 1', 'COLOR 9\nPOINT 1, 1', 'closed.png', '\x89PNG'],
  ])('%s that nobody reads does not lose the file', async (_, words, input, name, signature) => {
    const { status } = await withClosed(['stdout', 'stderr'], words, input);
    expect([status, existsSync(pathOf(name)) && signatureOf(name)]).toEqual([0, signature]);
  });

  test.each([
    ['a right answer', 'check line 0 0 2 2 --answer -', '(0,0) (1,1) (2,2)', 0],
    ['a wrong answer', 'check line 0 0 2 2 --answer -', '(0,0) (1,0) (2,2)', 1],
    ['a picture', 'render - -o - --mode 32x24', 'POINT 1, 1', 0],
  ])('%s keeps its status', async (_, words, input, expected) => {
    expect(await withClosed(['stdout'], words, input)).toMatchObject({ status: expected, errors: '' });
  });

  test('a named pipe whose reader leaves early is no fault', async () => {
    execFileSync('mkfifo', [pathOf('pipe')]);
    const reader = start('head', ['-c', '4', 'pipe'], folder);
    // Scattered colours make a PNG that is larger than a pipe holds.
    const noise = 'FOR i = 1 TO 90000\nCOLOR i * i % 251\nPOINT i * i % 641, i % 479\nNEXT';
    expect(await flyback('render - -o pipe --view framebuffer', noise)).toMatchObject({ status: 0, errors: '' });
    expect((await reader.ended).bytes.toString('latin1')).toBe('\x89PNG');
  });
});

test('a result that cannot be written for another reason is an error', () => {
  write('read-only', '');
  const output = openSync(pathOf('read-only'), 'r');
  const words = [COMMAND, 'trace', 'line', '0', '0', '5', '2'];
  const { status, stderr } = spawnSync(process.execPath, words, { stdio: ['ignore', output, 'pipe'] });
  closeSync(output);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^error: Cannot write standard output: .*\n$/)]);
});
