/** A chart must not draw a transition that no program can take. A new one needs a scenario here. */
import { expect, test, vi } from 'vitest';
import { MS, ROUND_MODE } from './measures.ts';
import { switchOn } from './observe.ts';
import { recordedCharts, untakenTransitions } from './transition-recorder.ts';

vi.mock('../../../hardware/common/chart-table.ts', async (importOriginal) => {
  const original = await importOriginal();
  const { recording } = await import('./transition-recorder.ts');
  return { ...original, tabulate: recording(original.tabulate) };
});

const SCENARIOS = {
  'a still picture': 'COLOR RED\nLINE 0, 0, 20, 9',
  'a run-time error': 'POINT 1 / 0, 0',
  'an animation beside an application': 'MACHINE hostLoadMs=1\nagain:\nCLEAR\nSWAP\nJMP again',
  'a mesh in a pipeline': 'MACHINE architecture=pipeline\nMESH "cube"',
  'vectors from the host': 'MACHINE display=vector architecture=host\nRECT 5, 5, 20, 20',
  'points where the beam is, and where it is not': 'MACHINE display=vector\nPOINT 0, 0\nPOINT 9, 9',
  'a line from where the beam is, and a circle': 'MACHINE display=vector\nLINE 0, 0, 9, 9\nCIRCLE 30, 20, 15',
  'a vector list that waits, and draws nothing after': 'MACHINE display=vector\nPOINT 9, 9\nWAIT',
  'a vector list that draws after it has waited': 'MACHINE display=vector\nWAIT\nPOINT 9, 9',
  'erasing a storage tube': 'MACHINE display=vector vectorPreset=tek4014\nPOINT 9, 9\nCLEAR',
};

test('programs take every transition of every hardware chart', () => {
  expect(recordedCharts()).toEqual(
    expect.arrayContaining([
      'host',
      'display processor',
      'pipeline stage',
      'memory port',
      'raster beam',
      'vector beam',
      'vector pass',
      'end of the list',
    ]),
  );
  const untakenAtFirst = untakenTransitions();
  for (const chart of recordedCharts()) expect(untakenAtFirst.join('\n')).toContain(`${chart}.`);

  for (const program of Object.values(SCENARIOS)) {
    // A stage's chart is sent its events when its state is read.
    const { stageStates } = switchOn(program, ROUND_MODE).runTo(600 * MS);
    expect(stageStates).toEqual(['idle', 'idle', 'idle', 'idle']);
  }
  expect(untakenTransitions()).toEqual([]);
});
