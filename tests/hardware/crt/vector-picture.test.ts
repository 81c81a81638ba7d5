import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankPicture } from '../../../hardware/common/picture.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { PHOSPHOR_NAMES, phosphorNamed } from '../../../hardware/crt/phosphors.ts';
import { INSTANT, ONE_REFRESH, trail } from '../../../hardware/crt/shutters.ts';
import { SPOT_SIGMA } from '../../../hardware/crt/spot.ts';
import { doseAt } from '../../../hardware/crt/strokes.ts';
import { KeptLight } from '../../../hardware/crt/vector-afterglow.ts';
import { VectorFilm, WHOLE_SCREEN } from '../../../hardware/crt/vector-film.ts';
import { exposeVectors } from '../../../hardware/crt/vector-picture.ts';
import { TubeCamera } from '../../../hardware/instruments/observer.ts';
import { runRefreshes } from '../../../hardware/instruments/run-until.ts';
import { machineFor, seeded } from '../../support/machines.ts';

const camera = new TubeCamera();

it('a sweep leaves on each texel the dose that the closed form gives there', () => {
  const width = 1 / 50;
  const place = fc.integer({ min: -300, max: 1300 }).map((thousandths) => (width * thousandths) / 1000);
  const shortening = fc.constantFrom(1, 1, 0.05, 0.01, 0);
  fc.assert(
    fc.property(place, place, place, place, shortening, (x0, y0, x, y, share) => {
      const [x1, y1] = [x0 + share * (x - x0), y0 + share * (y - y0)];
      const stroke = { x0, y0, x1, y1, durationNs: 1, charge: Math.hypot(x1 - x0, y1 - y0) + SPOT_SIGMA };
      const film = new VectorFilm(60, 50);
      film.aim({ left: 0, top: 0, width });
      film.sweep(stroke, 0, 1, 0, 1, 0);
      let worst = 0;
      for (let texel = 0; texel < 3000; texel++) {
        const { dose } = doseAt(
          stroke,
          (((texel % 60) + 0.5) * width) / 60,
          ((Math.floor(texel / 60) + 0.5) * width) / 60,
        );
        worst = Math.max(worst, Math.abs(film.light.planes[1][texel] - dose));
      }
      expect(worst).toBeLessThan(0.015);
    }),
    seeded(200),
  );
});

const MOVING = `
top: FOR i = 1 TO 12
COLOR 9 + i % 7
turn = i + MIN(FRAME, 30) / 9 + MAX(0, FRAME - 36) / 5
LINE 320 + 40 * COS(turn), 240 + 40 * SIN(turn), 320 + 230 * COS(turn), 240 + 230 * SIN(turn)
NEXT
WAIT
JMP top`;

describe.each(['P22', 'P1', 'P39', 'P7'])('the kept afterglow of %s', (phosphor) => {
  it.each([
    ['one refresh', ONE_REFRESH, 1],
    ['the camera', INSTANT, 0.3],
    ['the eye’s trail', trail(8e6, 30), 1],
  ])('equals every old pass drawn anew, through %s', (_, shutter, gain) => {
    const machine = machineFor(MOVING, { display: 'vector', phosphor });
    const film = new VectorFilm(80, 60);
    const cache = new KeptLight();
    let keptFrames = 0;
    const levelsOf = (mayKeep) => {
      const picture = blankPicture(80, 60);
      // Painting leaves out each stroke's faint rim. Over the dozens of passes of a long afterglow those rims add up to
      // several levels, so the reference is painted too bright, and is turned down again as it is developed.
      const headroom = mayKeep ? 1 : 1000;
      film.aim(WHOLE_SCREEN);
      exposeVectors(
        machine.display.tube,
        shutter,
        machine.nowNs,
        machine.display.periodNs,
        20 * gain * headroom,
        film,
        mayKeep ? cache : null,
      );
      if (film.underlays.some(({ plane }) => plane === film.afterglow.planes[0])) keptFrames++;
      film.develop(picture, 1 / headroom);
      return picture.rgba;
    };
    // The picture moves, stands still for six refreshes and moves on. Some frames skip a refresh.
    for (let frame = 0; frame < 50; frame++) {
      if (shutter.followsBeam) machine.advance(frame % 2 === 0 ? 33_400_000 : 16_720_000);
      else runRefreshes(machine, 1 + (frame % 2), () => false);
      if (frame === 40) machine.display.tube.settle();
      const [kept, plain] = [levelsOf(true), levelsOf(false)];
      expect(kept.reduce((worst, level, at) => Math.max(worst, Math.abs(level - plain[at])), 0)).toBeLessThanOrEqual(2);
    }
    expect(keptFrames).toBeGreaterThan(25);
  });
});

