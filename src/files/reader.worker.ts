import { expose } from 'comlink';
import { type Opened, type OpenOptions, openFile } from '../formats/open.ts';

async function read(
  file: File,
  screen: OpenOptions['screen'],
  readPicture: OpenOptions['readPicture'],
): Promise<Opened> {
  return openFile(new Uint8Array(await file.arrayBuffer()), file.name, { screen, readPicture });
}

export type Reader = typeof read;

expose(read);
