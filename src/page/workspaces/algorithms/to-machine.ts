import race from '../../../examples/algorithms/race.dl?raw';
import { programForFigure } from '../../../exercises/figure/write-program.ts';
import type { Trace } from '../../../exercises/steps/trace.ts';
import { replaceExperiment } from '../../state/navigation.ts';
import { BLANK_EXPERIMENT } from '../../state/project.ts';

function run(program: string): void {
  void replaceExperiment({ ...BLANK_EXPERIMENT, program, view: { speed: 1 } }, 'beam');
}

export const runOnMachine = (worked: Trace): void => run(programForFigure(worked));
export const raceOnMachine = (algorithm: string): void =>
  run(race.replace('ALGORITHM BRESENHAM', `ALGORITHM ${algorithm.toUpperCase()}`));
