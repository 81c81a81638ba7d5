/** A phone's photo, from the choice of its file until the built page has drawn it on the tube. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packRgb } from '../../hardware/common/colour.ts';
import { randomAt } from '../../hardware/common/random.ts';
import { builtInPicture } from '../../software/imaging/pictures/built-in.ts';
import { startSite } from '../browser/site.ts';
import { exifOf, jpegOf, pictureOf } from '../formats/picture-samples.ts';
import { type Case, median } from './measure.ts';

const [WIDTH, HEIGHT] = [4032, 3024];
const SCALE = 4;
const RUNS = 3;
/** Held upright, so that it leaves the sides of the tube black. */
const PORTRAIT = 6;

/** A sensor's noise gives the file the size of a real one, which is what a decoder's time goes by. */
function photo() {
  const { width, rgba } = builtInPicture('spheres', { width: WIDTH / SCALE, height: HEIGHT / SCALE }, 4 / 3);
  const picture = pictureOf(WIDTH, HEIGHT, (x, y) => {
    const at = 4 * (Math.floor(y / SCALE) * width + Math.floor(x / SCALE));
    const noise = 24 * randomAt(y * WIDTH + x);
    return packRgb(0.9 * rgba[at] + noise, 0.9 * rgba[at + 1] + noise, 0.9 * rgba[at + 2] + noise);
  });
  return jpegOf(picture, exifOf(PORTRAIT));
}

/** Runs in the page. The opening picture is lit from edge to edge, and the photo only in the middle. */
function tubeShows(wanted) {
  const tube = document.querySelector('.picture canvas');
  if (!tube) return false;
  const context = new OffscreenCanvas(20, 3).getContext('2d');
  context.drawImage(tube, 0, 0, 20, 3);
  const [side, middle] = [1, 10].map((x) => context.getImageData(x, 1, 1, 1).data[0] > 30);
  return middle && side === (wanted === 'opening');
}

async function secondsToShow(site, file) {
  const page = await site.open('?renderer=canvas#colour');
  await page.waitForFunction(tubeShows, 'opening');
  await page.getByLabel('Floyd–Steinberg').check();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Open your own').click()]);
  const startMs = performance.now();
  await chooser.setFiles(file);
  await page.waitForFunction(tubeShows, 'photo', { polling: 25 });
  const seconds = (performance.now() - startMs) / 1000;
  await site.closePages();
  return seconds;
}

export const cases: Case[] = [
  {
    name: 'photo',
    title: 'A 12-megapixel JPEG, opened in Chromium and dithered to 8 planes at 640x480',
    needsPage: true,
    async measure() {
      const folder = mkdtempSync(join(tmpdir(), 'flyback-photo-'));
      const site = await startSite();
      try {
        const [file, bytes] = [join(folder, 'photo.jpg'), photo()];
        writeFileSync(file, bytes);
        const seconds = [];
        for (let run = 0; run < RUNS; run++) seconds.push(await secondsToShow(site, file));
        const label = `from choosing the ${(bytes.length / 1e6).toFixed(1)} MB file to light on the tube`;
        return [{ label, value: median(seconds), unit: 's', atMost: 3 }];
      } finally {
        await site.stop();
        rmSync(folder, { recursive: true });
      }
    },
  },
];
