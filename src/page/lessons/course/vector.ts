import snow from '../../../examples/compare/snow.dl?raw';
import stringArt from '../../../examples/compare/string-art.dl?raw';
import type { Lesson } from '../lesson.ts';

const view = { dialTitle: 'Complexity', loupeAt: { x: 430, y: 290 } };

export const VECTOR: Lesson = {
  id: 'raster-and-vector',
  title: 'Raster against vector',
  summary: 'One pays for every pixel, and the other for every line.',
  steps: [
    {
      title: 'More lines',
      workspace: 'compare',
      setUp: { program: stringArt, view: { ...view, dial: 0.2 } },
      intro:
        'One list of {strokes} lines feeds both tubes. The raster scans every pixel; the vector beam traces only the lines. Both refresh at {refresh}.',
      question: 'Which one slows down when there are many more lines?',
      predictions: [
        { text: 'The raster', when: { fact: 'ratio.rasterRefresh', atMost: 0.9 } },
        { text: 'The vector display', when: { fact: 'ratio.refresh', atMost: 0.9 } },
        { text: 'Neither', when: { fact: 'ratio.refresh', atLeast: 0.9 } },
      ],
      task: 'Raise Complexity to {atLeast} strokes or more.',
      until: [{ fact: 'strokes', atLeast: 400 }],
      demonstration: { view: { dial: 0.75 } },
      outcome:
        'With {strokes} strokes a pass takes {passTime}, so the vector tube is down to {refresh}. The raster is at {rasterRefresh}: it never sees the lines, only the frame buffer.',
    },
    {
      title: 'Twice the load',
      workspace: 'compare',
      setUp: { program: stringArt, view: { ...view, dial: 0.6 } },
      intro: 'The vector beam is now busy all the time: {strokes} strokes, at {refresh}.',
      question: 'What will twice as many strokes do to its rate?',
      predictions: [
        { text: 'Lower it a little', when: { fact: 'ratio.refresh', atLeast: 0.7 } },
        { text: 'Halve it', when: { fact: 'ratio.refresh', atLeast: 0.35, atMost: 0.7 } },
        { text: 'Quarter it', when: { fact: 'ratio.refresh', atMost: 0.35 } },
      ],
      task: 'Raise Complexity to about twice {strokes} strokes.',
      until: [{ fact: 'ratio.strokes', near: 2 }],
      demonstration: { view: { dial: 0.88 } },
      outcome:
        '{ratio.strokes} times the strokes gave {ratio.refresh} times the rate. Its refresh is simply one over the time that the list takes to draw.',
    },
    {
      title: 'The order matters',
      workspace: 'compare',
      setUp: { program: snow, view: { ...view, dial: 0.65, loupeAt: { x: 320, y: 240 } } },
      intro:
        'These flakes are listed in no order. Between them the beam travels {darkTravel} screen widths in the dark, and makes {refresh}.',
      question: 'Can the same strokes be refreshed faster in another order?',
      predictions: [
        { text: 'Hardly at all', when: { fact: 'ratio.refresh', atMost: 1.2 } },
        { text: 'Yes, much faster', when: { fact: 'ratio.refresh', atLeast: 1.2 } },
      ],
      task: 'Switch on Sort the strokes.',
      until: [
        { fact: 'sorting', is: 'on' },
        { fact: 'ratio.darkTravel', atMost: 0.99 },
      ],
      demonstration: { settings: { sortStrokes: true } },
      outcome:
        'The dark travel fell to {darkTravel} widths, and the rate rose to {refresh}. A raster takes the same path whatever it shows, so order means nothing to it.',
    },
  ],
};
