import type { FittedPicture } from '../../../hardware/bus/commands.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { didYouMean } from '../../../hardware/common/suggest.ts';
import { givenPalette } from '../../../hardware/memory/palettes.ts';
import type { DisplayProcessor } from '../../../hardware/processor/display-processor.ts';
import { fitPicture } from '../../imaging/fit-picture.ts';
import { BUILT_IN_PICTURES, builtInPicture } from '../../imaging/pictures/built-in.ts';
import type { Statement } from '../statement.ts';

function pictureNamed({ assets, drawing: { mode } }: DisplayProcessor, name: string): Picture {
  if (Object.hasOwn(assets.pictures, name)) return assets.pictures[name];
  const builtIn = builtInPicture(name.toLowerCase(), mode, mode.aspect);
  if (builtIn) return builtIn;
  const known = [...Object.keys(assets.pictures), ...BUILT_IN_PICTURES];
  const advice = didYouMean(name, known) || ` Open one, or use ${BUILT_IN_PICTURES.join(', ')}.`;
  throw new InputError(`There is no picture called ${name.slice(0, 40)}.${advice}`);
}

function fitted(processor: DisplayProcessor, name: string): FittedPicture {
  const { mode, table, settings } = processor.drawing;
  const { planes, bitsPerGun: lutBits } = table;
  const palette = givenPalette({ palette: settings.palette, planes });
  const target = { width: mode.width, height: mode.height, planes, lutBits, dither: settings.dither, palette };
  return fitPicture(pictureNamed(processor, name), target);
}

export const IMAGE_STATEMENTS: readonly Statement[] = [
  {
    name: 'IMAGE',
    forms: ['"name"'],
    help: `Fills the screen with an opened picture or a built-in one (${BUILT_IN_PICTURES.join(', ')}), and loads the table to suit.`,
    run(processor, _, { strings: [name] }) {
      return processor.command({
        kind: 'image',
        picture: processor.drawing.hasPixels ? fitted(processor, name) : null,
      });
    },
  },
];
