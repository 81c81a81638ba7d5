import { packRgb } from '../../colour.ts';
import type { Picture } from '../../picture.ts';
import { randomAt } from '../../random.ts';
import type { Rgb } from '../../units.ts';
import { type Assembly, assemble, CORNER_SIZE, CUT } from '../assembly.ts';
import { inverse, type Matrix, type Point3, product } from '../camera.ts';
import type { DrawCall, ScreenShape } from '../draw-call.ts';
import { FragmentUnit, targetOf } from '../fragments.ts';
import type { DrawRecord } from '../frame.ts';
import type { Mesh } from '../mesh.ts';
import { COLOUR, processVertices, transformPositions, X, Y, Z } from '../vertices.ts';
import { traceLines, traceWireframe } from '../wireframe.ts';
import { Sketch } from './sketch.ts';
import {
  meshRadius,
  moved,
  reachOf,
  resized,
  type StagePictureName,
  sceneRadius,
  section,
  seenIn,
  shownFar,
  viewpointOf,
} from './viewpoints.ts';

const WIRE = 0xc4d2e0;
const VOLUME = 0x8fa3b8;
const LAMP = 0xffe9a0;
const CUT_EDGE = 0xffb347;
const AXES: readonly Rgb[] = [0xff6b6b, 0x69db7c, 0x6ea8ff];
/** For pixels that get one fragment, two, and three or more. */
const LAYERS: readonly Point3[] = [
  [64, 140, 200],
  [255, 180, 70],
  [255, 90, 90],
];

function drawAxes(sketch: Sketch, viewpoint: Matrix, length: number): void {
  AXES.forEach((colour, axis) => {
    const tip: Point3 = [axis === 0 ? length : 0, axis === 1 ? length : 0, axis === 2 ? length : 0];
    sketch.lines([[0, 0, 0], tip], viewpoint, colour);
  });
}

/** Front edges over faint back ones. The denser the mesh the fainter its lines, or it would be a blot. */
function drawWires(sketch: Sketch, draw: DrawCall): void {
  const opacity = Math.min(0.85, sketch.shape.width / 14 / Math.sqrt(draw.mesh.edgeFlags.length));
  traceWireframe(draw, sketch.pen(WIRE, opacity / 4));
  traceWireframe({ ...draw, options: { ...draw.options, culling: true } }, sketch.pen(WIRE, opacity));
}

const ring = (corners: Point3[]): Point3[] => corners.flatMap((corner, at) => [corner, corners[(at + 1) % 4]]);

/** `matrix` takes eye space to the picture. */
function drawVolume(sketch: Sketch, draw: DrawCall, matrix: Matrix, near: number, far: number): void {
  const [front, back] = [section(draw, near), section(draw, far)];
  sketch.lines([...ring(front), ...front.flatMap((corner, at) => [corner, back[at]])], matrix, VOLUME);
  sketch.lines(ring(back), matrix, VOLUME, far < draw.lens.far ? 0.3 : 1);
  const toEye = front.flatMap((corner): Point3[] => [corner, [0, 0, 0]]);
  sketch.lines(toEye, matrix, VOLUME, 0.4);
}

function drawCamera(sketch: Sketch, draw: DrawCall, viewpoint: Matrix): void {
  const matrix = product(viewpoint, inverse(draw.view));
  const window = section(draw, 0.2 * reachOf(draw));
  sketch.lines([...ring(window), ...window.flatMap((corner): Point3[] => [corner, [0, 0, 0]])], matrix, CUT_EDGE);
}

/** The corners of an assembly's pieces as an unlit mesh in normalized device coordinates. */
function survivorsOf({ viewport }: DrawCall, { pieces }: Assembly): Mesh {
  const count = pieces.length / CORNER_SIZE;
  const positions = new Float32Array(3 * count);
  const colours = new Uint8Array(3 * count);
  const triangles = new Uint32Array(count);
  for (let corner = 0, at = 0; corner < count; corner++, at += CORNER_SIZE) {
    positions[3 * corner] = (2 * (pieces[at + X] + 0.5 - viewport.left)) / viewport.width - 1;
    positions[3 * corner + 1] = (2 * (pieces[at + Y] + 0.5 - viewport.bottom)) / viewport.height - 1;
    positions[3 * corner + 2] = 2 * pieces[at + Z] - 1;
    for (let gun = 0; gun < 3; gun++) colours[3 * corner + gun] = pieces[at + COLOUR + gun];
    triangles[corner] = corner;
  }
  const [normals, uvs] = [new Float32Array(3 * count), new Float32Array(2 * count)];
  return {
    positions,
    normals,
    uvs,
    colours,
    triangles,
    edgeFlags: new Uint8Array(count / 3),
    lines: new Uint32Array(),
  };
}

/** The sides of the triangles that the clipper made. */
function cutSides({ fates, firstPiece }: Assembly): Uint32Array {
  const ends: number[] = [];
  fates.forEach((fate, primitive) => {
    for (let at = 3 * firstPiece[primitive]; fate === CUT && at < 3 * firstPiece[primitive + 1]; at += 3) {
      ends.push(at, at + 1, at + 1, at + 2, at + 2, at);
    }
  });
  return Uint32Array.from(ends);
}

