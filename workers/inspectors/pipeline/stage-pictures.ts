import type { Matrix, Point3 } from '../../../hardware/bus/scene.ts';
import { packRgb } from '../../../hardware/common/colour.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import { type Assembly, assemble, PIECE_SIZE } from '../../../hardware/drawing/pipeline/assembly.ts';
import { inverse, product } from '../../../hardware/drawing/pipeline/camera.ts';
import type { DrawCall, ScreenShape } from '../../../hardware/drawing/pipeline/draw-call.ts';
import type { DrawRecord } from '../../../hardware/drawing/pipeline/draw-log.ts';
import { FragmentUnit } from '../../../hardware/drawing/pipeline/fragments.ts';
import { TriangleScan } from '../../../hardware/drawing/pipeline/triangle-scan.ts';
import { transformMesh } from '../../../hardware/drawing/pipeline/vertices.ts';
import { scissorOf } from '../../../hardware/drawing/pipeline/viewport.ts';
import { traceWireframe } from '../../../hardware/drawing/pipeline/wireframe.ts';
import { INKS, Sketch } from './sketch.ts';
import { drawSurvivors } from './survivors.ts';
import {
  meshRadius,
  moved,
  reachOf,
  type StagePictureName,
  sceneRadius,
  section,
  seenIn,
  shownFar,
  square,
  viewpointOf,
} from './viewpoints.ts';

const AXES: readonly Rgb[] = [0xff6b6b, 0x69db7c, 0x6ea8ff];
/** Steps of this size keep the shades of successive triangles far apart. */
const GOLDEN_SHARE = 0.618034;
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

/** Front edges over faint back ones. */
function drawWires(sketch: Sketch, draw: DrawCall): void {
  const opacity = sketch.wireOpacity(draw.mesh);
  traceWireframe(draw, sketch.addLine(INKS.wire, opacity / 4));
  traceWireframe({ ...draw, options: { ...draw.options, culling: true } }, sketch.addLine(INKS.wire, opacity));
}

const ring = (corners: Point3[]): Point3[] => corners.flatMap((corner, at) => [corner, corners[(at + 1) % 4]]);

const between = (front: Point3[], back: Point3[]): Point3[] => front.flatMap((corner, at) => [corner, back[at]]);

/** `matrix` takes eye space to the picture. */
function drawVolume(sketch: Sketch, draw: DrawCall, matrix: Matrix, near: number, far: number): void {
  const [front, back] = [section(draw, near), section(draw, far)];
  sketch.lines([...ring(front), ...between(front, back)], matrix, INKS.volume);
  sketch.lines(ring(back), matrix, INKS.volume, far < draw.lens.far ? 0.3 : 1);
  const toEye = front.flatMap((corner): Point3[] => [corner, [0, 0, 0]]);
  sketch.lines(toEye, matrix, INKS.volume, 0.4);
}

function drawCamera(sketch: Sketch, draw: DrawCall, viewpoint: Matrix): void {
  const matrix = product(viewpoint, inverse(draw.view));
  const window = section(draw, 0.2 * reachOf(draw));
  sketch.lines([...ring(window), ...window.flatMap((corner): Point3[] => [corner, [0, 0, 0]])], matrix, INKS.camera);
}

/** A mesh's pieces, for a picture that needs only their places and depths. */
function unlitAssembly(draw: DrawCall): Assembly {
  return assemble({ ...draw, options: { ...draw.options, shading: 'gouraud' } }, transformMesh(draw));
}

/** The hue shows how many fragments a pixel gets, and each triangle has a shade of its own. */
function drawFragments(sketch: Sketch, draws: DrawCall[]): void {
  const { width, height } = sketch.shape;
  const layers = new Uint8Array(width * height);
  const colours = new Int32Array(LAYERS.length);
  for (const [mesh, draw] of draws.entries()) {
    const { pieces } = unlitAssembly(draw);
    const scan = new TriangleScan(pieces, scissorOf(draw));
    for (let piece = 0; piece * PIECE_SIZE < pieces.length; piece++) {
      const shade = 0.5 + 0.5 * (((piece + mesh) * GOLDEN_SHARE) % 1);
      for (let layer = 0; layer < LAYERS.length; layer++) colours[layer] = shaded(LAYERS[layer], shade);
      for (scan.start(piece); scan.nextRow(); ) {
        for (let x = scan.left, at = scan.y * width + x; x < scan.right; x++, at++) {
          if (layers[at] < LAYERS.length) layers[at]++;
          sketch.setPixel(x, scan.y, colours[layers[at] - 1]);
        }
      }
    }
  }
}

const shaded = (levels: Point3, shade: number): Rgb => packRgb(shade * levels[0], shade * levels[1], shade * levels[2]);

/** The depth buffer, stretched so that the nearest pixel is white and the farthest dark. */
function drawDepths(sketch: Sketch, draws: DrawCall[]): void {
  const { width, height } = sketch.shape;
  for (const draw of draws)
    new FragmentUnit({ ...draw, texture: null }, unlitAssembly(draw), sketch).takeUpTo(Infinity);
  const { depths } = sketch.memory;
  let nearest = Infinity;
  let farthest = -Infinity;
  for (let at = 0; at < width * height; at++) {
    if (depths[at] < nearest) nearest = depths[at];
    if (depths[at] > farthest && depths[at] < Infinity) farthest = depths[at];
  }
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const depth = depths[y * width + x];
      if (depth === Infinity) continue;
      const level = Math.round(255 - (220 * (depth - nearest)) / (farthest - nearest || 1));
      sketch.setPixel(x, y, packRgb(level, level, level));
    }
  }
}

/** Fragments are the machine's own wherever there is room for them all. */
function shapeOf(stage: StagePictureName, screen: ScreenShape, height: number): ScreenShape {
  if ((stage === 'fragments' || stage === 'depth') && screen.height <= height) return screen;
  return { width: Math.max(1, Math.round(height * screen.aspect)), height, aspect: screen.aspect };
}

/** One stage's picture of a frame. The mesh `subject` stands alone in object space, and lends its camera. */
export function stagePicture(
  stage: StagePictureName,
  records: readonly DrawRecord[],
  subject: DrawRecord,
  height: number,
): Picture {
  const main = subject.draw;
  const shape = shapeOf(stage, main.screen, height);
  const sketch = new Sketch(shape);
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
      if (subject.plan) drawLight(sketch, main, viewpoint);
    },
    view() {
      drawSolids();
      drawVolume(sketch, main, viewpoint, main.lens.near, shownFar(main));
    },
    clipped() {
      sketch.lines([...ring(square(1)), ...between(square(-1), square(1))], viewpoint, INKS.volume, 0.6);
      drawSurvivors(sketch, records, viewpoint);
      sketch.lines(ring(square(-1)), viewpoint, INKS.volume);
    },
    fragments: () => drawFragments(sketch, records.filter(({ plan }) => plan).map(seen)),
    depth: () => drawDepths(sketch, records.filter(({ plan }) => plan).map(seen)),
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
  const addLine = sketch.addLine(INKS.lamp, 1);
  for (let ray = 0; ray < 8; ray++) {
    const [right, up] = [Math.cos, Math.sin].map((part) => 0.05 * height * part((ray * Math.PI) / 4));
    addLine(centreX + 0.3 * right, centreY + 0.3 * up, centreX + right, centreY + up, 0);
  }
}
