import classroom from '../../../examples/beam/classroom.dl?raw';
import sunset from '../../../examples/beam/sunset.dl?raw';
import type { Lesson } from '../lesson.ts';

export const BEAM: Lesson = {
  id: 'beam',
  title: 'How a beam paints a frame',
  summary: 'There is no picture on the glass, only one very fast spot.',
  steps: [
    {
      title: 'One spot at a time',
      workspace: 'beam',
      setUp: {
        program: classroom,
        view: { speed: 0.001, loupe: false, stepUnit: 'pixel' },
        goTo: { pixel: { x: 5, y: 7 } },
      },
      intro:
        'This screen has only {width} × {height} pixels. The ring marks the beam, stopped on pixel {beamX} of row {beamRow}.',
      question: 'Which pixel does it light next?',
      predictions: [
        { text: 'The one below', when: { fact: 'change.beamRow', atMost: -1 } },
        { text: 'The one to the right', when: { fact: 'change.beamX', atLeast: 1 } },
        { text: 'The one to the left', when: { fact: 'change.beamX', atMost: -1 } },
      ],
      task: 'Step forward one pixel, with the step button or the → key.',
      until: [{ fact: 'change.dots', atLeast: 1, atMost: 10 }],
      demonstration: { goTo: { step: 'pixel' } },
      outcome:
        'It is now on pixel {beamX} of row {beamRow}. The beam reads like an eye: left to right, then the next line down, whatever the picture is.',
    },
    {
      title: 'How long for a pixel?',
      workspace: 'beam',
      setUp: { program: sunset, view: { speed: 0.005, stepUnit: 'pixel' }, goTo: { pixel: { x: 378, y: 310 } } },
      intro: 'Now a real mode: {pixels} pixels, refreshed at {refresh}. The loupe shows the spot.',
      question: 'How long does the beam spend on one pixel?',
      predictions: [
        { text: '{frameTime}', when: { fact: 'change.time', near: 'frameTime' } },
        { text: '{lineTime}', when: { fact: 'change.time', near: 'lineTime' } },
        { text: '{pixelTime}', when: { fact: 'change.time', near: 'pixelTime' } },
      ],
      task: 'Step forward exactly one pixel, with the step button or the → key.',
      until: [{ fact: 'change.dots', is: 1 }],
      demonstration: { goTo: { step: 'pixel' } },
      outcome: 'The clock moved on by {change.time}. A line takes {lineTime}, and the whole frame {frameTime}.',
    },
    {
      title: 'What is really lit?',
      workspace: 'beam',
      setUp: { program: sunset, view: { speed: 0.005, ghost: false }, goTo: { pixel: { x: 320, y: 270 } } },
      intro:
        'You are seeing the tube as an eye does, which holds on to light. A camera with a very fast shutter does not.',
      question: 'How much of the screen glows at this instant?',
      predictions: [
        { text: 'More than {atLeast}', when: { fact: 'glowingShare', atLeast: 0.5 } },
        { text: 'From {atLeast} to {atMost}', when: { fact: 'glowingShare', atLeast: 0.2, atMost: 0.5 } },
        { text: 'Less than {atMost}', when: { fact: 'glowingShare', atMost: 0.2 } },
      ],
      task: 'Under See it as, choose A camera.',
      until: [{ fact: 'observer', is: 'camera' }],
      demonstration: { view: { observer: 'camera' } },
      outcome:
        'Only {glowingShare} of the screen is as bright as a tenth of white: a band behind the beam. The rest of the picture is in your eye.',
    },
    {
      title: 'Who keeps the picture?',
      workspace: 'beam',
      setUp: { program: sunset, view: { speed: 0.005 } },
      intro: 'The program drew this once, with {pixelWrites} pixel writes. The phosphor forgets it within a frame.',
      question: 'To keep it on the screen, how much must the program draw again?',
      predictions: [
        { text: 'All of it, for every frame', when: { fact: 'change.pixelWrites', atLeast: 1 } },
        { text: 'Nothing', when: { fact: 'change.pixelWrites', is: 0 } },
      ],
      task: 'Drag Speed all the way up to real time.',
      until: [
        { fact: 'speed', atLeast: 0.99 },
        { fact: 'change.refreshes', atLeast: 30 },
      ],
      demonstration: { view: { speed: 1 }, play: true },
      outcome:
        'The beam painted {change.refreshes} frames, and the program wrote {change.pixelWrites} pixels. The frame buffer keeps the picture, and the beam reads it again and again. That is refresh.',
    },
  ],
};
