import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { COMMAND, ROOT, serving, useFolder } from './command.ts';

const { flyback, folder, write } = useFolder();
const server = {};
beforeAll(async () => {
  write('notes.html', 'private');
  Object.assign(server, await serving(process.execPath, [COMMAND, '--port', '0'], folder));
});
afterAll(() => server.stop?.());

/** Unlike `fetch`, this sends the path as it is written. */
const statusOf = (path, method = 'GET') =>
  new Promise((resolve, reject) => {
    request(server.url, { path, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });

it('is the default command, and listens on loopback', () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
});

it('serves every file of the built page, with its type', async () => {
  const page = join(ROOT, 'dist/page');
  const files = readdirSync(page, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  for (const file of files.map(({ parentPath, name }) => join(parentPath, name))) {
    const response = await fetch(server.url + relative(page, file));
    expect(Buffer.from(await response.arrayBuffer()).equals(readFileSync(file)), file).toBe(true);
    if (file.endsWith('.js')) expect(response.headers.get('content-type')).toMatch(/^text\/javascript/);
  }
  expect(await (await fetch(`${server.url}?embed`)).text()).toContain('<title>Flyback');
});

it.each([
  '/../node/flyback.js',
  '/%2e%2e/node/flyback.js',
  '/..\\node\\flyback.js',
  '/notes.html',
  '/assets',
  '/%',
  '//',
])('has nothing at %s', async (path) => expect(await statusOf(path)).toBe(404));

it('takes nothing in', async () => expect(await statusOf('/', 'PUT')).toBe(405));

it('says so when its port is taken', async () => {
  const { port } = new URL(server.url);
  const { status, errors } = await flyback(`serve --port ${port}`);
  expect([status, errors]).toEqual([
    1,
    expect.stringMatching(`^error: Port ${port} is already in use\\..*--port.*\\n$`),
  ]);
});
