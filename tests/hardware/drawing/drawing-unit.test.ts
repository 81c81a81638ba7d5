/** The drawing unit by itself, with no processor and no machine, as a second caller would use it. */
import { expect, it } from 'vitest';
import { DrawingUnit } from '../../../hardware/drawing/drawing-unit.ts';
import { LightPen } from '../../../hardware/input/light-pen.ts';
import { mergeSettings } from '../../../hardware/settings.ts';
import { buildVideoSystem } from '../../../hardware/video-system.ts';

const COSTS = { pixelWriteNs: 20, endpointNs: null, stageSlowdown: 1, overlapsStages: false };

function unitFor(chosen) {
  const settings = mergeSettings({}, { mode: '64x48', planes: 4, ...chosen });
  const video = buildVideoSystem(settings, { pen: new LightPen(64), sourceLineCount: 9, tracksSourceLines: true }, 0);
  const unit = new DrawingUnit(video, settings, COSTS);
  // A command must be plain data, so it survives being cloned.
  return { unit, send: (command, line = 1) => unit.execute(structuredClone(command), { line, column: 1 }, 0) };
}

it('keeps the drawing state between commands, gives their cost, and records their source line', () => {
  const { unit, send } = unitFor();
  expect(send({ kind: 'setColour', value: 5 })).toBeUndefined();
  expect(send({ kind: 'moveTo', x: 2, y: 3 })).toBeUndefined();
  const job = send({ kind: 'lineTo', x: 11, y: 3 }, 7);
  expect(job.durationNs).toBe(10 * 20);
  job.workUntil(job.durationNs);
  const row = (page) => [...page.subarray(3 * 64 + 1, 3 * 64 + 13)];
  expect(row(unit.frameBuffer.drawn)).toEqual([0, ...Array(10).fill(5), 0]);
  expect(row(unit.frameBuffer.sourceLines())).toEqual([0, ...Array(10).fill(7), 0]);
});

it('gives a vector display the same commands as paths to wait with', () => {
  const { send } = unitFor({ display: 'vector' });
  send({ kind: 'setColour', value: 4 });
  send({ kind: 'setBeamSpeed', share: 0.5 });
  send({ kind: 'moveTo', x: 2, y: 3 });
  expect(send({ kind: 'lineTo', x: 11, y: 3 }, 7)).toEqual({
    until: 'generator',
    task: { kind: 'draw', paths: [{ points: [2, 3, 11, 3], colour: 0xaa0000, speed: 0.5, item: 7, sourceLine: 7 }] },
  });
});

it('warns at the caller’s line, once', () => {
  const { unit, send } = unitFor();
  for (const value of [17, 18]) send({ kind: 'setColour', value }, 4);
  expect(unit.warnings.all).toEqual([
    { severity: 'warning', line: 4, column: 1, message: expect.stringMatching(/17 does not fit in 4 planes/) },
  ]);
});
