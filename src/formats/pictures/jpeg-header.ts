import { InputError } from '../../../hardware/common/input-error.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import { latin1Of } from '../text.ts';
import { exifOrientation } from './orientation.ts';
import { checkPictureSize, damaged, viewOf } from './picture-header.ts';

/** The segments from `jfif` upward are metadata, and hold no pixels. */
export const MARKERS = {
  huffmanTables: 0xc4,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  jfif: 0xe0,
  exif: 0xe1,
  adobe: 0xee,
};
/** These markers begin baseline, extended and progressive frames. */
const COMMON_FRAMES = [0xc0, 0xc1, 0xc2];
/** These markers begin lossless, hierarchical and arithmetic-coded frames. */
const RARE_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

/** Each scan of a progressive file is a pass over the whole picture. Encoders write about ten. */
const MAX_JPEG_SCANS = 64;
/** A camera's metadata fills some tens of segments. The largest allowed file holds about a thousand full ones. */
const MAX_JPEG_SEGMENTS = 10_000;

export interface JpegHeader extends Size {
  readonly orientation: number;
  /** This is true if the first three components are Y, Cb and Cr, and not the guns or the inks themselves. */
  readonly isLumaChroma: boolean;
}

export interface Segment {
  readonly marker: number;
  readonly data: Uint8Array;
  /** These coded pixels follow a scan's header. */
  readonly scan?: Uint8Array;
}

interface Frame extends Size {
  /** Each character is the byte that names one component. */
  readonly componentNames: string;
}

interface Metadata {
  orientation?: number;
  isJfif?: boolean;
  adobeTransform?: number;
}

/** Walks the whole file without decoding it. Browsers show a file that is cut short as if nothing were wrong. */
export function parseJpegHeader(bytes: Uint8Array): JpegHeader {
  let frame: Frame | undefined;
  const metadata: Metadata = {};
  let scans = 0;
  let segments = 0;
  for (const { marker, data } of segmentsOf(bytes)) {
    if (++segments > MAX_JPEG_SEGMENTS) throw rareKind(`more than ${MAX_JPEG_SEGMENTS} segments`);
    if (RARE_FRAMES.includes(marker)) throw rareKind('lossless or arithmetic coding');
    if (COMMON_FRAMES.includes(marker)) {
      if (frame) throw damaged('JPEG', 'it has two frame headers');
      frame = parseFrame(data);
    }
    if (marker >= MARKERS.jfif) readMetadata(marker, data, metadata);
    if (marker === MARKERS.startOfScan && ++scans > MAX_JPEG_SCANS) throw rareKind(`more than ${MAX_JPEG_SCANS} scans`);
  }
  if (!frame) throw damaged('JPEG', 'it has no frame header');
  if (scans === 0) throw damaged('JPEG', 'it has no pixel data');
  const { width, height } = frame;
  return { width, height, orientation: metadata.orientation ?? 1, isLumaChroma: isLumaChroma(frame, metadata) };
}

function readMetadata(marker: number, data: Uint8Array, metadata: Metadata): void {
  const identifier = latin1Of(data, 5);
  if (marker === MARKERS.exif && identifier === 'Exif\0') metadata.orientation ??= exifOrientation(data.subarray(6));
  if (marker === MARKERS.jfif && identifier === 'JFIF\0') metadata.isJfif = true;
  if (marker === MARKERS.adobe && identifier === 'Adobe') metadata.adobeTransform = data[11];
}

/** The standard leaves the colour space open. This weighs the clues in libjpeg's order, and so agrees with browsers. */
function isLumaChroma({ componentNames }: Frame, { isJfif, adobeTransform }: Metadata): boolean {
  if (componentNames.length === 4) return Boolean(adobeTransform);
  if (isJfif) return true;
  return adobeTransform === undefined ? componentNames !== 'RGB' : adobeTransform !== 0;
}

function rareKind(feature: string): InputError {
  return new InputError(
    `The JPEG file uses ${feature}, which Flyback does not read. Save it as a PNG or a plain JPEG.`,
  );
}

function parseFrame(data: Uint8Array): Frame {
  if (data.length < 6) throw damaged('JPEG', 'its frame header is too short');
  const size = { width: viewOf(data).getUint16(3), height: viewOf(data).getUint16(1) };
  checkPictureSize(size);
  if (data[0] !== 8) throw rareKind(`${data[0]}-bit samples`);
  const count = data[5];
  if (![1, 3, 4].includes(count)) throw rareKind(`${count} components a pixel`);
  const names = Array.from({ length: count }, (_, component) => data[6 + 3 * component]);
  return { ...size, componentNames: String.fromCharCode(...names) };
}

/** Bytes between segments are passed over. */
export function* segmentsOf(bytes: Uint8Array): Generator<Segment> {
  for (let at = nextMarker(bytes, 2); bytes[at + 1] !== MARKERS.endOfImage; ) {
    const marker = bytes[at + 1];
    const end = at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    const next = nextMarker(bytes, end);
    const data = bytes.subarray(at + 4, end);
    yield marker === MARKERS.startOfScan ? { marker, data, scan: bytes.subarray(end, next) } : { marker, data };
    at = next;
  }
}

/** Returns the offset of the next marker that begins a segment or ends the picture. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    // A stuffed zero, a restart marker and a fill byte do not begin a segment.
    if (marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > MARKERS.startOfImage)) return at;
  }
  throw damaged('JPEG', 'it is cut short');
}
