import type { Example } from './example.ts';
import cube from './pipeline/cube.dl?raw';
import dense from './pipeline/dense.dl?raw';
import depth from './pipeline/depth.dl?raw';
import fewPlanes from './pipeline/few-planes.dl?raw';
import nearPlane from './pipeline/near-plane.dl?raw';
import projections from './pipeline/projections.dl?raw';
import robotArm from './pipeline/robot-arm.dl?raw';
import shading from './pipeline/shading.dl?raw';
import sharedEdge from './pipeline/shared-edge.dl?raw';
import stillLife from './pipeline/still-life.dl?raw';
import texture from './pipeline/texture.dl?raw';
import wireframe from './pipeline/wireframe.dl?raw';

export const PIPELINE_EXAMPLES: readonly Example[] = [
  {
    id: 'still-life',
    title: 'Still life',
    about: 'Open a stage in the strip below, or switch one off to see what it was for.',
    program: stillLife,
    view: { stage: 'view' },
  },
  {
    id: 'multiply-add',
    title: 'Why a pipeline is faster',
    about: 'Begin with a + b × c. Then see this frame’s four stages, and set the architecture to one unit.',
    program: dense,
    view: { stage: 'timing', tab: 'machine' },
  },
  {
    id: 'cube',
    title: 'One corner, by hand',
    about: 'The numbers are round, so each matrix can be checked on paper.',
    program: cube,
    view: { stage: 'world', tab: 'picked', picked: { mesh: 0, vertex: 18 } },
  },
  {
    id: 'robot-arm',
    title: 'Robot arm',
    about: 'One cube, under six model matrices. Click a segment to see its own.',
    program: robotArm,
    view: { stage: 'world' },
  },
  {
    id: 'shading',
    title: 'Flat and Gouraud shading',
    about: 'Light is worked out only at the vertices, so a coarse mesh loses its highlight.',
    program: shading,
    view: { stage: 'lit' },
  },
  {
    id: 'projections',
    title: 'Two projections',
    about: 'Parallel edges meet in perspective, and stay parallel in an orthographic view.',
    program: projections,
    view: { stage: 'view' },
  },
  {
    id: 'near-plane',
    title: 'Through the near plane',
    about: 'The floor runs on behind the eye. Switch clipping off, and that part folds over in front.',
    program: nearPlane,
    view: { stage: 'clipped' },
  },
  {
    id: 'shared-edge',
    title: 'No crack, no overlap',
    about: 'With XOR, a pixel written twice or never would be a hole. The stripes are scan lines.',
    program: sharedEdge,
    view: { stage: 'fragments' },
  },
  {
    id: 'texture',
    title: 'The affine error',
    about: 'Switch perspective correction off, and the squares bend where two triangles meet.',
    program: texture,
    view: { stage: 'fragments' },
  },
  {
    id: 'depth',
    title: 'No order is right',
    about: 'Each triangle hides the next. Switch the depth test off, and the last one drawn wins.',
    program: depth,
    view: { stage: 'depth', picked: { x: 408, y: 170 } },
  },
  {
    id: 'few-planes',
    title: 'Eight shades',
    about: 'With three planes a smooth surface is banded. Switch dithering on.',
    program: fewPlanes,
    view: { stage: 'lit', tab: 'machine' },
  },
  {
    id: 'wireframe',
    title: 'Wireframe on a vector tube',
    about: 'Turn the dial up: more edges take longer to draw, until the picture flickers.',
    program: wireframe,
    view: { stage: 'screen' },
  },
];
