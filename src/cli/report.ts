import { type Command, Option } from 'commander';
import { InputError, orRefusal } from '../../hardware/common/input-error.ts';
import type { Nanoseconds } from '../../hardware/common/units.ts';
import type { Report } from '../../hardware/instruments/report-fields.ts';
import type { Machine } from '../../hardware/machine.ts';
import { powerOn } from '../../software/experiment.ts';
import { type GivenRetrace, type TimingCalculation, timingCalculations } from '../exercises/timing-calculations.ts';
import { reportMachine } from '../library/measure.ts';
import { timeFlag } from './arguments.ts';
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
  displayFileBytes: ['Display file', 'bytes'],
  passTimeUs: ['One run of the list', 'µs'],
  hostBusyFraction: ['Share of time the host is busy', ''],
  fusionHz: ['Flicker fusion (an estimate)', 'Hz'],
  verdict: ['Verdict', ''],
};

/** With no file there is no list to measure, and flicker is judged on full white. */
function reportWithoutList(machine: Machine): Report {
  const { passTimeUs: _time, displayListBytes: _list, displayFileBytes: _file, ...report } = reportMachine(machine);
  const { refresh, display } = machine.settings;
  if (!machine.display.isRefreshed) return report;
  const settings = {
    ...machine.settings,
    display: 'raster' as const,
    refresh: display === 'vector' ? (report.refreshHz ?? refresh) : refresh,
  };
  const white = powerOn({ program: 'LUT 1, 255, 255, 255\nCOLOR WHITE\nFILLRECT 0, 0, WIDTH, HEIGHT', settings });
  return { ...report, flicker: reportMachine(white).flicker };
}

interface Flags {
  readonly format: Format;
  /** The flag --no-retrace makes this false. */
  readonly retrace: boolean;
  readonly hRetrace?: GivenRetrace;
  readonly vRetrace?: GivenRetrace;
  readonly bitsPerPixel?: number;
  readonly accessTime?: Nanoseconds;
}

/** Returns a parser for a retrace, which is a time or a percentage. */
function retraceFlag(flag: string, direction: 'horizontal' | 'vertical'): (text: string) => GivenRetrace {
  return (text) => {
    const percent = /^\s*(\d+\.?\d*|\.\d+)\s*%\s*$/.exec(text)?.[1];
    if (percent) return { [`${direction}Share`]: Number(percent) / 100 };
    const time = orRefusal(() => timeFlag(flag)(text));
    if (typeof time === 'number') return { [`${direction}Ns`]: time };
    throw new InputError(`${flag} needs a time with its unit, or a percentage, such as 5us or 20%, not ${text}.`);
  };
}

/** If only one retrace time is given, the other is 0. */
function calculationsFor({ mode, settings }: Machine, flags: Flags): TimingCalculation[] {
  const { retrace, hRetrace, vRetrace, accessTime, bitsPerPixel } = flags;
  const isOwnRetrace = retrace && hRetrace === undefined && vRetrace === undefined;
  if (settings.display === 'vector') {
    if (isOwnRetrace && accessTime === undefined && bitsPerPixel === undefined) return [];
    throw new InputError(
      'The timing calculations are for a raster: a vector display has no retrace and no frame buffer.',
    );
  }
  return timingCalculations({
    mode,
    planes: bitsPerPixel ?? settings.planes,
    retrace: isOwnRetrace ? null : { ...hRetrace, ...vRetrace },
    accessNs: accessTime ?? null,
  });
}

function write(report: Report, calculations: TimingCalculation[], format: Format): string {
  if (format === 'json') {
    const timing = Object.fromEntries(calculations.map(({ key, value }) => [key, value]));
    return jsonText(calculations.length > 0 ? { ...report, timing } : report);
  }
  const { flicker, ...numbers } = report;
  const rows = Object.entries({ ...numbers, ...flicker });
  if (format === 'csv') {
    const columns = [...rows, ...calculations.map(({ key, value }) => [`timing.${key}`, value])];
    return `${columns.map(([name]) => name).join(',')}\n${columns.map(([, value]) => value).join(',')}\n`;
  }
  const table = textTable(
    rows.map(([name, value]) => [LABELS[name][0], `${value.toLocaleString('en')} ${LABELS[name][1]}`]),
  );
  const workings = textTable(calculations.map(({ label, working, answer }) => [label, `${working} = ${answer}`]));
  return calculations.length > 0 ? `${table}\nTiming calculations\n${workings}` : table;
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('give a machine’s timing, memory and flicker')
    .argument('[file]', 'a program, a project, or a file to import; - for standard input')
    .addOption(formatOption())
    .optionsGroup('Timing calculations (these leave the machine as it is):')
    .option(
      '--h-retrace <time>',
      'after each line, in place of the mode’s own blanking; or a share of the line, such as 20%',
      retraceFlag('--h-retrace', 'horizontal'),
    )
    .option(
      '--v-retrace <time>',
      'after each refresh, or a share of it; if only one is given, the other is 0',
      retraceFlag('--v-retrace', 'vertical'),
    )
    .addOption(new Option('--no-retrace', 'ignore retrace').conflicts(['hRetrace', 'vRetrace']))
    .option('--bits-per-pixel <n>', 'in place of the planes, such as 32', Number)
    .option('--access-time <time>', 'of the memory, for one pixel, such as 200ns', timeFlag('--access-time'));
  addMachineFlags(command).action(async (file: string | undefined, flags: Flags) => {
    const text = await withMachine(command, file, (machine) => {
      const calculations = calculationsFor(machine, flags);
      return write(
        file === undefined ? reportWithoutList(machine) : reportMachine(machine),
        calculations,
        flags.format,
      );
    });
    process.stdout.write(text);
  });
}
