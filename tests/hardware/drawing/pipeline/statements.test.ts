import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../../../hardware/common/snapshot.ts';
import { memoryPicture } from '../../../../hardware/instruments/measurements.ts';
import { reportOn } from '../../../../hardware/instruments/report.ts';
import { runFirstPass } from '../../../../hardware/instruments/run-until.ts';
import { DirectMapper, TableMapper } from '../../../../hardware/memory/colour-mappers.ts';
import { powerOn } from '../../../../software/experiment.ts';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { programForMesh } from '../../../../src/formats/meshes/mesh-program.ts';
import { readObj } from '../../../../src/formats/meshes/obj.ts';
import { decodeText } from '../../../../src/formats/text.ts';
import { drawn, litPixels, machineFor, pixelAt, pixelsOf, showing, sum } from '../../../support/machines.ts';
import { sharedPath } from '../../../support/shared-files.ts';

const SMALL = { mode: '64x48', planes: 24 };
/** After this, x and y are pixels of a small screen. */
const IN_PIXELS = 'CAMERA 31.5, 23.5, 5, 31.5, 23.5, 0\nORTHO 48\n';
const FLAT = { ...SMALL, lighting: false };

describe('the 3D statements', () => {
  test('TRIANGLE fills the pixels that FILLPOLY does', () => {
    const pixels = pixelsOf(`${IN_PIXELS}TRIANGLE 3,4,0, 50,4,0, 21,40,0`, SMALL);
    expect(pixels.length).toBeGreaterThan(800);
    expect(pixels).toEqual(pixelsOf('FILLPOLY 3,4, 50,4, 21,40', SMALL));
  });

  test('the transformation written last acts first, and POPMATRIX undoes it', () => {
    const program = `${IN_PIXELS}TRANSLATE 30, 10, 0\nPUSHMATRIX\nSCALE 9\nPOPMATRIX\nROTATE 90, 0, 0, 1\nSCALE 2, 1, 1`;
    expect(pixelsOf(`${program}\nTRIANGLE 0,0,0, 10,0,0, 0,8,0`, SMALL)).toEqual(
      pixelsOf('FILLPOLY 30,10, 30,30, 22,10', SMALL),
    );
  });

  test('the nearer surface wins, unless the depth test is off or CLEAR came between', () => {
    const colourAfter = (between, settings) => {
      const near = 'COLOR 255, 0, 0\nTRIANGLE 0,0,1, 60,0,1, 0,40,1';
      const far = 'COLOR 0, 0, 255\nTRIANGLE 0,0,0, 60,0,0, 0,40,0';
      return pixelAt(drawn(`${IN_PIXELS}${near}\n${between}\n${far}`, { ...FLAT, ...settings }), 5, 5);
    };
    expect([colourAfter(''), colourAfter('', { depthTest: false }), colourAfter('CLEAR')]).toEqual([
      0xff0000, 0xff, 0xff,
    ]);
  });

  test('a mesh obeys OP and MASK', () => {
    const triangle = `${IN_PIXELS}TRIANGLE 0,0,0, 60,0,0, 0,40,0\n`;
    expect(pixelsOf(`OP XOR\n${triangle}${triangle}`, { ...FLAT, depthTest: false })).toEqual([]);
    expect(pixelAt(drawn(`MASK 0x00ff00\n${triangle}`, FLAT), 5, 5)).toBe(0x00ff00);
  });

  test('on one plane a grey of a quarter is banded to black, or dithered to a quarter of the pixels', () => {
    const program = 'ORTHO 0.5\nMATERIAL 0.25, 0, 0, 1\nMESH "cube"';
    expect(pixelsOf(program, { mode: '64x48', planes: 1 })).toHaveLength(0);
    expect(pixelsOf(program, { mode: '64x48', planes: 1, dither: 'ordered' })).toHaveLength((64 * 48) / 4);
  });

  test.each([4, 8, 16])('at %i planes each pixel is what the dither makes of its true colour', (planes) => {
    const program = 'TEXTURE "bricks"\nROTATE 50, 1, 0, 0\nMESH "torus"';
    const { table, frameBuffer } = drawn(program, { mode: '320x240', planes, dither: 'ordered' });
    const mapper = table.isDirect ? new DirectMapper(planes) : new TableMapper(table.colours);
    const expected = drawn(program, { mode: '320x240', planes: 24 }).frameBuffer.drawn.map((colour, at) =>
      mapper.ordered(colour >> 16, (colour >> 8) & 255, colour & 255, at % 320, Math.floor(at / 320)),
    );
    expect(new Set(expected).size).toBeGreaterThan(3);
    expect(frameBuffer.drawn.findIndex((value, at) => value !== expected[at])).toBe(-1);
  });

  test('says so when it cannot diffuse errors', () => {
    const { warnings } = drawn('MESH "cube"', { mode: '64x48', dither: 'floyd-steinberg' }).drawing;
    expect(warnings.all[0].message).toContain('ordered');
  });

  test('an opened picture is a texture, the right way up', () => {
    const flag = { width: 1, height: 2, rgba: Uint8ClampedArray.of(255, 0, 0, 255, 0, 255, 0, 255) };
    const machine = powerOn({ program: 'TEXTURE "flag"\nMESH "cube"', settings: FLAT, pictures: { flag } });
    runFirstPass(machine, () => false);
    expect([pixelAt(machine, 32, 30), pixelAt(machine, 32, 18)]).toEqual([0xff0000, 0x00ff00]);
  });

  test('a sphere is round on a screen whose pixels are not square', () => {
    const pixels = pixelsOf('ORTHO 2\nMESH "sphere", 40', { mode: '320x200@70', planes: 24 });
    const extent = (axis) => new Set(pixels.map((pixel) => pixel.split(',')[axis])).size;
    expect([extent(0), extent(1)]).toEqual([240, 200]);
  });

  test.each([
    ['MESH "tours"', 'Did you mean torus?'],
    ['MESH "constructor"', 'There is no mesh'],
    ['MESH "torus", 2', 'runs from 3 to 100'],
    ['TEXTURE "wood"', 'checker, bricks'],
    ['CAMERA 0, 0, 0', 'where it stands'],
    ['PERSPECTIVE 40, 0, 9', 'in front of the eye'],
    ['ORTHO 2, 5, 5', 'beyond the near plane'],
    ['ROTATE 30, 0, 0, 0', 'needs an axis'],
    ['POPMATRIX', 'no PUSHMATRIX'],
    ['FOR i = 1 TO 999\nPUSHMATRIX\nNEXT', 'POPMATRIX missing'],
    ['FOR i = 1 TO 999\nSCALE 10\nNEXT', 'IDENTITY missing'],
  ])('%j is a fault that names its cause', (program, message) => {
    expect(drawn(program, SMALL).processor.fault.message).toContain(message);
  });
});

