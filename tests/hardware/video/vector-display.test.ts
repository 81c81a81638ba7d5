import { describe, expect, it } from 'vitest';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { INSTANT, ONE_REFRESH } from '../../../hardware/crt/shutters.ts';
import { SPOT_SIGMA } from '../../../hardware/crt/spot.ts';
import { VectorFilm } from '../../../hardware/crt/vector-film.ts';
import { probe } from '../../../hardware/instruments/measurements.ts';
import { pictureFor, TubeCamera } from '../../../hardware/instruments/observer.ts';
import { reportOn } from '../../../hardware/instruments/report.ts';
import { machineFor, showing, sum } from '../../support/machines.ts';

const camera = new TubeCamera();

const VECTOR = { display: 'vector', vectorWriteUs: 640, vectorMoveUs: 64, vectorSettleUs: 2, vectorDwellUs: 3 };
const reportOf = (program, settings = {}) => reportOn(showing(program, { ...VECTOR, ...settings }), () => false);
const lines = (count) => `FOR i = 1 TO ${count}\nLINE 20, 100, 620, 100\nNEXT`;
const scattered = 'FOR i = 1 TO 400\nx = 600*RANDOM(i)\ny = 440*RANDOM(-i)\nLINE x, y, x + 9, y + 5\nNEXT';

describe('timing', () => {
  it('a pass takes the sum of its strokes, moves, settling and dwell', () => {
    const [strokes, moves, settling, dwells] = [500 + 100, (400 + 200 + 100 * Math.SQRT2) / 10, 3 * 2, 3 * 3];
    const program = 'LINE 100, 50, 400, 450\nLINE 400, 50, 400, 150\nPOINT 200, 150';
    expect(reportOf(program).passTimeUs).toBeCloseTo(strokes + moves + settling + dwells, 2);
  });

  it('refreshes at the rate asked while it can, and twice the overload gives half the rate', () => {
    expect(reportOf(lines(5), { refresh: 72 }).refreshHz).toBe(72);
    expect(reportOf(lines(50)).refreshHz).toBeCloseTo(1e6 / (50 * 665), 1);
    expect(reportOf(lines(50)).refreshHz / reportOf(lines(100)).refreshHz).toBeCloseTo(2, 3);
  });

  it.each([
    'LINE 0,0,100,100',
    'top: LINE 0,0,100,100\nJMP top',
    'COLOR RED\ntop: LINE 0,0,100,100\nJMP top',
    'top: LINE 0,0,100,100\nWAIT\nJMP top',
    'LINE 0,0,100,100\nWAIT',
    'i = 0\nturn: IF i = 4 THEN JMP done\nLINE 0,i,100,i\ni = i + 1\nJMP turn\ndone:',
  ])('runs %j once for each refresh', (program) => {
    const machine = machineFor(program, VECTOR);
    machine.advance(1e9);
    expect(machine.display.refreshes).toBe(60);
    expect(machine.display.lastTotals.strokes).toBe(program.includes('turn') ? 4 : 1);
  });

  it('shortens the dark moves by sorting, and draws the same strokes', () => {
    const [listed, sorted] = [false, true].map(
      (sortStrokes) => showing(scattered, { ...VECTOR, sortStrokes }).display.lastTotals,
    );
    expect(sorted.darkLength).toBeLessThan(listed.darkLength / 8);
    expect(sorted.strokes).toBe(400);
    expect(sorted.litLength).toBeCloseTo(listed.litLength, 9);
  });

  it('hatches a fill at its true cost, and notes what it cannot do', () => {
    const machine = showing('FILLRECT 0, 0, 320, 240\nFLOOD 1, 1\nOP XOR', VECTOR);
    expect(machine.display.lastTotals.litLength * 640).toBeCloseTo(60 * 320 + 2 * (320 + 240));
    expect(machine.drawing.warnings.all.map(({ line }) => line)).toEqual([1, 2, 3]);
  });
});

describe('architectures', () => {
  it('the application steals refresh time from a host, but not from a display processor', () => {
    const [idle, loaded] = [0, 20].map((hostLoadMs) => reportOf(lines(20), { architecture: 'host', hostLoadMs }));
    expect(1e3 / loaded.refreshHz).toBeCloseTo(20 + idle.passTimeUs / 1e3, 1);
    expect(loaded.hostBusyFraction).toBeCloseTo(1, 3);
    expect(idle.hostBusyFraction).toBeCloseTo((idle.passTimeUs * 60) / 1e6, 2);
    expect(reportOf(lines(20), { hostLoadMs: 10 })).toMatchObject({
      refreshHz: 60,
      hostBusyFraction: expect.closeTo(0.6, 2),
    });
    expect(reportOf(lines(20)).hostBusyFraction).toBe(0);
  });
});

