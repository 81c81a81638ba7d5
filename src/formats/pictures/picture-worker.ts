import { expose, transfer } from 'comlink';
import type { Picture } from '../../../hardware/common/picture.ts';
import { readPictureInBrowser } from './picture-in-browser.ts';

async function read(bytes: Uint8Array, onProgress: (share: number) => void): Promise<Picture> {
  let reported = 0;
  const picture = await readPictureInBrowser(bytes, {
    onProgress(share) {
      if (share < reported + 0.02) return;
      reported = share;
      onProgress(share);
    },
  });
  return transfer(picture, [picture.rgba.buffer]);
}

export type ReadInWorker = typeof read;

expose(read);
