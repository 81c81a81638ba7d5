import type { Lesson } from '../lesson.ts';

const line = [2, 2, 15, 10];

export const LINES: Lesson = {
  id: 'lines',
  title: 'From y = mx + b to Bresenham',
  summary: 'The same pixels, with no multiplying and no fractions.',
  steps: [
    {
      title: 'The equation itself',
      workspace: 'algorithms',
      setUp: { view: { algorithm: 'direct', line, step: 3 } },
      intro:
        'For each x, work out y = mx + b and light a pixel. The last was ({stepX}, {stepY}). In the next column the true line is at y = {nextExactY}.',
      question: 'Which pixel is lit there?',
      predictions: [
        { text: 'The one in the same row', when: { fact: 'change.stepY', is: 0 } },
        { text: 'The one a row up', when: { fact: 'change.stepY', is: 1 } },
      ],
      task: 'Take exactly one step, with the step button or the → key.',
      until: [{ fact: 'change.step', is: 1 }],
      demonstration: { view: { step: 4 } },
      outcome:
        '{before.nextExactY} rounds to {stepY}: the nearest pixel wins. It took a real multiplication, an addition and a rounding to find that out.',
    },
    {
      title: 'A steep line',
      workspace: 'algorithms',
      setUp: { view: { algorithm: 'direct', line: [2, 1, 6, 12], axis: 'x', step: 0 } },
      intro: 'The same loop, one pixel for each x, on a line that crosses {rowsCrossed} rows.',
      question: 'What will it draw?',
      predictions: [
        { text: 'An unbroken line', when: { fact: 'gaps', is: 0 } },
        { text: 'A line with gaps', when: { fact: 'gaps', atLeast: 1 } },
      ],
      task: 'Step to the end, or play it.',
      until: [{ fact: 'stepsLeft', is: 0 }],
      demonstration: { view: { step: null } },
      outcome:
        'Only {figurePixels} pixels for {rowsCrossed} rows. So every line algorithm steps along the longer axis, and works out the other.',
    },
    {
      title: 'Only a choice of two',
      workspace: 'algorithms',
      setUp: { view: { algorithm: 'bresenham', line, step: 4 } },
      intro:
        'The next pixel is always east or north-east. Bresenham keeps a whole number p: how much farther the line is from the lower of the two than from the upper, scaled up. Now p is {nextDecision}.',
      question: 'Which way does it step?',
      predictions: [
        { text: 'East', when: { fact: 'change.stepY', is: 0 } },
        { text: 'North-east', when: { fact: 'change.stepY', is: 1 } },
      ],
      task: 'Take exactly one step, with the step button or the → key.',
      until: [{ fact: 'change.step', is: 1 }],
      demonstration: { view: { step: 5 } },
      outcome:
        'The sign of p chose ({stepX}, {stepY}). Adding a constant then changed p by {change.nextDecision}, to {nextDecision}, ready for the next step.',
    },
    {
      title: 'Is anything lost?',
      workspace: 'algorithms',
      setUp: { view: { algorithm: 'bresenham', line, against: 'direct' } },
      intro: 'Bresenham drew these {figurePixels} pixels without ever working out y.',
      question: 'How do they compare with the equation’s?',
      predictions: [
        { text: 'They are the same', when: { fact: 'differingPixels', is: 0 } },
        { text: 'Some are a row out', when: { fact: 'differingPixels', atLeast: 1 } },
      ],
      task: 'Open the Compare tab.',
      until: [{ fact: 'worksheetTab', is: 'compare' }],
      demonstration: { view: { tab: 'compare' } },
      outcome:
        '{differingPixels} pixels differ. The equation took {directRealOperations} operations on real numbers. Bresenham took {bresenhamRealOperations}, and {bresenhamAdditions} additions of whole ones.',
    },
  ],
};
