import { InputError } from '../../hardware/input-error.ts';
import type { Size } from '../../hardware/memory/shrink.ts';
import { exifOrientation } from './orientation.ts';
import { checkPictureSize, damaged, viewOf } from './picture-header.ts';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const EXIF_SEGMENT = 0xe1;
/** Baseline, extended and progressive. */
const COMMON_FRAMES = [0xc0, 0xc1, 0xc2];
/** Lossless, hierarchical and arithmetic-coded. */
const RARE_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

/** Each scan of a progressive file is a pass over the whole picture. Encoders write about ten. */
const MAX_JPEG_SCANS = 64;

interface JpegHeader extends Size {
  readonly orientation: number;
}

/** Walks the whole file without decoding it. Browsers show a file that is cut short as if nothing were wrong. */
export function parseJpegHeader(bytes: Uint8Array): JpegHeader {
  let size: Size | undefined;
  let orientation: number | undefined;
  let scans = 0;
  for (const [marker, data] of segmentsOf(bytes)) {
    if (RARE_FRAMES.includes(marker)) throw rareKind('lossless or arithmetic coding');
    if (COMMON_FRAMES.includes(marker)) {
      if (size) throw damaged('JPEG', 'it has two frame headers');
      size = parseFrame(data);
    }
    if (marker === EXIF_SEGMENT && String.fromCharCode(...data.subarray(0, 5)) === 'Exif\0') {
      orientation ??= exifOrientation(data.subarray(6));
    }
    if (marker === START_OF_SCAN && ++scans > MAX_JPEG_SCANS) throw rareKind(`more than ${MAX_JPEG_SCANS} scans`);
  }
  if (!size) throw damaged('JPEG', 'it has no frame header');
  if (scans === 0) throw damaged('JPEG', 'it has no pixel data');
  return { ...size, orientation: orientation ?? 1 };
}

function rareKind(feature: string): InputError {
  return new InputError(
    `The JPEG file uses ${feature}, which Flyback does not read. Save it as a PNG or a plain JPEG.`,
  );
}

function parseFrame(data: Uint8Array): Size {
  if (data.length < 6) throw damaged('JPEG', 'its frame header is too short');
  const size = { width: viewOf(data).getUint16(3), height: viewOf(data).getUint16(1) };
  checkPictureSize(size);
  if (data[0] !== 8) throw rareKind(`${data[0]}-bit samples`);
  return size;
}

function* segmentsOf(bytes: Uint8Array): Generator<[marker: number, data: Uint8Array]> {
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[++at];
    if (marker === END_OF_IMAGE) return;
    // A stuffed zero, a restart marker or padding: none has a length.
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8) || marker === 0xff) continue;
    const end = at + 1 + ((bytes[at + 1] << 8) | bytes[at + 2]);
    yield [marker, bytes.subarray(at + 3, end)];
    at = end;
  }
  throw damaged('JPEG', 'it is cut short');
}