describe('in simulated time', () => {
  const TURNING = 'turn: CLEAR\nIDENTITY\nROTATE 50 + 900 * TIME, 1, 0, 0\nMESH "torus", 39\nSWAP\nJMP turn';

  test('6,000 triangles take one refresh in a pipeline, and two in one unit', () => {
    const framesIn = (architecture) => {
      const machine = machineFor(TURNING, { architecture, planes: 24 });
      machine.advance((6.2 / 59.94) * 1e9);
      return machine.processor.lineRuns[5];
    };
    expect([framesIn('pipeline'), framesIn('display-processor')]).toEqual([6, 3]);
  });

  test('a snapshot in mid-mesh runs on as the machine does, however time is cut', () => {
    const machine = machineFor(TURNING, { mode: '64x48', architecture: 'pipeline', dither: 'ordered' });
    machine.advance(3_000_001);
    expect(machine.drawing.pipeline.stageStates).toContain('working');
    const copy = snapshot(machine);
    machine.advance(20e6);
    for (let step = 0; step < 160; step++) copy.advance(125_000);
    expect(litPixels(machine).length).toBeGreaterThan(100);
    expect(copy.frameBuffer.drawn).toEqual(machine.frameBuffer.drawn);
    expect(copy.frameBuffer.shown).toEqual(machine.frameBuffer.shown);
  });

  test('on a vector display a coarse mesh keeps the full rate, and a dense one flickers', () => {
    const reportFor = (detail) =>
      reportOn(
        showing(`ROTATE 50, 1, 0, 0\nMESH "torus", ${detail}`, { display: 'vector', culling: false }),
        () => false,
      );
    const [coarse, dense] = [reportFor(6), reportFor(60)];
    expect(coarse.refreshHz).toBeCloseTo(60, 1);
    expect(dense.refreshHz).toBeLessThan(45);
    expect(dense.flicker.verdict).toBe('flickers');
  });
});

describe('an opened mesh', () => {
  const shareLit = (mesh) => {
    const machine = powerOn({
      program: programForMesh('it', mesh),
      settings: { mode: '160x120' },
      meshes: { it: mesh },
    });
    runFirstPass(machine, () => false);
    const { rgba } = memoryPicture(machine);
    return sum(rgba.map((level, at) => at % 4 === 0 && level > 100)) / (160 * 120);
  };

  test.each(['1 2 3 4', '4 3 2 1'])('that is one face, %s, edge-on to the z axis, is turned to the eye', (face) => {
    expect(shareLit(readObj(`v 0 0 0\nv 0 1 0\nv 0 1 1\nv 0 0 1\nf ${face}`))).toBeGreaterThan(0.25);
  });

  test('fits a screen that is taller than it is wide', () => {
    const mesh = builtInMesh('sphere');
    const machine = powerOn({ program: programForMesh('it', mesh), settings: { mode: '48x96' }, meshes: { it: mesh } });
    runFirstPass(machine, () => false);
    const columns = new Set(litPixels(machine).map((pixel) => pixel.split(',')[0]));
    expect(columns.size).toBeGreaterThan(36);
    expect(columns.size).toBeLessThan(47);
  });

  test('from a real file shows', (context) => {
    const folder = sharedPath(context, 'cases/files/obj');
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.obj'))) {
      expect(shareLit(readObj(decodeText(readFileSync(`${folder}/${name}`)))), name).toBeGreaterThan(0.04);
    }
  });
});
