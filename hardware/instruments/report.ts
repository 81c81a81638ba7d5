import { blankingFraction, lineRateHz } from '../bus/video-mode.ts';
import { MICROSECOND, SECOND } from '../common/units.ts';
import type { Machine } from '../machine.ts';
import { assessFlicker } from './flicker.ts';
import { memoryCalculations } from './memory-calculations.ts';
import { flickerSceneOf } from './observer.ts';
import type { Report } from './report-fields.ts';
import { runRefreshes } from './run-until.ts';

const MEASURED_REFRESHES = 4;

/** Measures a machine that shows its steady picture, running it on for a few refreshes. */
export function reportOn(machine: Machine, isTooLong: () => boolean): Report {
  const { processor, activity } = machine;
  const [startNs, busyBeforeNs] = [machine.nowNs, activity.hostBusyNs(machine.nowNs)];
  runRefreshes(machine, MEASURED_REFRESHES, isTooLong);
  const hostBusyFraction = (activity.hostBusyNs(machine.nowNs) - busyBeforeNs) / (machine.nowNs - startNs || 1);
  const { display } = machine;
  const passNs = display.kind === 'vector' ? display.lastTotals?.passNs : processor.firstPassNs;
  const { fusionHz, verdict } = assessFlicker(flickerSceneOf(machine));
  return {
    ...(display.isRefreshed && { refreshHz: display.refreshHz }),
    ...(display.kind === 'raster' && rasterNumbers(machine)),
    displayListBytes: processor.program.bytes,
    ...(display.kind === 'vector' &&
      display.isRefreshed && { displayFileBytes: display.lastTotals?.displayFileBytes ?? 0 }),
    passTimeUs: (passNs ?? 0) / MICROSECOND,
    hostBusyFraction,
    flicker: { fusionHz, verdict },
  };
}

export function rasterNumbers({ mode, settings: { planes, lutBits } }: Machine): Omit<Report, 'flicker'> {
  const calculations = memoryCalculations({ width: mode.width, height: mode.height, planes, lutBits });
  return {
    lineRateHz: lineRateHz(mode),
    pixelClockHz: mode.pixelClockHz,
    pixelTimeNs: SECOND / mode.pixelClockHz,
    blankingFraction: blankingFraction(mode),
    frameBufferBytes: calculations.frameBufferBytes.value,
    lutBytes: calculations.lutBytes.value,
    simultaneousColors: calculations.simultaneousColors.value,
    paletteColors: calculations.paletteColors.value,
  };
}
