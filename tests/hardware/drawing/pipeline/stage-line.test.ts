import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MeshJob } from '../../../../hardware/drawing/pipeline/mesh-job.ts';
import { planOf } from '../../../../hardware/drawing/pipeline/plan.ts';
import { durationOf, StageLine, timetableOf } from '../../../../hardware/drawing/pipeline/stage-line.ts';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { drawOf, render, SCREEN, targetFor } from './scene.ts';

const workloadOf = (items) => ({ stageCount: items[0].length, costsNs: Uint32Array.from(items.flat()) });
const endOf = (workload, overlapped) => Math.max(...timetableOf(workload, overlapped).map((visit) => visit.leaveNs));

/** The states of the stages in each nanosecond, found by moving the items along, until the line is empty. */
function statesByTicking(items, overlapped) {
  const stages = items[0].map(() => ({ state: 'idle', item: -1, finishNs: 0 }));
  const history = [];
  const take = (stage, item) => {
    stages[stage] = { state: 'working', item, finishNs: history.length + items[item][stage] };
  };
  const isIdle = ({ state }) => state === 'idle';
  let nextItem = 0;
  do {
    for (const [index, stage] of [...stages.entries()].reverse()) {
      if (isIdle(stage) || stage.finishNs > history.length) continue;
      const goesOn = items[stage.item][index + 1] > 0;
      stage.state = goesOn && !isIdle(stages[index + 1]) ? 'holding' : 'idle';
      if (goesOn && isIdle(stage)) take(index + 1, stage.item);
    }
    if (nextItem < items.length && (overlapped ? isIdle(stages[0]) : stages.every(isIdle))) take(0, nextItem++);
    history.push(stages.map(({ state, item }) => `${state} ${item}`).join());
  } while (!stages.every(isIdle));
  return history;
}

describe('a line of stages', () => {
  test('a multiplier and an adder take n + 1 steps where one unit takes 2n', () => {
    const workload = workloadOf(Array(100).fill([10, 10]));
    expect([endOf(workload, true), endOf(workload, false)]).toEqual([1010, 2000]);
  });

  test('the slowest stage sets the throughput, wherever it stands', () => {
    const property = fc.property(fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1, maxLength: 5 }), (costs) => {
      const latency = costs.reduce((sum, cost) => sum + cost);
      expect(endOf(workloadOf(Array(20).fill(costs)), true)).toBe(latency + 19 * Math.max(...costs));
    });
    fc.assert(property, { seed: 1 });
  });

  test('a stage that has finished holds its item until the next is idle', () => {
    const visits = timetableOf(workloadOf(Array(2).fill([10, 30])), true);
    expect(visits.find(({ item }) => item === 1)).toEqual({
      item: 1,
      stage: 0,
      startNs: 10,
      finishNs: 20,
      leaveNs: 40,
    });
  });

  test('the timetable agrees with moving the items along, in every nanosecond, with items that drop out', () => {
    const item = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(9), fc.nat(9), fc.nat(9));
    const property = fc.property(fc.array(item, { minLength: 1, maxLength: 30 }), fc.boolean(), (items, overlapped) => {
      const line = new StageLine(workloadOf(items), overlapped);
      const stagesAt = (timeNs) => items[0].map((_, stage) => line.stageAt(stage, timeNs));
      const states = Array.from({ length: line.durationNs + 1 }, (_, timeNs) =>
        stagesAt(timeNs)
          .map(({ state, item }) => `${state.value} ${item}`)
          .join(),
      );
      expect(states).toEqual(statesByTicking(items, overlapped));
      expect(endOf(workloadOf(items), overlapped)).toBe(line.durationNs);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

describe('a mesh job', () => {
  const draw = drawOf(builtInMesh('torus', 5), { camera: { eye: [0.5, 1, 1], target: [0, 0, 0] } });
  const plan = planOf(draw, targetFor(SCREEN).memory);

  test('has written the same at any moment, however time was cut', () => {
    const property = fc.property(fc.array(fc.nat(1000), { minLength: 1 }), fc.boolean(), (cuts, overlapped) => {
      const [inSteps, atOnce] = [targetFor(SCREEN), targetFor(SCREEN)];
      const job = new MeshJob(plan, overlapped, inSteps);
      const times = cuts.sort((a, b) => a - b).map((cut) => Math.round((cut * job.durationNs) / 1000));
      for (const time of times) job.workUntil(time);
      new MeshJob(plan, overlapped, atOnce).workUntil(times.at(-1));
      return ['colours', 'writes', 'depths'].every((name) => inSteps[name].every((v, at) => v === atOnce[name][at]));
    });
    fc.assert(property, { seed: 3, numRuns: 50 });
  });

  test('draws by degrees, and ends with the same picture in one unit as in a pipeline, but later', () => {
    const target = targetFor(SCREEN);
    const job = new MeshJob(plan, false, target);
    const written = [0, 0.5, 1].map((share) => {
      job.workUntil(Math.round(share * job.durationNs));
      return target.writes.reduce((sum, count) => sum + count, 0);
    });
    expect(written[0]).toBe(0);
    expect(written[1]).toBeGreaterThan(0);
    expect(written[2]).toBeGreaterThan(written[1]);
    expect(target.colours).toEqual(render(draw).colours);
    expect(job.durationNs).toBe(plan.costsNs.reduce((sum, cost) => sum + cost));
    expect(durationOf(plan, true)).toBeLessThan(0.7 * job.durationNs);
  });
});
