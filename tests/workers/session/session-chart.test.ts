/** Each transition of the session's chart has a scenario that holds with it, and fails when it is taken away. */
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { regionsOf } from '../../../src/page/panels/chart-regions.ts';
import { Session } from '../../../workers/session/session.ts';
import { sessionChart } from '../../../workers/session/session-chart.ts';

const VIEW = { observer: 'eye', ghost: false, isLimited: false, shownWidthPx: 640, vectorWidth: 64, loupe: null };
const MOVING = 'top: CLEAR\nLINE FRAME % 32, 0, FRAME % 32, 23\nWAIT\nJMP top';
/** It fails after five frames, within 0.1 s. */
const FAILING = 'FOR i = 1 TO 5\nWAIT\nNEXT\nPOINT 1 / 0, 0';
const FAR_AWAY = { timeNs: 3600e9 };

/** A paused session at power-on. Each look at the clock takes a little time, so that a long step takes many frames. */
function open(program, chart = sessionChart) {
  let [clockMs, wallMs] = [0, 0];
  const session = new Session(() => (clockMs += 0.05), chart);
  session.load({ program, settings: { mode: '32x24' }, isNew: true });
  session.restart();
  function look(count = 1) {
    wallMs += 20;
    const frame = session.frame({ wallMs, monitorHz: 50, view: VIEW, recycled: [] });
    return count > 1 ? look(count - 1) : { ...frame, ...frame.tubes[0].status };
  }
  function play() {
    session.play();
    return look(12);
  }
  function go(goal) {
    session.goTo(goal);
    return look(3);
  }
  return { session, look, play, go };
}

const REACH = {
  paused: (chart) => open(MOVING, chart),
  running(chart) {
    const transport = open(MOVING, chart);
    expect(transport.play().state).toBe('running');
    return transport;
  },
  stepping(chart) {
    const transport = open(MOVING, chart);
    expect(transport.go(FAR_AWAY).state).toBe('stepping');
    return transport;
  },
  faulted(chart) {
    const transport = open(FAILING, chart);
    expect(transport.play().state).toBe('faulted');
    return transport;
  },
};

function timePasses({ look, play }) {
  const { nowNs } = play();
  expect(look(5)).toMatchObject({ state: 'running', isExamining: false, progress: null });
  expect(look().nowNs).toBeGreaterThan(nowNs);
}

function timeStops({ session, look }) {
  session.pause();
  const { nowNs } = look();
  expect(look(5)).toMatchObject({ state: 'paused', nowNs, progress: null });
}

function stepsToAnInstant({ look, go }) {
  const timeNs = Math.round(look().nowNs) + 1e6;
  expect(go({ timeNs, isExamining: true })).toMatchObject({ state: 'paused', nowNs: timeNs, isExamining: true });
}

const SCENARIOS = {
  'paused PLAY': timePasses,
  'paused STEP': stepsToAnInstant,
  'paused LOAD': ({ session, look, go }) => {
    go({ step: 'line' });
    session.load({ program: 'POINT 1, 1' });
    expect(look()).toMatchObject({ state: 'paused', isExamining: true });
    session.load({ program: 'POINT 2, 2', settings: { mode: '32x24' }, isNew: true });
    expect(look()).toMatchObject({ state: 'paused', isExamining: false });
  },
  'running PAUSE': timeStops,
  'running STEP': stepsToAnInstant,
  'running BREAK': ({ session, look }) => {
    session.setBreakpoints([2]);
    expect(look(5)).toMatchObject({ state: 'paused', line: 2, isExamining: true });
  },
  'running BREAK_AT_POWER_ON': ({ session, look, play }) => {
    session.setBreakpoints([1]);
    session.restart();
    expect(look()).toMatchObject({ state: 'paused', line: 1, nowNs: 0, isExamining: true });
    expect(play().nowNs).toBeGreaterThan(0);
  },
  'running FAULT': ({ session, look }) => {
    session.load({ program: FAILING });
    expect(look(12)).toMatchObject({ state: 'faulted', diagnostics: [{ line: 4 }] });
  },
  'running LOAD': ({ session, look, play }) => {
    session.load({ program: FAILING });
    expect([look(12).state, play().state]).toEqual(['faulted', 'running']);
    session.restart();
    expect(look(12).state).toBe('faulted');
  },
  'stepping ARRIVE': ({ go }) => expect(go({ step: 'pixel' }).state).toBe('paused'),
  'stepping PAUSE': timeStops,
  'stepping PLAY': timePasses,
  'stepping STEP': ({ go }) => expect(go({ step: 'line' })).toMatchObject({ state: 'paused', isExamining: true }),
  'stepping LOAD': ({ session, look }) => {
    session.restart();
    expect(look(3)).toMatchObject({ state: 'paused', nowNs: 0, progress: null });
  },
  'faulted PLAY': timePasses,
  'faulted PAUSE': timeStops,
  'faulted STEP': stepsToAnInstant,
  'faulted LOAD': ({ session, look }) => {
    session.load({ program: MOVING });
    expect(look(3)).toMatchObject({ state: 'running', diagnostics: [] });
  },
};

function chartWithout(from, event) {
  const config = structuredClone(sessionChart.config);
  delete config.states[from].on[event];
  return createMachine(config, sessionChart.implementations);
}

const [{ transitions }] = regionsOf(sessionChart);

test('the scenarios are of exactly the chart’s transitions', () => {
  expect(Object.keys(SCENARIOS).sort()).toEqual(transitions.map(({ from, event }) => `${from} ${event}`).sort());
});

test.each(transitions)('$event in $from leads to $to, and only by the chart', ({ from, event }) => {
  const scenario = SCENARIOS[`${from} ${event}`];
  scenario(REACH[from](sessionChart));
  const transport = REACH[from](chartWithout(from, event));
  expect(() => scenario(transport)).toThrow(/^expected /);
});

describe('play stops for a run-time error', () => {
  test('that a step went past', () => {
    const { go, play } = open(FAILING);
    expect(go({ timeNs: 0.2e9 })).toMatchObject({ state: 'paused', diagnostics: [{ line: 4 }] });
    expect(play().state).toBe('faulted');
  });

  test('that was made while paused', () => {
    const { session, look, play } = open(MOVING);
    session.load({ program: 'POINT 1 / 0, 0' });
    expect(look()).toMatchObject({ state: 'paused', diagnostics: [{ line: 1 }] });
    expect(play().state).toBe('faulted');
  });

  test('again, when it is reached again after a step back', () => {
    const { session, look, go, play } = open(FAILING);
    session.setSpeed(0.05);
    const playOn = () => play() && look(120);
    expect(playOn().state).toBe('faulted');
    expect(go({ step: 'frame', backward: true }).diagnostics).toEqual([]);
    expect(playOn().state).toBe('faulted');
  });

  test('once: playing on from there, even after a pause, runs the beam over what was drawn', () => {
    const { session, play } = REACH.faulted(sessionChart);
    expect(play().state).toBe('running');
    session.pause();
    expect(play().state).toBe('running');
  });
});

test('a breakpoint on the first instruction stops play again after a step back to power-on', () => {
  const { session, go, play } = open('POINT 1, 1\nPOINT 2, 2');
  session.setBreakpoints([1]);
  expect(play()).toMatchObject({ state: 'paused', nowNs: 0 });
  go({ step: 'line' });
  go({ timeNs: 0 });
  expect(play()).toMatchObject({ state: 'paused', nowNs: 0 });
});