/** What clipping and culling have left, carried back into eye space so that it can be set beside what went in. */
function drawSurvivors(sketch: Sketch, records: readonly DrawRecord[], viewpoint: Matrix): void {
  const outlines = records.map(({ draw, plan }) => {
    const assembly = plan?.assembly ?? assemble(draw, processVertices(draw));
    const seen = seenIn('clipped', draw, viewpoint, sketch.shape);
    const mesh = survivorsOf(draw, assembly);
    const combined = product(viewpoint, inverse(draw.projection));
    const options = { ...seen.options, lighting: false, shading: 'gouraud' as const };
    const survivors = { ...seen, mesh, combined, options, colour: 0xffffff };
    if (plan) sketch.fill(survivors);
    else drawWires(sketch, { ...survivors, mesh: { ...mesh, edgeFlags: mesh.edgeFlags.fill(7) } });
    return { survivors, ends: cutSides(assembly) };
  });
  for (const { survivors, ends } of outlines.filter(({ ends }) => ends.length > 0)) {
    traceLines(
      transformPositions(survivors.mesh.positions, survivors.combined),
      ends,
      survivors,
      sketch.pen(CUT_EDGE, 1),
    );
  }
}

/** The hue tells how many fragments a pixel gets, and each triangle has a shade of its own. */
function drawFragments(sketch: Sketch, draws: DrawCall[]): void {
  const layers = new Uint8ClampedArray(sketch.depths.length);
  for (const draw of draws) {
    const bare = { ...draw, texture: null, options: { ...draw.options, lighting: false, depthTest: false } };
    const unit = new FragmentUnit(bare, assemble(bare, transformPositions(draw.mesh.positions, draw.combined)));
    const write = (x: number, y: number): void => {
      const at = y * sketch.shape.width + x;
      layers[at]++;
      const [red, green, blue] = LAYERS[Math.min(layers[at], LAYERS.length) - 1];
      const shade = 0.5 + 0.5 * randomAt(unit.piece);
      sketch.write(x, y, packRgb(shade * red, shade * green, shade * blue));
    };
    unit.takeUpTo(Infinity, targetOf(sketch.depths, write));
  }
}

/** The depth buffer, stretched so that the nearest pixel is white and the farthest dark. */
function drawDepths(sketch: Sketch, draws: DrawCall[]): void {
  const { depths, shape } = sketch;
  for (const draw of draws) {
    const bare = { ...draw, texture: null };
    const assembly = assemble(bare, transformPositions(draw.mesh.positions, draw.combined));
    new FragmentUnit(bare, assembly).takeUpTo(Infinity, sketch);
  }
  let [nearest, farthest] = [Infinity, -Infinity];
  for (const depth of depths) {
    if (depth < nearest) nearest = depth;
    if (depth > farthest && depth < Infinity) farthest = depth;
  }
  for (let at = 0; at < depths.length; at++) {
    if (depths[at] === Infinity) continue;
    const level = Math.round(255 - (220 * (depths[at] - nearest)) / (farthest - nearest || 1));
    sketch.write(at % shape.width, Math.floor(at / shape.width), packRgb(level, level, level));
  }
}

/** One stage's picture of a frame. The mesh `subject` stands alone in object space, and lends its camera. */
export function stagePicture(
  stage: StagePictureName,
  records: readonly DrawRecord[],
  subject: DrawRecord,
  shape: ScreenShape,
): Picture {
  const sketch = new Sketch(shape);
  const main = subject.draw;
  const viewpoint = viewpointOf(stage, main, shape.aspect);
  const seen = ({ draw }: DrawRecord): DrawCall => seenIn(stage, draw, viewpoint, shape);
  const drawSolids = (): void => {
    for (const record of records) {
      if (record.plan) sketch.fill(seen(record));
      else drawWires(sketch, seen(record));
    }
  };
  const painters: Record<StagePictureName, () => void> = {
    object() {
      drawWires(sketch, seen(subject));
      drawAxes(sketch, viewpoint, 1.1 * meshRadius(main));
    },
    world() {
      for (const record of records) drawWires(sketch, seen(record));
      drawAxes(sketch, viewpoint, 1.2 * sceneRadius(main));
      drawCamera(sketch, main, viewpoint);
    },
    lit() {
      drawSolids();
      drawLight(sketch, main, viewpoint);
    },
    view() {
      drawSolids();
      drawVolume(sketch, main, viewpoint, main.lens.near, shownFar(main));
    },
    clipped() {
      drawSurvivors(sketch, records, viewpoint);
      drawVolume(sketch, main, viewpoint, main.lens.near, shownFar(main));
    },
    fragments: () =>
      drawFragments(
        sketch,
        records.map(({ draw }) => resized(draw, shape)),
      ),
    depth: () => drawDepths(sketch, records.map(seen)),
  };
  painters[stage]();
  return sketch.picture;
}

/** A star where the light is, or at the picture's edge in its direction. */
function drawLight(sketch: Sketch, { light, options }: DrawCall, viewpoint: Matrix): void {
  if (!options.lighting) return;
  const [x, y] = moved(light, viewpoint);
  const pull = Math.min(1, 0.84 / Math.max(Math.abs(x), Math.abs(y)));
  const { width, height } = sketch.shape;
  const [centreX, centreY] = [((1 + pull * x) * width) / 2, ((1 + pull * y) * height) / 2];
  const pen = sketch.pen(LAMP, 1);
  for (let ray = 0; ray < 8; ray++) {
    const [right, up] = [Math.cos, Math.sin].map((part) => 0.05 * height * part((ray * Math.PI) / 4));
    pen(centreX + 0.3 * right, centreY + 0.3 * up, centreX + right, centreY + up, 0);
  }
}
