import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STAGE_PICTURES } from '../../../workers/inspectors/pipeline/viewpoints.ts';
import { excerpt, stagesNow, survey, vertexAt } from '../../../workers/inspectors/pipeline.ts';
import { drawn, machineFor, pixelAt, seeded, showing, sum } from '../../support/machines.ts';

const SMALL = { mode: '64x48', planes: 24 };
const SCENE = 'CAMERA 0, 0, 4\nPERSPECTIVE 30, 2, 6\nMESH "cube"\nTRANSLATE 0, 0, -1.2\nMESH "sphere", 6';
const near = (...numbers) => numbers.map((value) => expect.closeTo(value, 4));

describe('a survey of the pipeline', () => {
  const machines = [drawn(SCENE, SMALL)];

  test('is null where no mesh is drawn', () => {
    expect(survey([drawn('LINE 0, 0, 9, 9', SMALL)], { x: 1, y: 1 }, [['lit', 30]])).toBeNull();
  });

  test('shows the largest mesh alone, or the one that is picked', () => {
    const subjectFor = (picked) => survey(machines, picked, []).subject;
    expect([null, { mesh: 0, vertex: 3 }, { x: 32, y: 24 }, { x: 0, y: 0 }].map(subjectFor)).toEqual([1, 0, 0, 1]);
  });

  test.each([
    { mesh: 2, vertex: 0 },
    { mesh: 0, vertex: 24 },
    { x: 64, y: 0 },
  ])('has no focus on %j, which the frame lacks', (picked) => {
    expect(survey(machines, picked, [['view', 30]])).toMatchObject({ focus: null, views: [{ spot: null }] });
  });

  test('carries a pixel back to the point of the mesh that it shows', () => {
    const { focus, stored, views } = survey(machines, { x: 40, y: 20 }, [['depth', 48]]);
    // The cube's front face is 3.5 from the eye, where the screen's 24 rows above its centre span 3.5 tan 15°.
    const perPixel = (3.5 * Math.tan(Math.PI / 12)) / 24;
    expect(focus.point.object).toEqual(near(8.5 * perPixel, -3.5 * perPixel, 0.5));
    expect(focus.fragments.map(({ mesh, passed }) => [mesh, passed])).toEqual([
      [0, true],
      [1, false],
    ]);
    expect([stored.value, focus.shown.colour]).toEqual(Array(2).fill(pixelAt(machines[0], 40, 20)));
    expect(views[0].spot).toEqual(near(40.5 / 64, 20.5 / 48));
  });

  test('lists a dozen of a deep pile of fragments, and the one that stayed', () => {
    const pile = drawn('FOR i = 1 TO 30\nTRANSLATE 0, 0, 0.01\nMESH "cube"\nNEXT', SMALL);
    const { focus } = survey([pile], { x: 30, y: 26 }, []);
    expect([focus.fragmentCount, focus.fragments.length, focus.fragments.at(-1).mesh]).toEqual([30, 13, 29]);
  });

  test('finds a vertex where its own picture marks it', () => {
    const picked = { mesh: 0, vertex: 18 };
    const { focus, views } = survey(machines, picked, [['object', 60]]);
    const found = vertexAt(machines, picked, 'object', views[0].spot);
    expect(survey(machines, found, []).focus.point.object).toEqual(focus.point.object);
  });

  test('has an answer for any scene, however flat, near or far', () => {
    const step = fc.constantFrom(
      ...[
        'SCALE 0',
        'SCALE 1, 0, 1',
        'SCALE -1000',
        'TRANSLATE 0, 0, 3.2',
        'ORTHO 2, -5, 5',
        'PERSPECTIVE 179, 0.001, 9',
      ],
      ...['CAMERA 0, 3, 0', 'VIEWPORT 5, 5, 5, 5', 'VIEWPORT -900, -900, 900, 900', 'TEXTURE "bricks"', 'MESH "floor"'],
      'TRIANGLE 0,0,0, 0,0,0, 0,0,0',
    );
    const settings = fc.record({
      display: fc.constantFrom('raster', 'vector'),
      clipping: fc.boolean(),
      perspective: fc.boolean(),
    });
    const picked = fc.constantFrom({ x: 32, y: 24 }, { mesh: 0, vertex: 1 });
    const wanted = STAGE_PICTURES.map((stage) => [stage, 12]);
    const property = fc.property(fc.array(step, { maxLength: 5 }), settings, picked, (steps, chosen, pick) => {
      const machine = drawn([...steps, 'MESH "cube"'].join('\n'), { ...SMALL, ...chosen });
      const { counts, views, screenSpot } = survey([machine], pick, wanted);
      expect(counts.written).toBeLessThanOrEqual(chosen.display === 'raster' ? counts.fragments : counts.pieces);
      for (const share of [screenSpot, ...views.map(({ spot }) => spot)].flat()) expect(share).not.toBeNaN();
    });
    fc.assert(property, seeded(150));
  });

  test('on a vector display counts the edges of a cube: three face away, and the rest are strokes', () => {
    const censusFor = (lens) =>
      survey([showing(`CAMERA 2, 2, 2\n${lens}\nMESH "cube"`, { display: 'vector' })], null, []).counts;
    expect(censusFor('')).toMatchObject({ primitives: 12, culled: 3, outside: 0, cut: 0, pieces: 9, written: 9 });
    // Only the nearest corner is within 2.8 of the eye.
    expect(censusFor('PERSPECTIVE 40, 1, 2.8')).toMatchObject({ culled: 3, outside: 6, cut: 3, written: 3 });
  });
});

describe('its timing', () => {
  test.each(['display-processor', 'host'])('of a whole mesh adds up to what the %s spent on it', (architecture) => {
    const machine = drawn('MESH "cube"', { ...SMALL, architecture });
    const { costsNs } = excerpt([machine], 0, 0, 12);
    const fetchNs = machine.processor.program.instructions[0].cycles * machine.instructionNs;
    expect(sum(costsNs)).toBe(machine.processor.lineCostsNs[1] - fetchNs);
  });

  test('has several primitives in hand at once only in a pipeline', () => {
    const mostInHand = (architecture) => {
      const machine = machineFor('MESH "torus"', { architecture });
      const inHand = () => stagesNow([machine]).filter(({ primitive }) => primitive !== null).length;
      return Math.max(...Array.from({ length: 2000 }, () => machine.advance(300) ?? inHand()));
    };
    expect([mostInHand('display-processor'), mostInHand('pipeline')]).toEqual([1, 4]);
  });
});
