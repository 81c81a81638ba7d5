import type { Trace } from '../../../hardware/rasterizer/steps/trace.ts';
import { BLANK_EXPERIMENT } from '../../app/desk.ts';
import { replaceExperiment } from '../../app/navigation.ts';
import race from '../../examples/algorithms/race.dl?raw';
import { programForFigure } from '../../formats/figure/write-program.ts';

function run(program: string): void {
  void replaceExperiment({ ...BLANK_EXPERIMENT, program, view: { speed: 1 } }, 'beam');
}

export const runOnMachine = (worked: Trace): void => run(programForFigure(worked));
export const raceOnMachine = (algorithm: string): void =>
  run(race.replace('ALGORITHM BRESENHAM', `ALGORITHM ${algorithm.toUpperCase()}`));
