import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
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

describe('a port that is taken', () => {
  /** Runs `serve` on the port of a server that answers in this way, and lists what that server was asked. */
  async function serveBeside(answer) {
    const asked = [];
    const other = createServer(({ method, url }, response) => {
      asked.push(`${method} ${url}`);
      answer(response);
    });
    await new Promise((resolve) => other.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => other.close().closeAllConnections());
    const { port } = other.address();
    return { ...(await flyback(`serve --port ${port}`)), port, asked };
  }

  it('gives the address of the Flyback that is there', async () => {
    const result = await flyback(`serve --port ${new URL(server.url).port}`);
    expect(result).toMatchObject({ status: 0, output: `Flyback is already running at ${server.url}\n`, errors: '' });
  });

  it('says so if that is another version', async () => {
    const { status, output, errors, port } = await serveBeside((response) => response.end('<title>Flyback</title>'));
    expect([status, output]).toEqual([0, `Flyback is already running at http://127.0.0.1:${port}/\n`]);
    expect(errors).toMatch(/^warning: That is another version/);
  });

  it.each([
    ['another page', 'another program', (response) => response.end('<title>Notes on Flyback</title>')],
    ['a redirect', 'another program', (response) => response.writeHead(302, { Location: '/flyback' }).end()],
    ['no HTTP', 'another program', (response) => response.socket.end('Hello\n')],
    ['a page without end', 'another program', (response) => response.write('x'.repeat(1e6))],
    ['nothing', 'a program that did not answer', () => {}],
  ])('warns that another port has its own store, if the answer is %s', async (_, user, answer) => {
    const { status, errors, port, asked } = await serveBeside(answer);
    expect([status, asked]).toEqual([1, ['GET /']]);
    expect(errors).toMatch(
      new RegExp(`^error: Port ${port} is already in use by ${user}.*--port.*separate work.*Share, then Project.*\\n$`),
    );
  });
});
