import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { InputError } from '../../hardware/common/input-error.ts';

const MAX_FILE_BYTES = 256 * 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function fileError(verb: string, path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
}

/** Returns whether a write failed because the other end of a pipe or a socket was closed. Windows calls that EOF. */
export function isReaderGone(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '');
}

export async function isDeviceOrPipe(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => null);
  return found !== null && !found.isFile() && !found.isDirectory();
}

export const nameOf = (path: string): string => (path === '-' ? '<stdin>' : path);

/** The path `-` stands for standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError('read', nameOf(path), error);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

/**
 * Writes a temporary file and renames it, so that a failure leaves no partial file. The path `-` is standard output.
 */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  if (path === '-') {
    process.stdout.write(bytes);
    return;
  }
  const target = await realpath(path).catch(() => path);
  const partial = `${target}.${randomUUID().slice(0, 8)}.part`;
  try {
    // A device or a pipe must be written to, not replaced.
    if ((await stat(target).catch(() => null))?.isFile() === false) return await writeFile(path, bytes);
    await writeFile(partial, bytes);
    await rename(partial, target);
  } catch (error) {
    if (isReaderGone(error)) return;
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}

/** Puts a file's name, and the place in it if there is one, before the message of an InputError. */
export function located(path: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const place = error.place ? `:${error.place.line}:${error.place.column}` : '';
  return new InputError(`${nameOf(path)}${place}: ${error.message}`);
}
