import classroom from '../../../examples/beam/classroom.dl?raw';
import testCard from '../../../examples/beam/test-card.dl?raw';
import type { Lesson } from '../lesson.ts';

const view = { speed: 0.001, blanking: true, loupe: false };

export const RETRACE: Lesson = {
  id: 'retrace',
  title: 'Retrace and sync',
  summary: 'The way back takes time, and the beam must be dark for it.',
  steps: [
    {
      title: 'The end of a line',
      workspace: 'beam',
      setUp: { program: classroom, view: { ...view, stepUnit: 'pixel' }, goTo: { pixel: { x: 15, y: 7 } } },
      intro:
        'The beam is on the last pixel of row {beamRow}. A magnetic field steers it, and a field cannot change at once.',
      question: 'How long until it lights the first pixel of the next row?',
      predictions: [
        { text: 'One pixel’s time', when: { fact: 'darkDots', is: 0 } },
        { text: 'Several pixels’ time', when: { fact: 'darkDots', atLeast: 1, atMost: 12 } },
        { text: 'As long as a whole line, or longer', when: { fact: 'darkDots', atLeast: 13 } },
      ],
      task: 'Step forward, with the step button or the → key, until the beam is lit again. Watch H sync on the scope.',
      until: [
        { fact: 'change.beamRow', is: -1 },
        { fact: 'horizontalPhase', is: 'active' },
      ],
      demonstration: { goTo: { pixel: { x: 0, y: 6 } } },
      outcome:
        'It was dark for {darkDots} dots. It coasts on in the front porch, flies back on the sync pulse, and steadies in the back porch.',
    },
    {
      title: 'The end of a frame',
      workspace: 'beam',
      setUp: { program: classroom, view, goTo: { pixel: { x: 8, y: 0 } } },
      intro: 'This is the last row. The line counter stands at {lineCounter}, and the beam must get back to the top.',
      question: 'What does the sideways sweep do meanwhile?',
      predictions: [
        { text: 'It stops until the beam is at the top', when: { fact: 'change.lineCounter', is: 0 } },
        { text: 'It goes on sweeping, in the dark', when: { fact: 'change.lineCounter', atLeast: 1 } },
      ],
      task: 'Step forward by lines, with the step button or the ↓ key, until the transport says V sync.',
      until: [{ fact: 'verticalPhase', is: 'sync' }],
      demonstration: { goTo: { shareOfFrame: 0.8 } },
      outcome:
        'The line counter has gone on to {lineCounter}. The sweep never stops, so the beam zigzags up. Each frame has {darkLines} dark lines.',
    },
    {
      title: 'What it costs',
      workspace: 'beam',
      setUp: { program: testCard, view: { speed: 0.003, loupe: false } },
      intro: 'This is standard VGA: {width} × {height} at {refresh}.',
      question: 'For how much of the time is its beam blanked?',
      predictions: [
        { text: 'Less than {atMost}', when: { fact: 'darkShare', atMost: 0.05 } },
        { text: 'From {atLeast} to {atMost}', when: { fact: 'darkShare', atLeast: 0.05, atMost: 0.2 } },
        { text: 'More than {atLeast}', when: { fact: 'darkShare', atLeast: 0.2 } },
      ],
      task: 'Among the aids, switch on Blanking.',
      until: [{ fact: 'blankingAid', is: 'on' }],
      demonstration: { view: { blanking: true } },
      outcome:
        'It is blanked for {darkShare} of the time: {darkDots} dots of every line, and {darkLines} lines of every frame. The porches are the hatched border; the syncs are the way back.',
    },
  ],
};
