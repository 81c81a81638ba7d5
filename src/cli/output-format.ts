/** Chooses between the two formats that `render` writes, from the output's name. */
import { extname } from 'node:path';
import { InputError } from '../../hardware/common/input-error.ts';
import { isDeviceOrPipe } from './files.ts';

/** This matches an ending that looks like a format's. Those of `frame.001` and of mktemp's `tmp.Xk3fQ9aBcD` do not. */
const FORMAT_ENDING = /^\.([a-z][a-z\d]{0,4}|3gp|flyback)$/;
/** These endings mark a file that will be renamed, and say nothing about its format. */
const TEMPORARY_ENDINGS = ['.tmp', '.temp', '.part'];
const VIDEO_ENDINGS = ['.mp4', '.m4v', '.webm', '.mov', '.avi', '.mkv', '.mpg', '.mpeg', '.wmv', '.3gp'];

/** Throws if the name's ending belongs to a format that would not be written. */
export async function outputFormatOf(path: string, hasClipFlags: boolean): Promise<'png' | 'gif'> {
  const ending = extname(path).toLowerCase();
  if (/\.gif$/i.test(path)) return 'gif';
  const namesFormat = FORMAT_ENDING.test(ending) && !TEMPORARY_ENDINGS.includes(ending);
  if (ending === '.png' && hasClipFlags) throw clipRefusal();
  if (ending === '.png' || !namesFormat || (await isDeviceOrPipe(path))) return hasClipFlags ? 'gif' : 'png';
  if (hasClipFlags || VIDEO_ENDINGS.includes(ending)) throw clipRefusal();
  throw new InputError(
    `Flyback does not write ${ending} files. Give -o a name that ends in .png, or in .gif for a clip.`,
  );
}

function clipRefusal(): InputError {
  return new InputError('A clip is written as a GIF. Give -o a name that ends in .gif.');
}
