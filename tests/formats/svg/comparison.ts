/** Compares the frame buffer that an SVG drawing gives with Chromium's own picture of it. */
import { PNG } from 'pngjs';
import { drawn } from '../../support/machines.ts';

/** Two pixels match if no channel differs by more than this many levels of 255. */
const LEVELS = 6;

/** Draws a program, and gives the part of the frame buffer that is inside the margin, top row first, as RGBA. */
export function ourPicture(program, size, margin) {
  const { frameBuffer, table } = drawn(program);
  const picture = new PNG(size);
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const colour = table.colourOf(frameBuffer.drawn[(margin + size.height - 1 - y) * frameBuffer.width + margin + x]);
      picture.data.writeUInt32BE(colour * 256 + 255, 4 * (y * size.width + x));
    }
  }
  return picture;
}

/** Shows the drawings in a grid on black, and cuts one screenshot into their pictures. */
export async function chromiumPictures(page, drawings, { width, height }) {
  const columns = Math.min(10, drawings.length);
  await page.setViewportSize({ width: columns * width, height: Math.ceil(drawings.length / columns) * height });
  const images = drawings.map((text) => {
    // A drawing with a size of its own is scaled to fit. One without takes the whole area, as it would a window.
    const fit = /\swidth=["'][\d.]+[a-z]*["']/.test(text.match(/<svg\b[^>]*>/)[0]) ? 'contain' : 'fill';
    const style = `float: left; width: ${width}px; height: ${height}px; object-fit: ${fit}`;
    return `<img style="${style}" src="data:image/svg+xml;base64,${Buffer.from(text).toString('base64')}">`;
  });
  await page.setContent(`<body style="margin: 0; background: black">${images.join('')}`);
  await page.evaluate(() => Promise.all([...document.images].map((image) => image.decode())));
  const grid = PNG.sync.read(await page.screenshot());
  return drawings.map((_, index) => {
    const picture = new PNG({ width, height });
    PNG.bitblt(grid, picture, (index % columns) * width, Math.floor(index / columns) * height, width, height);
    return picture;
  });
}

/** Whether each channel of a pixel lies within the range that the other picture has within `reach` pixels of it. */
function isMatched(picture, other, x, y, reach) {
  const { width, height } = picture;
  for (let channel = 0; channel < 3; channel++) {
    const value = picture.data[4 * (y * width + x) + channel];
    let [isAboveOne, isBelowOne] = [false, false];
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
        const near = other.data[4 * (row * width + column) + channel];
        isAboveOne ||= value >= near - LEVELS;
        isBelowOne ||= value <= near + LEVELS;
      }
    }
    if (!isAboveOne || !isBelowOne) return false;
  }
  return true;
}

/**
 * Counts the pixels at which either picture has something that the other lacks within `reach` pixels. Chromium smooths
 * its edges and a frame buffer does not, so a pixel may have any value between those of its neighbours in the other.
 */
export function differingPixels(one, other, reach) {
  let count = 0;
  for (let y = 0; y < one.height; y++) {
    for (let x = 0; x < one.width; x++) {
      const address = 4 * (y * one.width + x);
      if (one.data.readUInt32BE(address) === other.data.readUInt32BE(address)) continue;
      if (!isMatched(one, other, x, y, reach) || !isMatched(other, one, x, y, reach)) count++;
    }
  }
  return count;
}

/** Keeps only where a picture is lit, so that two fonts can be compared by where their letters are. */
export function silhouetteOf({ width, height, data }) {
  const picture = new PNG({ width, height });
  for (let address = 0; address < data.length; address += 4) {
    const isLit = Math.max(...data.subarray(address, address + 3)) > 40;
    picture.data.writeUInt32BE(isLit ? 0xffffffff : 0xff, address);
  }
  return picture;
}
