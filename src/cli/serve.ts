import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import { pageAt } from './page-at.ts';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 8640;
const CARRY_OVER = 'To carry work over, choose Share, then Project, at the old address, and open that file at the new.';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** The page's files are read once, and a request can only choose among them, so it cannot reach any other file. */
async function readPage(): Promise<Map<string, Buffer>> {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url));
  const paths = await readdir(folder, { recursive: true }).catch(() => {
    throw new InputError('The page has not been built. Run npm run build.');
  });
  const files = paths.filter((path) => extname(path) !== '');
  return new Map(
    await Promise.all(
      files.map(async (path) => [`/${path.replaceAll(sep, '/')}`, await readFile(join(folder, path))] as const),
    ),
  );
}

function pageServer(files: ReadonlyMap<string, Buffer>): Server {
  return createServer(({ method, url = '/' }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else
      response
        .writeHead(200, {
          'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
          'Cache-Control': 'no-cache',
          'X-Content-Type-Options': 'nosniff',
        })
        .end(body);
  });
}

const addressOf = (port: number): string => `http://${LOOPBACK}:${port}/`;

/** Gives false if the port is in use. */
function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (code === 'EADDRINUSE') return resolve(false);
      const cause = code === 'EACCES' ? 'needs privileges' : `cannot be used (${message})`;
      reject(new InputError(`Port ${port} ${cause}. Choose another with --port.`));
    });
    server.listen(port, LOOPBACK, () => resolve(true));
  });
}

/** The browser keeps saved work by address, so moving to another port would seem to lose that work. */
async function explainBusyPort(port: number, ownPage: string): Promise<void> {
  const page = await pageAt(addressOf(port));
  if (!page?.includes('<title>Flyback</title>')) {
    const user = page === null ? 'a program that did not answer, perhaps a suspended Flyback' : 'another program';
    throw new InputError(
      `Port ${port} is already in use by ${user}. Stop that program, or choose another port with --port. ` +
        `The browser keeps separate work for each port, so work saved at ${addressOf(port)} will not be there. ${CARRY_OVER}`,
    );
  }
  process.stdout.write(`Flyback is already running at ${addressOf(port)}\n`);
  if (page !== ownPage) warn('That is another version. To use this one, stop it and run this again; your work stays.');
}

function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

async function serve(port: number): Promise<void> {
  const files = await readPage();
  const server = pageServer(files);
  if (!(await listen(server, port))) return explainBusyPort(port, String(files.get('/index.html')));
  process.stdout.write(`Flyback is at ${addressOf((server.address() as AddressInfo).port)}\n`);
  if (port === 0) warn(`The browser keeps separate work for each port, and this port changes each time. ${CARRY_OVER}`);
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InputError(`--port needs a number from 0 to 65535, not ${text}.`);
  return Number(text);
}

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve', { isDefault: true })
    .description('serve the page on this computer (the default)')
    .option('--port <n>', '0 for any free port', parsePort, DEFAULT_PORT);
  command.action(({ port }: { port: number }) => serve(port));
}
