import type { Lesson } from '../lesson.ts';

const STAGE = `MACHINE architecture=pipeline planes=24
PERSPECTIVE 40, 1.5, 5
MATERIAL 0.2, 0.8, 0.6, 30
`;

const TORUS = `${STAGE}ROTATE 55, 1, 0, 0
COLOR 255, 160, 50
MESH "torus", 39
`;

const NEAR_ONE_FIRST = `${STAGE}TRANSLATE -0.3, -0.15, 0.6
SCALE 0.5
COLOR 70, 225, 180
MESH "sphere", 16
IDENTITY
TRANSLATE 0.25, 0.15, -0.7
ROTATE 30, 1, 1, 0
COLOR 110, 150, 255
MESH "cube"
`;

export const PIPELINE: Lesson = {
  id: 'pipeline',
  title: 'The pipeline',
  summary: 'From triangles to pixels, with every stage at work at once.',
  steps: [
    {
      title: 'Throwing work away',
      workspace: 'pipeline',
      setUp: { program: TORUS },
      intro:
        'This torus has {triangles} triangles. Those that face away from the eye are culled, and {trianglesRasterized} go on to be turned into fragments.',
      question: 'How many fragments will there be without culling?',
      predictions: [
        { text: 'The same: the back is hidden anyway', when: { fact: 'ratio.fragments', atMost: 1.2 } },
        { text: 'About twice as many', when: { fact: 'ratio.fragments', atLeast: 1.2 } },
      ],
      task: 'Switch off Back-face culling, and watch the counts in the strip.',
      until: [{ fact: 'culling', is: 'off' }],
      demonstration: { settings: { culling: false } },
      outcome:
        'From {before.fragments} to {fragments}, for the same picture. The rasterizer cannot know what will be hidden, so it pays to tell it early.',
    },
    {
      title: 'Who is in front?',
      workspace: 'pipeline',
      setUp: { program: NEAR_ONE_FIRST },
      intro:
        'The ball is nearer, and is drawn first. Of {fragments} fragments, {fragmentsWritten} pass the depth test and are written.',
      question: 'Which will be in front without the test?',
      predictions: [
        { text: 'Still the ball', when: { fact: 'change.fragmentsWritten', is: 0 } },
        { text: 'The cube', when: { fact: 'change.fragmentsWritten', atLeast: 1 } },
      ],
      task: 'Switch off Depth test.',
      until: [{ fact: 'depthTest', is: 'off' }],
      demonstration: { settings: { depthTest: false } },
      outcome:
        '{change.fragmentsWritten} more fragments were written, all over the ball. Without a depth for each pixel, whatever is drawn last wins.',
    },
    {
      title: 'Four stages at once',
      workspace: 'pipeline',
      setUp: { program: TORUS, settings: { architecture: 'display-processor' }, view: { tab: 'machine' } },
      intro:
        'One unit is doing all four stages, one after another, and takes {listTime}. A pipeline has a unit for each, and each works on a different triangle.',
      question: 'How much faster is that?',
      predictions: [
        { text: 'No faster: the work is the same', when: { fact: 'ratio.listTime', atLeast: 0.95 } },
        { text: 'Faster, but not four times', when: { fact: 'ratio.listTime', atLeast: 0.27, atMost: 0.95 } },
        { text: 'Four times', when: { fact: 'ratio.listTime', atMost: 0.27 } },
      ],
      task: 'Set Architecture to Pipeline. Timing, at the end of the strip, shows why.',
      until: [{ fact: 'architecture', is: 'pipeline' }],
      demonstration: { settings: { architecture: 'pipeline' } },
      outcome:
        'It takes {listTime}, or {ratio.listTime} of the time. The slowest stage alone needs {slowestStageTime}, and the others must wait for it.',
    },
  ],
};
