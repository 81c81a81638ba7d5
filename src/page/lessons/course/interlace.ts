import sunset from '../../../examples/beam/sunset.dl?raw';
import type { Lesson } from '../lesson.ts';

const RULES = `MACHINE mode=1024x768@60
FOR y = 64 TO 704 STEP 64
  LINE 64, y, 480, y
  FILLRECT 544, y, 960, y + 1
NEXT
`;

export const INTERLACE: Lesson = {
  id: 'interlace',
  title: 'Interlace',
  summary: 'Twice the refresh for the same pixel clock, at a price.',
  steps: [
    {
      title: 'Two fields',
      workspace: 'beam',
      setUp: {
        program: sunset,
        settings: { mode: '720x480i@60' },
        view: { speed: 0.004 },
        goTo: { pixel: { x: 320, y: 291 } },
      },
      intro:
        'This is a television’s mode. The beam goes down the screen at {refresh}, with time for only half of the {height} rows. It is on row {beamRow}.',
      question: 'Where does it go next?',
      predictions: [
        { text: 'To the row below', when: { fact: 'change.beamRow', is: -1 } },
        { text: 'It skips a row', when: { fact: 'change.beamRow', is: -2 } },
      ],
      task: 'Step forward exactly one line, with the step button or the ↓ key, and look in the loupe.',
      until: [{ fact: 'change.lineCounter', is: 1 }],
      demonstration: { goTo: { step: 'line' } },
      outcome:
        'From row {before.beamRow} to row {beamRow}. One field paints the odd rows and the next the even ones. Half a line in each field’s timing sets them between each other.',
    },
    {
      title: 'What it saves',
      workspace: 'beam',
      setUp: { program: RULES },
      intro:
        '{width} × {height} at {refresh} needs a pixel clock of {pixelClock}. There is an interlaced mode of the same size that refreshes much faster.',
      question: 'What pixel clock does that one need?',
      predictions: [
        { text: 'A faster one', when: { fact: 'ratio.pixelClock', atLeast: 1 } },
        { text: 'A slower one', when: { fact: 'ratio.pixelClock', atMost: 1 } },
      ],
      task: 'Under Video mode, choose the interlaced {width} × {height}.',
      until: [
        { fact: 'fields', is: 2 },
        { fact: 'change.width', is: 0 },
      ],
      demonstration: { settings: { mode: '1024x768i@87' } },
      outcome:
        'It refreshes at {refresh} with a clock of only {pixelClock}, because each refresh paints half the rows. Slower memory and a cheaper monitor will do.',
    },
    {
      title: 'What it costs',
      workspace: 'beam',
      setUp: {
        program: RULES.replace('1024x768@60', '1024x768i@87'),
        settings: { refresh: 120 },
        view: { tab: 'flicker' },
      },
      intro: 'The rules on the left are one pixel thick, and those on the right two. The tube is interlaced.',
      question: 'How often is a thin rule lit?',
      predictions: [
        { text: 'At every refresh', when: { fact: 'fields', is: 1 } },
        { text: 'At every other refresh', when: { fact: 'fields', is: 2 } },
      ],
      task: 'Turn the refresh rate down to {atMost} or less, and compare the two sides.',
      until: [{ fact: 'refresh', atMost: 50 }],
      demonstration: { settings: { refresh: 50 } },
      outcome:
        'The tube refreshes at {refresh}, but a thin rule lies in one field only, and is lit at {rowRate}. That flicker of fine detail is called twitter.',
    },
  ],
};
