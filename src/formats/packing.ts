// Bytes are packed as text with gzip, whose checksum detects damage, and then with URL-safe base64.
import { InputError } from '../../hardware/common/input-error.ts';
import { damaged } from './project-schema.ts';

type Bytes = Uint8Array<ArrayBuffer>;

export async function pack(bytes: Bytes): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'));
  return toBase64(new Uint8Array(await new Response(stream).arrayBuffer()));
}

/** Unpacks the parts of one file, and stops as soon as they pass `mostBytes` in all. */
export class Unpacker {
  private unpackedBytes = 0;

  constructor(
    private readonly what: string,
    private readonly mostBytes: number,
  ) {}

  unpack(text: string): Promise<Bytes> {
    if (/[^\w-]/.test(text) || text.length % 4 === 1) throw this.damage();
    return this.unzip(fromBase64(text));
  }

  async unzip(zipped: Bytes): Promise<Bytes> {
    const chunks: Bytes[] = [];
    try {
      const reader = inSlices(zipped).pipeThrough(new DecompressionStream('gzip')).getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        chunks.push(next.value);
        this.unpackedBytes += next.value.length;
        if (this.unpackedBytes > this.mostBytes) await reader.cancel();
      }
    } catch {
      if (this.unpackedBytes <= this.mostBytes) throw this.damage();
    }
    if (this.unpackedBytes > this.mostBytes) {
      throw new InputError(`This ${this.what} is too large: it unpacks to more than ${this.mostBytes / 2 ** 20} MB.`);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }

  private damage(): InputError {
    return damaged(this.what, 'part of it is missing or changed');
  }
}

const SLICE_BYTES = 8192;

/** A browser inflates all that it is given at once, and data can grow a thousandfold, so it is given small slices. */
function inSlices(bytes: Bytes): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(start, start + SLICE_BYTES));
      start += SLICE_BYTES;
    },
  });
}

function toBase64(bytes: Bytes): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(start, start + SLICE_BYTES));
  }
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
