// Flyback has its own PNG reader, because pngjs needs Node's zlib, and both it and browsers drop a picture's indices.
// Gamma and colour profiles are ignored: samples are taken as sRGB.

import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import { Shrinker, type Size, shrink } from '../../../software/imaging/shrink.ts';
import { sizeToKeep, upright } from './orientation.ts';
import { damaged, type PictureOptions } from './picture-header.ts';
import { type PngFile, parsePng } from './png-file.ts';
import { type RowPlace, rowsOf } from './png-rows.ts';

export function readPng(bytes: Uint8Array, { screen, onProgress }: PictureOptions = {}): Picture {
  const file = parsePng(bytes);
  const size = sizeToKeep(file, file.orientation, screen);
  const shrinkAsRead = size.width * size.height < file.width * file.height && !file.isInterlaced;
  const picture = shrinkAsRead ? readShrunk(file, size, onProgress) : shrink(readWhole(file, onProgress), size);
  return upright(picture, file.orientation);
}

function readWhole(file: PngFile, onProgress: PictureOptions['onProgress']): Picture {
  const picture = blankPicture(file.width, file.height);
  const indices = new Uint8Array(file.isIndexed ? file.width * file.height : 0);
  for (const [row, place] of rowsOf(file, onProgress)) {
    const samples = samplesOf(row, file.depth);
    const start = place.y * file.width;
    paintRow(file, samples, place, picture.rgba.subarray(4 * start));
    if (!file.isIndexed) continue;
    for (let i = 0; i < place.count; i++) indices[start + place.firstX + i * place.stepX] = samples[i];
  }
  return file.isIndexed ? { ...picture, indexed: { palette: file.palette, indices } } : picture;
}

function readShrunk(file: PngFile, size: Size, onProgress: PictureOptions['onProgress']): Picture {
  const shrinker = new Shrinker(file, size);
  const rgba = new Uint8ClampedArray(4 * file.width);
  for (const [row, place] of rowsOf(file, onProgress)) {
    paintRow(file, samplesOf(row, file.depth), place, rgba);
    shrinker.addRow(rgba);
  }
  return shrinker.picture;
}

type Samples = Uint8Array | Uint16Array;

function samplesOf(row: Uint8Array, depth: number): Samples {
  if (depth === 8) return row;
  const samples = new Uint16Array((8 * row.length) / depth);
  const mask = 2 ** depth - 1;
  for (let i = 0, bit = 0; i < samples.length; i++, bit += depth) {
    const byte = row[bit >> 3];
    samples[i] = depth === 16 ? (byte << 8) | row[2 * i + 1] : (byte >> (8 - depth - (bit & 7))) & mask;
  }
  return samples;
}

function paintRow(file: PngFile, samples: Samples, place: RowPlace, rgba: Uint8ClampedArray): void {
  if (file.isIndexed) paintIndices(file, samples, place, rgba);
  else paintLevels(file, samples, place, rgba);
}

function paintIndices({ palette }: PngFile, indices: Samples, place: RowPlace, rgba: Uint8ClampedArray): void {
  for (let i = 0, to = 4 * place.firstX; i < place.count; i++, to += 4 * place.stepX) {
    if (indices[i] >= palette.length) {
      throw damaged('PNG', `a pixel has index ${indices[i]}, and the palette ends at ${palette.length - 1}`);
    }
    const colour = palette[indices[i]];
    rgba[to] = redOf(colour);
    rgba[to + 1] = greenOf(colour);
    rgba[to + 2] = blueOf(colour);
    rgba[to + 3] = 255;
  }
}

function paintLevels(file: PngFile, samples: Samples, place: RowPlace, rgba: Uint8ClampedArray): void {
  const top = 2 ** file.depth - 1;
  const hasAlpha = file.samples % 2 === 0;
  // A grey pixel gives its one sample to all three guns.
  const gunStep = file.samples >= 3 ? 1 : 0;
  const [clearRed, clearGreen = clearRed, clearBlue = clearRed] = file.transparent ?? [-1];
  for (let i = 0, to = 4 * place.firstX; i < place.count; i++, to += 4 * place.stepX) {
    const from = i * file.samples;
    const red = samples[from];
    const green = samples[from + gunStep];
    const blue = samples[from + 2 * gunStep];
    const isClear = red === clearRed && green === clearGreen && blue === clearBlue;
    const alpha = isClear ? 0 : hasAlpha ? samples[from + file.samples - 1] : top;
    const scale = (255 * alpha) / (top * top);
    rgba[to] = red * scale;
    rgba[to + 1] = green * scale;
    rgba[to + 2] = blue * scale;
    rgba[to + 3] = 255;
  }
}
