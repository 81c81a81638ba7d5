import { describe, expect, test } from 'vitest';
import { spotOfPoint, tracePixel, traceVertex, vertexNear } from '../../../workers/inspectors/pipeline/picks.ts';
import { StageCounts } from '../../../workers/inspectors/pipeline/stage-counts.ts';
import { stagePicture } from '../../../workers/inspectors/pipeline/stage-pictures.ts';
import { STAGE_PICTURES } from '../../../workers/inspectors/pipeline/viewpoints.ts';
import { drawn, litPixels, pixelAt } from '../../support/machines.ts';

const SMALL = { mode: '64x48', planes: 24 };
const SCENE = 'CAMERA 1, 1, 2\nMESH "cube"\nTRANSLATE 0, -0.5, 0\nSCALE 3\nTEXTURE "checker"\nMESH "floor", 3';

describe('the inspector', () => {
  const machine = drawn(SCENE, SMALL);
  const { records } = machine.drawing.pipeline.frame;

  test('counts what the frame buffer got', () => {
    const counts = new StageCounts(records);
    expect(counts).toMatchObject({
      vertices: 24 + 16,
      primitives: 12 + 18,
      culled: 6,
      written: machine.frameBuffer.writes,
    });
    expect(counts.fragments).toBe(drawn(SCENE, { ...SMALL, depthTest: false }).frameBuffer.writes);
    expect(counts.fragments).toBeGreaterThan(counts.written);
  });

  test("traces each pixel to the frame buffer's value", () => {
    for (const pixel of litPixels(machine).filter((_, at) => at % 7 === 0)) {
      const [x, y] = pixel.split(',').map(Number);
      expect(tracePixel(records, x, y).findLast(({ passed }) => passed).colour).toBe(pixelAt(machine, x, y));
    }
    expect(tracePixel(records, 32, 24)).toMatchObject([
      { mesh: 0, passed: true },
      { mesh: 1, passed: false },
    ]);
  });

  test('traces a vertex to the numbers worked by hand', () => {
    const program = 'CAMERA 0, 0, 5\nPERSPECTIVE 90, 1, 9\nTRANSLATE 1, 0, 1\nTRIANGLE 1,2,0, -9,0,0, 0,0,0';
    const [{ draw }] = drawn(program, SMALL).drawing.pipeline.frame.records;
    const near = (...numbers) => numbers.map((value) => expect.closeTo(value, 9));
    expect(traceVertex(draw, 0)).toMatchObject({
      world: near(2, 2, 1),
      eye: near(2, 2, -4),
      clip: near(1.5, 2, 2.75, 4),
      device: near(0.375, 0.5, 0.6875),
      window: near(43.5, 35.5, 0.84375),
      outside: [],
    });
    expect(traceVertex(draw, 1).outside).toEqual(['left']);
  });

  test.each(STAGE_PICTURES)('draws the %s picture, in which a vertex is picked where it is marked', (stage) => {
    const { rgba } = stagePicture(stage, records, records[0], 60);
    expect(rgba.filter((level, at) => at % 4 === 2 && level > 40).length).toBeGreaterThan(80);
    const pick = vertexNear(stage, records, records[0], spotOfPoint(stage, records[0].draw, [0.5, 0.5, 0.5]));
    expect(traceVertex(records[pick.mesh].draw, pick.vertex).world).toEqual([0.5, 0.5, 0.5]);
  });
});
