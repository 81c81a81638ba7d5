import { packRgb } from '../../../hardware/common/colour.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { exifOrientation } from './orientation.ts';
import { checkPictureSize, damaged, viewOf } from './picture-header.ts';
import { chunksOf } from './png-chunks.ts';

interface PngHeader extends Size {
  /** `depth` counts the bits in a sample, and `samples` the samples in a pixel. */
  readonly depth: number;
  readonly samples: number;
  readonly isIndexed: boolean;
  readonly isInterlaced: boolean;
}

/** This is a parsed PNG, whose pixels are still compressed. */
export interface PngFile extends PngHeader {
  /** The colours are already blended with black by their alpha. The list is empty unless the picture is indexed. */
  readonly palette: readonly Rgb[];
  /** These are the samples of the one colour that is transparent, if there is one. */
  readonly transparent?: readonly number[];
  readonly orientation: number;
  readonly packed: Uint8Array;
}

const INDEXED = 3;

const COLOUR_TYPES: Record<number, { samples: number; depths: number[] } | undefined> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  [INDEXED]: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};

export function parsePng(bytes: Uint8Array): PngFile {
  let header: PngHeader | undefined;
  const extras: Partial<Record<string, Uint8Array>> = {};
  const packed = new Uint8Array(bytes.length);
  let packedLength = 0;
  for (const { type, data } of chunksOf(bytes)) {
    if (type === 'IHDR') header ??= parseHeader(data);
    if (type === 'PLTE' || type === 'tRNS' || type === 'eXIf') extras[type] = data;
    if (type !== 'IDAT') continue;
    packed.set(data, packedLength);
    packedLength += data.length;
  }
  if (!header) throw damaged('PNG', 'it has no header');
  if (packedLength === 0) throw damaged('PNG', 'it has no pixel data');
  return {
    ...header,
    palette: header.isIndexed ? parsePalette(extras.PLTE, extras.tRNS) : [],
    transparent: transparentSamples(header, extras.tRNS),
    orientation: extras.eXIf ? exifOrientation(extras.eXIf) : 1,
    packed: packed.subarray(0, packedLength),
  };
}

function parseHeader(data: Uint8Array): PngHeader {
  if (data.length !== 13) throw damaged('PNG', 'its header has the wrong length');
  const size = { width: viewOf(data).getUint32(0), height: viewOf(data).getUint32(4) };
  checkPictureSize(size);
  const [depth, colourType, compression, filtering, interlacing] = data.subarray(8);
  const kind = COLOUR_TYPES[colourType];
  if (!kind?.depths.includes(depth)) throw damaged('PNG', `there is no colour type ${colourType} of ${depth} bits`);
  if (compression > 0 || filtering > 0 || interlacing > 1) throw damaged('PNG', 'its header names an unknown method');
  return { ...size, depth, samples: kind.samples, isIndexed: colourType === INDEXED, isInterlaced: interlacing === 1 };
}

function parsePalette(guns: Uint8Array | undefined, alphas: Uint8Array | undefined): Rgb[] {
  if (!guns || guns.length < 3) throw damaged('PNG', 'it is indexed but has no palette');
  return Array.from({ length: Math.min(256, Math.floor(guns.length / 3)) }, (_, entry) => {
    const overBlack = (gun: number): number => Math.round((guns[3 * entry + gun] * (alphas?.[entry] ?? 255)) / 255);
    return packRgb(overBlack(0), overBlack(1), overBlack(2));
  });
}

function transparentSamples({ isIndexed, samples }: PngHeader, data: Uint8Array | undefined): number[] | undefined {
  if (isIndexed || data?.length !== 2 * samples) return undefined;
  return Array.from({ length: samples }, (_, sample) => viewOf(data).getUint16(2 * sample));
}
