import type { Command } from 'commander';
import { powerOn } from '../../hardware/experiment.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Report } from '../../hardware/report.ts';
import { reportMachine } from '../measure.ts';
import { addMachineFlags, withMachine } from './machine-flags.ts';
import { type Format, formatOption, jsonText, textTable } from './tables.ts';

const LABELS: Readonly<Record<string, readonly [label: string, unit: string]>> = {
  refreshHz: ['Refresh', 'Hz'],
  lineRateHz: ['Line rate', 'Hz'],
  pixelClockHz: ['Pixel clock', 'Hz'],
  pixelTimeNs: ['Time a pixel', 'ns'],
  blankingFraction: ['Share of time blanked', ''],
  frameBufferBytes: ['Frame buffer', 'bytes'],
  lutBytes: ['Lookup table', 'bytes'],
  simultaneousColors: ['Colours at once', ''],
  paletteColors: ['Colours in all', ''],
  displayListBytes: ['Display list', 'bytes'],
  passTimeUs: ['One run of the list', 'µs'],
  hostBusyFraction: ['Share of time the host is busy', ''],
  fusionHz: ['Flicker fusion (an estimate)', 'Hz'],
  verdict: ['Verdict', ''],
};

/** With no file there is no list to measure, and flicker is judged on full white. */
function reportWithoutList(machine: Machine): Report {
  const { passTimeUs: _time, displayListBytes: _bytes, ...report } = reportMachine(machine);
  const { refresh, display } = machine.settings;
  if (machine.display.tube.kind === 'storage') return report;
  const settings = {
    ...machine.settings,
    display: 'raster' as const,
    refresh: display === 'vector' ? (report.refreshHz ?? refresh) : refresh,
  };
  const white = powerOn({ program: 'LUT 1, 255, 255, 255\nCOLOR WHITE\nFILLRECT 0, 0, WIDTH, HEIGHT', settings });
  return { ...report, flicker: reportMachine(white).flicker };
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('give a machine’s timing, memory and flicker')
    .argument('[file]', 'a program, a project, or a file to import; - for standard input')
    .addOption(formatOption());
  addMachineFlags(command).action(async (file: string | undefined, { format }: { format: Format }) => {
    const report = await withMachine(command, file, file === undefined ? reportWithoutList : reportMachine);
    const { flicker, ...figures } = report;
    const rows = Object.entries({ ...figures, ...flicker });
    const writers = {
      json: () => jsonText(report),
      csv: () => `${rows.map(([name]) => name).join(',')}\n${rows.map(([, value]) => value).join(',')}\n`,
      text: () =>
        textTable(rows.map(([name, value]) => [LABELS[name][0], `${value.toLocaleString('en')} ${LABELS[name][1]}`])),
    };
    process.stdout.write(writers[format]());
  });
}
