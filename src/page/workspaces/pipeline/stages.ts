/** What the page says of each stage. */

import type { PipelineOptions } from '../../../../hardware/drawing/pipeline/options.ts';
import type { StagePictureName } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import type { Survey } from '../../../../workers/inspectors/pipeline.ts';
import { formatCount } from '../../kit/number-format.ts';

export type StageName = StagePictureName | 'screen';
export type SwitchName = {
  [Key in keyof PipelineOptions]: PipelineOptions[Key] extends boolean ? Key : never;
}[keyof PipelineOptions];

interface Stage {
  readonly title: string;
  readonly about: string;
  /** Said in place of `about` on a vector display. */
  readonly onVector?: string;
  readonly switches: readonly SwitchName[];
}

export const STAGES: Readonly<Record<StageName, Stage>> = {
  object: {
    title: 'Object',
    about: 'One mesh as it was modelled, about its own origin. The axes x, y and z are red, green and blue.',
    switches: [],
  },
  world: {
    title: 'World',
    about: 'The model matrix puts each mesh in its place. The blue pyramid is the camera.',
    switches: [],
  },
  lit: {
    title: 'Lit',
    about: 'Each vertex gets a colour from its normal N and the directions to the lamp, L, and to the eye, V.',
    onVector: 'A stroke has one colour from end to end, so a wireframe is not lit.',
    switches: ['lighting'],
  },
  view: {
    title: 'View',
    about:
      'The view matrix moves the world until the eye is at the origin, looking down −z at all that the blue volume holds.',
    switches: [],
  },
  clipped: {
    title: 'Clipped',
    about:
      'Projection makes the volume a cube, its near side at the left. Back faces go, and what crosses a side is cut (amber).',
    switches: ['clipping', 'perspective', 'culling'],
  },
  fragments: {
    title: 'Fragments',
    about: 'A triangle makes a fragment at each pixel centre inside it. Blue pixels get one, amber two, and red more.',
    onVector: 'A vector display has no pixels, so there are no fragments: the edges go straight to the beam.',
    switches: ['perspectiveCorrection'],
  },
  depth: {
    title: 'Depth',
    about:
      'The depth buffer, with the nearest pixel white. A fragment is written only if it is nearer than what is there.',
    onVector: 'Without pixels there is no depth buffer, so nothing hides a line that lies behind a face.',
    switches: ['depthTest'],
  },
  screen: { title: 'Screen', about: 'The tube itself.', switches: ['texturing'] },
};

/** What a tile says when one of its stage's switches is off. */
export const WHEN_OFF: Readonly<Record<SwitchName, string>> = {
  lighting: 'off',
  perspective: 'parallel',
  clipping: 'no clipping',
  culling: 'no culling',
  perspectiveCorrection: 'affine',
  depthTest: 'no test',
  texturing: 'no textures',
};

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)}\u00a0${count === 1 ? one : many}`;

/** What goes into a stage and what comes out. Null for one that a vector display does without. */
export function countsOf(
  stage: StageName,
  { counts, meshes, meshesLeftOut }: Survey,
  isRaster: boolean,
): [string, string] | null {
  const vertices = counted(counts.vertices, 'vertex', 'vertices');
  const hasLines = meshes.some(({ lines }) => lines > 0);
  const pieces = counted(counts.pieces, isRaster ? 'triangle' : 'edge');
  const fragments = counted(counts.fragments, 'fragment');
  const kept = counted(counts.written, 'fragment');
  const flows: Record<StageName, [string, string] | null> = {
    object: [counted(meshes.length, 'mesh', 'meshes') + (meshesLeftOut > 0 ? ' and more' : ''), vertices],
    world: [vertices, vertices],
    lit: isRaster ? [counted(counts.vertices, 'normal'), counted(counts.vertices, 'colour')] : null,
    view: [vertices, vertices],
    clipped: [counted(counts.primitives, isRaster ? (hasLines ? 'primitive' : 'triangle') : 'edge'), pieces],
    fragments: isRaster ? [pieces, fragments] : null,
    depth: isRaster ? [fragments, kept] : null,
    screen: isRaster ? [kept, counted(counts.written, 'write')] : [pieces, counted(counts.written, 'stroke')],
  };
  return flows[stage];
}
