import { expose } from 'comlink';
import { InputError } from '../../../hardware/common/input-error.ts';
import { type Opened, type OpenOptions, openFile } from '../../formats/open.ts';

async function read(
  file: File,
  screen: OpenOptions['screen'],
  readPicture: OpenOptions['readPicture'],
): Promise<Opened> {
  try {
    return await openFile(new Uint8Array(await file.arrayBuffer()), file.name, { screen, readPicture });
  } catch (error) {
    // Only an error's name and message leave a worker.
    throw error instanceof InputError && error.place
      ? new InputError(`Line ${error.place.line}: ${error.message}`)
      : error;
  }
}

export type Reader = typeof read;

expose(read);
