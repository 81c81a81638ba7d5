import { type Command, Option } from 'commander';
import { InputError } from '../../hardware/common/input-error.ts';
import { writePng } from '../formats/pictures/png-writer.ts';
import { renderMachine } from '../library/measure.ts';
import type { RenderOptions } from '../library/types.ts';
import { timeFlag } from './arguments.ts';
import { writeBytes } from './files.ts';
import { addMachineFlags, withMachine } from './machine-flags.ts';
import { outputFormatOf } from './output-format.ts';
import { type ClipFlags, parseSpeed, renderClip } from './render-clip.ts';

interface Flags extends ClipFlags {
  readonly output: string;
  readonly view: RenderOptions['view'];
  readonly exposure?: number;
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('photograph or film the screen, or write out the frame buffer')
    .argument('<file>', 'a program, a project, or a file to import; - for standard input')
    .requiredOption('-o, --output <file>', 'the PNG to write, or a .gif for a slow-motion clip')
    .addOption(new Option('--view <view>', 'what to show').choices(['screen', 'framebuffer']).default('screen'))
    .option('--at <time>', 'when, such as 8.3ms; without it, the steady picture', timeFlag('--at'))
    .option('--exposure <time>', 'how long the shutter is open; one frame by default', timeFlag('--exposure'))
    .optionsGroup('Clip:')
    .option('--duration <time>', 'the simulated time to film; one frame by default', timeFlag('--duration'))
    .option('--speed <ratio>', 'such as 1/200; by default the clip plays for 4 s', parseSpeed)
    .option('--ghost', 'show faintly what the beam has yet to draw');
  addMachineFlags(command).action(async (file: string, flags: Flags) => {
    const { output, view, at, exposure } = flags;
    const isClip = await isClipAsked(flags);
    if (view === 'framebuffer' && exposure !== undefined) {
      throw new InputError('--exposure is for --view screen: memory gives no light.');
    }
    const bytes = await withMachine(command, file, (machine) =>
      isClip ? renderClip(machine, flags) : writePng(renderMachine(machine, { view, atNs: at, exposureNs: exposure })),
    );
    await writeBytes(output, bytes);
  });
}

async function isClipAsked({ output, view, exposure, duration, speed, ghost }: Flags): Promise<boolean> {
  const hasClipFlags = [duration, speed, ghost].some((flag) => flag !== undefined);
  const isClip = (await outputFormatOf(output, hasClipFlags)) === 'gif';
  if (isClip && (view === 'framebuffer' || exposure !== undefined)) {
    throw new InputError('A clip shows the screen as an eye sees it, so it takes no --exposure or --view framebuffer.');
  }
  return isClip;
}
