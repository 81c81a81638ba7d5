import program from '../../../examples/compare/light-pen.dl?raw';
import type { Lesson } from '../lesson.ts';

const setUp = { program, view: { loupeAt: { x: 160, y: 310 } } };

export const LIGHT_PEN: Lesson = {
  id: 'light-pen',
  title: 'The light pen',
  summary: 'It has no idea where it is. It only knows when.',
  steps: [
    {
      title: 'Pointing at nothing',
      workspace: 'compare',
      setUp,
      intro: 'A light pen is a photocell on a cable. Your pointer holds it against the glass of both tubes.',
      question: 'What does it report from a dark part of the screen?',
      predictions: [
        { text: 'Its position', when: { fact: 'pen', is: 'fired' } },
        { text: 'Nothing', when: { fact: 'pen', is: 'dark' } },
      ],
      task: 'Rest the pointer on a dark part of either tube.',
      until: [{ fact: 'pen', is: 'dark' }],
      demonstration: { input: { device: 'pick', tip: { x: 320, y: 430 } } },
      outcome:
        'No light, no pulse. The pen cannot point at an empty place, which is why programs drew a cross for it to drag about.',
    },
    {
      title: 'Pointing at a line',
      workspace: 'compare',
      setUp,
      intro:
        'When the beam passes under the pen, the pen fires, and the display notes what it was doing at that instant.',
      question: 'Which display can tell the program which shape was touched?',
      predictions: [
        { text: 'The raster', when: { fact: 'rasterPenItem', atLeast: 1 } },
        { text: 'The vector display', when: { fact: 'penItem', atLeast: 1 } },
      ],
      task: 'Rest the pointer on a line of one of the shapes.',
      until: [
        { fact: 'pen', is: 'fired' },
        { fact: 'rasterPenItem', atLeast: 0 },
      ],
      demonstration: { input: { device: 'pick', tip: { x: 319, y: 350 } } },
      outcome:
        'The vector display was drawing item {penItem} of its list, and says so. The raster knows only its counters, {penCounters}, and the program must work out what lies there.',
    },
  ],
};