it.each(['P39', 'P7'])(
  'the afterglow of %s takes in a slow pass piece by piece, as the beam goes over it',
  (phosphor) => {
    const machine = machineFor(MOVING, { display: 'vector', phosphor, vectorWriteUs: 20_000 });
    const { display } = machine;
    const [film, kept] = [new VectorFilm(80, 60), new KeptLight()];
    // Both pictures are painted too bright, so that neither leaves out the faint pieces of a slow stroke.
    const levelsOf = (keptLight) => {
      const picture = blankPicture(80, 60);
      film.aim(WHOLE_SCREEN);
      exposeVectors(display.tube, trail(40e6, 30), machine.nowNs, display.periodNs, 6000, film, keptLight);
      film.develop(picture, 1 / 1000);
      return picture.rgba;
    };
    let keptFrames = 0;
    for (let frame = 0; frame < 50; frame++) {
      machine.advance(frame % 2 === 0 ? 33_400_000 : 16_720_000);
      const [plain, levels] = [levelsOf(null), levelsOf(kept)];
      if (film.underlays.length > 0) keptFrames++;
      expect(levels.reduce((worst, level, at) => Math.max(worst, Math.abs(level - plain[at])), 0)).toBeLessThanOrEqual(
        2,
      );
    }
    expect(keptFrames).toBeGreaterThan(25);
  },
);

it.each(PHOSPHOR_NAMES)('%s has no more slow exponentials than the afterglow keeps', (name) => {
  const terms = phosphorNamed(name).layers.flatMap((layer) => layer.terms);
  expect(terms.filter(({ tauNs }) => tauNs >= 5e6).length).toBeLessThanOrEqual(2);
});

it.each([WHOLE_SCREEN, { left: 0.4, top: 0.3, width: 0.05 }])(
  'a storage tube’s picture is what a probe finds, in %j',
  (viewport) => {
    const machine = machineFor('LINE 0, 0, 639, 479\nCIRCLE 270, 270, 9', {
      display: 'vector',
      vectorPreset: 'tek4014',
    });
    machine.advance(1e9);
    const { tube } = machine.display;
    const film = new VectorFilm(200, 150);
    film.aim(viewport);
    tube.expose(machine.nowNs, film);
    const texel = viewport.width / 200;
    const expected = Array.from({ length: 200 * 150 }, (_, at) =>
      tube.storedAt(viewport.left + ((at % 200) + 0.5) * texel, viewport.top + (Math.floor(at / 200) + 0.5) * texel),
    );
    expect(expected.filter((light) => light > 0.5).length).toBeGreaterThan(50);
    expect(expected.filter((light, at) => Math.abs(light - film.light.planes[0][at]) > 1e-5)).toEqual([]);
  },
);

it('a refresh that is developed again looks as it does when drawn anew, as the picture moves, rests and moves', () => {
  const machine = machineFor(MOVING, { display: 'vector' });
  const levelsOf = (subject, gain) => {
    const picture = blankPicture(80, 60);
    camera.take(subject, { shutter: ONE_REFRESH, gain }, picture);
    return picture.rgba;
  };
  const frames = Array.from({ length: 45 }, () => {
    runRefreshes(machine, 1, () => false);
    levelsOf(machine, 1);
    return { again: levelsOf(machine, 0.4), copy: snapshot(machine) };
  });
  for (const { again, copy } of frames) {
    expect(Math.max(...levelsOf(copy, 0.4).map((level, at) => Math.abs(level - again[at])))).toBeLessThanOrEqual(1);
  }
  expect(frames[44].again).not.toEqual(frames[34].again);
});
