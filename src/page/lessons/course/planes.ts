import dusk from '../../../examples/colour/dusk.dl?raw';
import type { Lesson } from '../lesson.ts';

export const PLANES: Lesson = {
  id: 'planes',
  title: 'Bit planes',
  summary: 'Each plane adds one bit to every pixel. What does a bit buy?',
  steps: [
    {
      title: 'One more plane',
      workspace: 'colour',
      setUp: { program: dusk, settings: { planes: 3 } },
      intro:
        'A plane holds one bit of every pixel. With {planes} planes a pixel is a number of {planes} bits, and the tube shows {coloursOnTube} colours.',
      question: 'What does one more plane do to the number of colours?',
      predictions: [
        { text: 'Adds one', when: { fact: 'change.coloursOnTube', is: 1 } },
        { text: 'Adds a third', when: { fact: 'ratio.coloursOnTube', near: 4 / 3 } },
        { text: 'Doubles it', when: { fact: 'ratio.coloursOnTube', near: 2 } },
      ],
      task: 'Raise Planes by exactly one.',
      until: [{ fact: 'change.planes', is: 1 }],
      demonstration: { settings: { planes: 4 } },
      outcome:
        'The tube now shows {coloursOnTube} colours. Every old pattern of bits can go on with the new bit off or on.',
    },
    {
      title: 'What it costs',
      workspace: 'colour',
      setUp: { program: dusk, settings: { planes: 4 }, view: { tab: 'sums' } },
      intro: '{planes} planes give {coloursAtOnce} colours at once, and take {frameBufferBytes}.',
      question: 'Twice the planes will give far more colours. How much more memory?',
      predictions: [
        { text: 'Twice as much', when: { fact: 'ratio.frameBufferBytes', near: 2 } },
        {
          text: 'As many times more as the colours',
          when: { fact: 'ratio.frameBufferBytes', near: 'ratio.coloursAtOnce' },
        },
      ],
      task: 'Raise Planes to {is}.',
      until: [{ fact: 'planes', is: 8 }],
      demonstration: { settings: { planes: 8 } },
      outcome:
        '{ratio.coloursAtOnce} times the colours, for {ratio.frameBufferBytes} times the memory: {frameBufferBytes}. Memory grows by adding, and colours by doubling.',
    },
    {
      title: 'Planes are not colours',
      workspace: 'colour',
      setUp: { program: dusk, settings: { planes: 5 } },
      intro:
        'The stack of bit planes shows each plane as a picture of its own. Together they make {coloursOnTube} colours.',
      question: 'Hide one plane, so that the beam reads its bit as off. How many colours are left?',
      predictions: [
        { text: 'All but one', when: { fact: 'change.coloursOnTube', is: -1 } },
        { text: 'Four fifths', when: { fact: 'ratio.coloursOnTube', near: 0.8 } },
        { text: 'Half', when: { fact: 'ratio.coloursOnTube', near: 0.5 } },
      ],
      task: 'Click the eye beside any one plane.',
      until: [
        { fact: 'ratio.coloursOnTube', atLeast: 0.3, atMost: 0.99 },
        { fact: 'change.planes', is: 0 },
      ],
      demonstration: { settings: { hiddenPlanes: 16 } },
      outcome:
        '{coloursOnTube} are left, and {change.pixelWrites} pixels were written. A plane is one digit of each pixel’s number, so numbers that differed only there now look the same.',
    },
  ],
};
