import { stageChart } from '../../hardware/drawing/pipeline/stage-line.ts';
import { hostChart } from '../../hardware/host/host.ts';
import { portChart } from '../../hardware/memory/memory-port.ts';
import { listEndChart, processorChart } from '../../hardware/processor/charts.ts';
import { rasterChart } from '../../hardware/video/raster-controller.ts';
import { vectorChart } from '../../hardware/video/vector-beam.ts';
import { passChart } from '../../hardware/video/vector-generator.ts';

/** Each chart of the hardware, with the file that defines it. */
export const HARDWARE_CHARTS = [
  [hostChart, 'hardware/host/host.ts'],
  [processorChart, 'hardware/processor/charts.ts'],
  [listEndChart, 'hardware/processor/charts.ts'],
  [stageChart, 'hardware/drawing/pipeline/stage-line.ts'],
  [portChart, 'hardware/memory/memory-port.ts'],
  [rasterChart, 'hardware/video/raster-controller.ts'],
  [passChart, 'hardware/video/vector-generator.ts'],
  [vectorChart, 'hardware/video/vector-beam.ts'],
];
