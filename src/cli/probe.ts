import type { Command } from 'commander';
import { sampleMachine } from '../library/measure.ts';
import { parsePoint, timeFlag } from './arguments.ts';
import { addMachineFlags, withMachine } from './machine-flags.ts';
import { type Format, formatOption, jsonText, textTable } from './tables.ts';

interface Flags {
  readonly point: { x: number; y: number };
  readonly from: number;
  readonly to: number;
  readonly step: number;
  readonly format: Format;
}

export function addProbeCommand(program: Command): void {
  const command = program
    .command('probe')
    .description('hold a photodiode to one pixel; steady white averages 1')
    .argument('<file>', 'a program, a project, or a file to import; - for standard input')
    .requiredOption('--point <x,y>', 'the pixel, from the bottom left', parsePoint)
    .requiredOption('--from <time>', 'such as 0s', timeFlag('--from'))
    .requiredOption('--to <time>', 'such as 50ms', timeFlag('--to'))
    .requiredOption('--step <time>', 'the length of one sample, such as 250us', timeFlag('--step'))
    .addOption(formatOption());
  addMachineFlags(command).action(async (file: string, { point, from, to, step, format }: Flags) => {
    const samples = await withMachine(command, file, (machine) =>
      sampleMachine(machine, { ...point, fromNs: from, toNs: to, stepNs: step }),
    );
    const writers = {
      json: () => jsonText({ samples }),
      csv: () => `timeUs,light\n${samples.map(({ timeUs, light }) => `${timeUs},${light}\n`).join('')}`,
      text: () =>
        textTable([
          ['time (µs)', 'light'],
          ...samples.map(({ timeUs, light }) => [String(timeUs), light.toPrecision(5)]),
        ]),
    };
    process.stdout.write(writers[format]());
  });
}
