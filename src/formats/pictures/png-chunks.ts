import { damaged, viewOf } from './picture-header.ts';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a] as const;

/** Each chunk has a length, a type and a checksum, of four bytes each. */
export const CHUNK_OVERHEAD_BYTES = 12;

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_OF_BYTE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

/** The pixels depend on these chunks. Damage to any other does not matter. */
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];

/**
 * Yields every chunk before IEND. A file that only lacks its IEND is accepted, since its pixels show whether it is
 * whole.
 */
export function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  if (PNG_SIGNATURE.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw damaged('PNG', 'its signature is wrong, as happens when a file is sent as text');
  }
  const view = viewOf(bytes);
  for (let start: number = PNG_SIGNATURE.length; start + CHUNK_OVERHEAD_BYTES <= bytes.length; ) {
    const end = start + view.getUint32(start) + CHUNK_OVERHEAD_BYTES;
    const type = String.fromCharCode(bytes[start + 4], bytes[start + 5], bytes[start + 6], bytes[start + 7]);
    if (type === 'IEND') return;
    if (NEEDED.includes(type)) {
      if (end > bytes.length) throw damaged('PNG', `it is cut short in its ${type} chunk`);
      if (crc32(bytes.subarray(start + 4, end - 4)) !== view.getUint32(end - 4)) {
        throw damaged('PNG', `its ${type} chunk fails its checksum`);
      }
    }
    yield { type, data: bytes.subarray(start + 8, end - 4) };
    start = end;
  }
}
