import type { Lesson } from '../lesson.ts';

const view = { figure: 'circle', algorithm: 'midpoint', circle: [0, 0, 10] };

export const CIRCLES: Lesson = {
  id: 'circles',
  title: 'Circles',
  summary: 'Work out an eighth, and mirror the rest.',
  steps: [
    {
      title: 'How much must be worked out?',
      workspace: 'algorithms',
      setUp: { view: { ...view, step: 0, stepsPerSecond: 2 } },
      intro:
        'A circle of radius {radius} has {figurePixels} pixels. The algorithm starts at its top and walks to the right.',
      question: 'How far does it walk before the whole circle is drawn?',
      predictions: [
        { text: 'All the way round', when: { fact: 'stepY', is: 10 } },
        { text: 'A quarter of the way', when: { fact: 'stepY', atMost: 1 } },
        { text: 'An eighth of the way', when: { fact: 'stepY', near: 'stepX' } },
      ],
      task: 'Play it to the end.',
      until: [{ fact: 'stepsLeft', is: 0 }],
      demonstration: { view: { step: null } },
      outcome:
        'It stopped at ({stepX}, {stepY}), after {steps} steps. Swapping x and y, and changing their signs, gives seven more pixels for each one found.',
    },
    {
      title: 'Inside or outside?',
      workspace: 'algorithms',
      setUp: { view: { ...view, step: 3 } },
      intro:
        'The next pixel is east or south-east. The decision tests the point midway between them: it is negative when that point is inside the circle. Now it is {nextDecision}.',
      question: 'Which way does it step?',
      predictions: [
        { text: 'East', when: { fact: 'change.stepY', is: 0 } },
        { text: 'South-east', when: { fact: 'change.stepY', is: -1 } },
      ],
      task: 'Take exactly one step, with the step button or the → key.',
      until: [{ fact: 'change.step', is: 1 }],
      demonstration: { view: { step: 4 } },
      outcome:
        'It went to ({stepX}, {stepY}). With the midpoint outside, the circle passes nearer the lower pixel; with it inside, nearer the upper. No square root is needed.',
    },
    {
      title: 'A smaller circle',
      workspace: 'algorithms',
      setUp: { view: { ...view, circle: [0, 0, 14] } },
      intro: 'This one, of radius {radius}, takes {steps} steps.',
      question: 'How many will half the radius take?',
      predictions: [
        { text: 'About half as many', when: { fact: 'ratio.steps', atLeast: 0.38, atMost: 0.7 } },
        { text: 'About a quarter as many', when: { fact: 'ratio.steps', atMost: 0.38 } },
      ],
      task: 'Drag the circle in to a radius of {is}, or type it.',
      until: [{ fact: 'radius', is: 7 }],
      demonstration: { view: { circle: [0, 0, 7] } },
      outcome: '{steps} steps, for {figurePixels} pixels. The work goes with the outline, and not with the area.',
    },
  ],
};