describe('light', () => {
  it.each([0, 7, 30, 45, 63, 90, 200])('a stroke at %i° leaves the same total, whole or in pieces', (degrees) => {
    const [run, fall] = [Math.cos, Math.sin].map((part) => 0.2 * part((degrees * Math.PI) / 180));
    const stroke = { x0: 0.5, y0: 0.4, x1: 0.5 + run, y1: 0.4 + fall, charge: 0.2 };
    for (const cuts of [
      [0, 1],
      [0, 0.001, 0.37, 0.371, 0.9, 1],
    ]) {
      const film = new VectorFilm(1500, 1125);
      for (let cut = 1; cut < cuts.length; cut++) film.sweep(stroke, cuts[cut - 1], cuts[cut], 1, 0, 0);
      expect(sum(film.light.planes[0]) / 1500 ** 2 / (0.2 * SPOT_SIGMA * Math.sqrt(2 * Math.PI))).toBeCloseTo(1, 2);
    }
  });

  it('a line averages 1, and is brighter where it is slow or crossed', () => {
    const machine = machineFor('LINE 0,100,400,100\nLINE 200,0,200,300\nSPEED 0.25\nLINE 0,400,100,400', {
      ...VECTOR,
      refresh: 50,
    });
    machine.advance(1e9);
    const meanAt = (x, y) => probe(snapshot(machine), x, y, 20e6, 1)[0];
    expect([meanAt(50, 100), meanAt(200, 100), meanAt(50, 400), meanAt(50, 110)]).toEqual(
      [1, 2, 4, 0].map((light) => expect.closeTo(light, 3)),
    );
    expect(sum(probe(machine, 50, 100, 1e4, 2000)) / 2000).toBeCloseTo(1, 3);
  });

  it('shows the spot part way along its stroke', () => {
    const machine = machineFor('LINE 0, 240, 639, 240', VECTOR);
    machine.advance(350_000);
    const picture = pictureFor(machine, 640);
    camera.take(machine, { shutter: INSTANT, gain: 0.1 }, picture);
    const greenAt = (x) => picture.rgba[4 * (239 * 640 + x) + 1];
    const { x } = machine.display.spot;
    expect(x).toBeCloseTo(350 - 24 - 2 - 0.5, 3);
    expect(greenAt(Math.round(x) - 5)).toBeGreaterThan(greenAt(5));
    expect(greenAt(Math.round(x) + 5)).toBe(0);
  });

  it('looks the same at any instant of a still picture', () => {
    const machine = machineFor(scattered, { ...VECTOR, phosphor: 'P1' });
    const pictures = [1e9, 5e6, 7e6].map((durationNs) => {
      machine.advance(durationNs);
      const picture = pictureFor(machine, 320);
      camera.take(machine, { shutter: ONE_REFRESH }, picture);
      return sum(picture.rgba.filter((_, at) => at % 4 === 1));
    });
    expect(pictures[0]).toBeGreaterThan(0);
    expect([pictures[1] / pictures[0], pictures[2] / pictures[0]]).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ]);
  });
});

describe('the storage tube', () => {
  const TEK = { display: 'vector', vectorPreset: 'tek4014' };

  it('is drawn once, and never flickers', () => {
    const machine = showing(lines(300), TEK);
    machine.advance(60e9);
    expect(machine.display.refreshes).toBe(1);
    expect(new Set(probe(machine, 300, 100, 1e6, 50))).toEqual(new Set([1]));
    expect(reportOn(machine, () => false).flicker.verdict).toBe('steady');
  });

  it('is erased only as a whole', () => {
    const lightAfter = (ending) => {
      const machine = machineFor(`${lines(1)}\n${ending}`, TEK);
      machine.advance(2e9);
      return probe(machine, 300, 100, 1e6, 1)[0];
    };
    expect([lightAfter(`COLOR BLACK\n${lines(1)}`), lightAfter('CLEAR')]).toEqual([1, 0]);
  });
});
