import { blankPicture, type Picture, wordsOf } from '../../hardware/common/picture.ts';

const LEAST_SCREEN_WIDTH = 640;

/** Stretches a raster's picture to the screen's shape, and enlarges a small one. No pixel is lost. */
export function inProportion(picture: Picture, aspect: number): Picture {
  const least = Math.max(picture.width, picture.height * aspect);
  const zoom = Math.max(1, Math.floor((LEAST_SCREEN_WIDTH * Math.min(1, aspect)) / least));
  const stretched = blankPicture(Math.round(zoom * least), Math.round((zoom * least) / aspect));
  const [from, to] = [wordsOf(picture), wordsOf(stretched)];
  for (let y = 0; y < stretched.height; y++) {
    const row = Math.floor(((y + 0.5) * picture.height) / stretched.height) * picture.width;
    for (let x = 0; x < stretched.width; x++) {
      to[y * stretched.width + x] = from[row + Math.floor(((x + 0.5) * picture.width) / stretched.width)];
    }
  }
  return stretched;
}
