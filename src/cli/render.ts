import { type Command, Option } from 'commander';
import { InputError } from '../../hardware/input-error.ts';
import { writePng } from '../formats/png-writer.ts';
import { type RenderOptions, renderMachine } from '../measure.ts';
import { timeFlag } from './arguments.ts';
import { writeBytes } from './files.ts';
import { addMachineFlags, withMachine } from './machine-flags.ts';

interface Flags {
  readonly output: string;
  readonly view: RenderOptions['view'];
  readonly at?: number;
  readonly exposure?: number;
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('photograph the screen, or write out the frame buffer')
    .argument('<file>', 'a program, a project, or a file to import; - for standard input')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .addOption(new Option('--view <view>', 'what to show').choices(['screen', 'framebuffer']).default('screen'))
    .option('--at <time>', 'when, such as 8.3ms; without it, the steady picture', timeFlag('--at'))
    .option('--exposure <time>', 'how long the shutter is open; one frame by default', timeFlag('--exposure'));
  addMachineFlags(command).action(async (file: string, { output, view, at, exposure }: Flags) => {
    if (view === 'framebuffer' && exposure !== undefined) {
      throw new InputError('--exposure is for --view screen: memory gives no light.');
    }
    const picture = await withMachine(command, file, (machine) =>
      renderMachine(machine, { view, atNs: at, exposureNs: exposure }),
    );
    await writeBytes(output, writePng(picture));
  });
}
