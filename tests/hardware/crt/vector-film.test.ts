import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { levelOfLight } from '../../../hardware/common/colour.ts';
import { blankPicture } from '../../../hardware/common/picture.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { INSTANT, ONE_REFRESH } from '../../../hardware/crt/shutters.ts';
import { SPOT_SIGMA } from '../../../hardware/crt/spot.ts';
import { KeptLight } from '../../../hardware/crt/vector-afterglow.ts';
import { VectorFilm, WHOLE_SCREEN } from '../../../hardware/crt/vector-film.ts';
import { exposeVectors } from '../../../hardware/crt/vector-picture.ts';
import { runRefreshes } from '../../../hardware/instruments/run-until.ts';
import { withPlainTwins } from '../../support/kernels.ts';
import { machineFor, seeded } from '../../support/machines.ts';

const filmsOf = (width, height) => [new VectorFilm(width, height), withPlainTwins(() => new VectorFilm(width, height))];

function levelsOf(film, gain = 1) {
  const picture = blankPicture(film.width, film.height);
  film.develop(picture, gain);
  return picture.rgba;
}

const worstOf = ([first, second]) =>
  first.reduce((worst, level, at) => Math.max(worst, Math.abs(level - second[at])), 0);

const moving = (colour) => `
top: FOR i = 1 TO 40
COLOR ${colour}
turn = i + FRAME / 9
LINE 320 + 40 * COS(turn), 240 + 40 * SIN(turn), 320 + 300 * COS(turn), 240 + 300 * SIN(turn)
NEXT
WAIT
JMP top`;

describe('the kernels are within a level of their plain twins', () => {
  it('and the two are not the same code', () => {
    expect(filmsOf(1, 1).map(({ memory }) => memory.kernels === null)).toEqual([false, true]);
  });

  it('for dots and lines of any slope, length and brightness, on and off films of any size and zoom', () => {
    const place = fc.integer({ min: -300, max: 1300 }).map((thousandths) => thousandths / 1000);
    const shortening = fc.constantFrom(1, 1, 0.1, 0.02, 0);
    const light = fc.constantFrom(0, 0.002, 0.05, 0.7, 1, 30);
    const stroke = fc.tuple(place, place, place, place, shortening, shortening, light, light, light);
    const size = fc.integer({ min: 1, max: 70 });
    const zoom = fc.constantFrom(1, 1 / 20, 1 / 200);
    let litPictures = 0;
    fc.assert(
      fc.property(
        size,
        size,
        zoom,
        fc.array(stroke, { minLength: 1, maxLength: 6 }),
        (width, height, area, strokes) => {
          const films = filmsOf(width, height);
          const levels = films.map((film) => {
            film.aim({ left: 0, top: 0, width: area });
            for (const [x, y, towardsX, towardsY, shareX, shareY, ...colour] of strokes) {
              const [dx, dy] = [area * shareX * (towardsX - x), area * shareY * (towardsY - y)];
              const [x0, y0, charge] = [area * x, area * y, (Math.hypot(dx, dy) + SPOT_SIGMA) / film.sharpness];
              film.sweep({ x0, y0, x1: x0 + dx, y1: y0 + dy, charge }, 0, 1, ...colour);
            }
            return film.light.planes.flatMap((plane) => Array.from(plane, levelOfLight));
          });
          if (levels[0].some((level) => level > 100)) litPictures++;
          expect(worstOf(levels)).toBeLessThanOrEqual(1);
          // Developing is compared on equal light, because the spill of an overexposed colour magnifies any difference.
          for (const [index, plane] of films[0].light.planes.entries()) films[1].light.planes[index].set(plane);
          expect(worstOf(films.map((film) => levelsOf(film)))).toBeLessThanOrEqual(1);
        },
      ),
      seeded(200),
    );
    expect(litPictures).toBeGreaterThan(100);
  });

  it.each([
    ['P22', ONE_REFRESH],
    ['P22', INSTANT],
    ['P7', ONE_REFRESH],
  ])('for the kept afterglow of %s, past the point where it is faded', (phosphor, shutter) => {
    const machine = machineFor(moving('9 + i % 7'), { display: 'vector', phosphor });
    const sides = filmsOf(61, 45).map((film) => ({ film, kept: new KeptLight() }));
    for (let frame = 0; frame < 50; frame++) {
      runRefreshes(machine, 1, () => false);
      const { tube, periodNs } = machine.display;
      const levels = sides.map(({ film, kept }) => {
        film.aim(WHOLE_SCREEN);
        exposeVectors(tube, shutter, machine.nowNs, periodNs, 10, film, kept);
        return levelsOf(film, 0.8);
      });
      expect(worstOf(levels)).toBeLessThanOrEqual(1);
    }
  });

  it('for a storage tube, as it writes and as it erases', () => {
    const settings = { display: 'vector', vectorPreset: 'tek4014' };
    const machine = machineFor('LINE 0, 0, 639, 479\nRECT 0, 0, 639, 479\nCLEAR', settings);
    for (const timeNs of [2e6, 9e6, 100e6]) {
      machine.advanceTo(timeNs);
      for (const viewport of [WHOLE_SCREEN, { left: -0.01, top: 0.72, width: 0.05 }]) {
        const levels = filmsOf(203, 151).map((film) => {
          film.aim(viewport);
          machine.display.tube.expose(timeNs, film);
          return levelsOf(film);
        });
        expect(Math.max(...levels[0].filter((_, at) => at % 4 === 1))).toBeGreaterThan(100);
        expect(worstOf(levels)).toBeLessThanOrEqual(1);
      }
    }
  });
});

describe.each([
  ['rests between passes', 200],
  ['never rests', 1500],
])('where the beam %s', (_, vectorWriteUs) => {
  it.each([
    ['P22', 'WHITE', 1],
    ['P22', '(i % 2) * YELLOW', 1],
    ['P22', '9 + i % 7', 3],
    ['P39', '9 + i % 7', 1],
  ])('a pass on %s in colour %s, painted once on %i planes, equals its strokes', (phosphor, colour, planes) => {
    const machine = machineFor(moving(colour), { display: 'vector', phosphor, vectorWriteUs });
    const [film, kept] = [new VectorFilm(160, 120), new KeptLight()];
    for (let frame = 0; frame < 8; frame++) {
      runRefreshes(machine, 1, () => false);
      const levels = [kept, null].map((light) => {
        film.aim(WHOLE_SCREEN);
        exposeVectors(machine.display.tube, ONE_REFRESH, machine.nowNs, machine.display.periodNs, 10, film, light);
        return levelsOf(film);
      });
      // Near black a level is 0.0003 of white, and painting each pass anew leaves out light that is fainter than that.
      expect(worstOf(levels)).toBeLessThanOrEqual(3);
    }
    expect(film.pass.planes).toHaveLength(planes);
  });
});

it('a tube that reuses the memory of old passes leaves those of its snapshot alone', () => {
  const machine = machineFor(moving('WHITE'), { display: 'vector' });
  machine.advance(0.5e9);
  const copy = snapshot(machine);
  const historyOf = ({ display }) => display.tube.history.map(({ strokes }) => strokes.toArray());
  const before = historyOf(copy);
  machine.advance(1e9);
  expect(historyOf(copy)).toEqual(before);
  copy.advance(1e9);
  expect(historyOf(copy)).toEqual(historyOf(machine));
});
