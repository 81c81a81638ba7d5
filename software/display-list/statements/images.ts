import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { didYouMean } from '../../../hardware/common/suggest.ts';
import { ImageJob } from '../../../hardware/drawing/rasterizer/image-job.ts';
import type { Machine } from '../../../hardware/machine.ts';
import { givenPalette } from '../../../hardware/memory/palettes.ts';
import { fitPicture } from '../../imaging/fit-picture.ts';
import { BUILT_IN_PICTURES, builtInPicture } from '../../imaging/pictures/built-in.ts';
import type { Statement } from '../statement.ts';

function pictureNamed({ assets, mode }: Machine, name: string): Picture {
  if (Object.hasOwn(assets.pictures, name)) return assets.pictures[name];
  const builtIn = builtInPicture(name.toLowerCase(), mode, mode.aspect);
  if (builtIn) return builtIn;
  const known = [...Object.keys(assets.pictures), ...BUILT_IN_PICTURES];
  const advice = didYouMean(name, known) || ` Open one, or use ${BUILT_IN_PICTURES.join(', ')}.`;
  throw new InputError(`There is no picture called ${name.slice(0, 40)}.${advice}`);
}

export const IMAGE_STATEMENTS: readonly Statement[] = [
  {
    name: 'IMAGE',
    forms: ['"name"'],
    help: `Fills the screen with an opened picture or a built-in one (${BUILT_IN_PICTURES.join(', ')}), and loads the table to suit.`,
    run(machine, _, { strings: [name] }) {
      const { display, processor, table, mode, settings } = machine;
      if (display.kind === 'vector') {
        processor.warn('A vector display has no pixels, so it cannot show an image.');
        return undefined;
      }
      const { planes, lutBits, dither } = settings;
      const palette = givenPalette(settings);
      const target = { width: mode.width, height: mode.height, planes, lutBits, dither, palette };
      const fitted = fitPicture(pictureNamed(machine, name), target);
      if (!table.isDirect) {
        const ink = table.colourOf(processor.registers.colour);
        display.scanBefore(processor.nowNs);
        for (const [entry, colour] of fitted.palette.entries()) table.set(entry, colour);
        // The drawing colour's old entry now holds something else.
        if (table.colourOf(processor.registers.colour) !== ink) processor.registers.colour = table.nearest(ink);
      }
      return new ImageJob(
        fitted,
        machine.frameBuffer,
        processor.registers.operation,
        processor.line,
        machine.pixelWriteNs,
      );
    },
  },
];
