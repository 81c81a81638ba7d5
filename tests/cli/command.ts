/** Runs the built command as a user would, in a folder of its own. */
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const COMMAND = join(ROOT, 'dist/node/flyback.js');

/** Whatever takes more than this has failed to refuse. */
const CAPS = { heapMegabytes: 512, seconds: 100 };

export function start(program, words, cwd) {
  const env = { ...process.env, NODE_OPTIONS: `--max-old-space-size=${CAPS.heapMegabytes}` };
  const child = spawn(program, words, { cwd, env, timeout: 1000 * CAPS.seconds });
  const [output, errors] = [[], []];
  child.stdout.on('data', (chunk) => output.push(chunk));
  child.stderr.on('data', (chunk) => errors.push(chunk));
  // A command that refuses early closes its input.
  child.stdin.on('error', () => undefined);
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) => {
      const bytes = Buffer.concat(output);
      resolve({ status, bytes, output: bytes.toString(), errors: Buffer.concat(errors).toString() });
    });
  });
  return { child, ended };
}

/** Starts a server, and gives its address once it has printed it. */
export async function serving(program, words, cwd) {
  const { child, ended } = start(program, words, cwd);
  const line = await Promise.race([
    new Promise((resolve) => child.stdout.once('data', resolve)),
    ended.then(({ errors }) => Promise.reject(new Error(errors))),
  ]);
  const stop = () => child.kill() && ended;
  return { url: /http:\S+/.exec(String(line))[0], stop };
}

export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'flyback-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const pathOf = (name) => join(folder, name);
  return {
    folder,
    pathOf,
    write: (name, content) => writeFileSync(pathOf(name), content),
    picture: (name) => pictureOf(readFileSync(pathOf(name))),
    /** `words` are parted at spaces, unless they are a list. */
    flyback(words, input = '') {
      const { child, ended } = start(process.execPath, [COMMAND, ...(words.split?.(' ') ?? words)], folder);
      child.stdin.end(input);
      return ended;
    },
  };
}

/** `at` counts from the top left, and gives 0xRRGGBB. */
export function pictureOf(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, at: (x, y) => data.readUIntBE(4 * (y * width + x), 3) };
}
