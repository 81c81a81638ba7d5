import globe from '../../../examples/compare/globe.dl?raw';
import type { Lesson, Step } from '../lesson.ts';

const view = { tab: 'architecture', dial: 0.1, dialTitle: 'Complexity', loupe: false };

const REFRESH_MOVES: Step['predictions'] = [
  { text: 'It falls', when: { fact: 'ratio.refresh', atMost: 0.95 } },
  { text: 'It stays as it is', when: { fact: 'ratio.refresh', atLeast: 0.95, atMost: 1.05 } },
  { text: 'It rises', when: { fact: 'ratio.refresh', atLeast: 1.05 } },
];

export const DISPLAY_PROCESSOR: Lesson = {
  id: 'display-processor',
  title: 'Why a display processor',
  summary: 'A computer that refreshes its own screen has no time to compute.',
  steps: [
    {
      title: 'The host does it all',
      workspace: 'compare',
      setUp: { program: globe, settings: { architecture: 'host' }, view },
      intro:
        'Here the host itself computes and sends every endpoint, for every refresh. That takes {hostDrawingShare} of its time, and the vector tube makes {refresh}.',
      question: 'What happens to the refresh rate when the application has work of its own?',
      predictions: REFRESH_MOVES,
      task: 'Raise the application’s own work to {atLeast} or more. Watch who is busy, below.',
      until: [{ fact: 'applicationTime', atLeast: 30e6 }],
      demonstration: { settings: { hostLoadMs: 35 } },
      outcome: 'It went from {before.refresh} to {refresh}. While the host thinks, nobody refreshes the tube.',
    },
    {
      title: 'Hand the list over',
      workspace: 'compare',
      setUp: { program: globe, settings: { architecture: 'host', hostLoadMs: 35 }, view },
      intro:
        'The application takes {applicationTime} at a time, and the picture limps along at {refresh}. A display processor is a small second computer that does nothing but run the list.',
      question: 'With one, how much of the host’s time goes on the picture?',
      predictions: [
        { text: 'As much as now: {hostDrawingShare}', when: { fact: 'ratio.hostDrawingShare', atLeast: 0.75 } },
        { text: 'About half of that', when: { fact: 'ratio.hostDrawingShare', atLeast: 0.25, atMost: 0.75 } },
        { text: 'Next to none', when: { fact: 'ratio.hostDrawingShare', atMost: 0.25 } },
      ],
      task: 'Let the display processor refresh the picture.',
      until: [{ fact: 'architecture', isNot: 'host' }],
      demonstration: { settings: { architecture: 'display-processor' } },
      outcome:
        'The host now gives the picture {hostDrawingShare} of its time, and the tube makes {refresh}. The list crossed the bus once.',
    },
    {
      title: 'Free at last',
      workspace: 'compare',
      setUp: { program: globe, view },
      intro: 'The display processor is running the list at {refresh}, and the host is idle.',
      question: 'What does heavy work on the host do to the refresh rate now?',
      predictions: REFRESH_MOVES,
      task: 'Raise the application’s own work to {atLeast} or more.',
      until: [{ fact: 'applicationTime', atLeast: 50e6 }],
      demonstration: { settings: { hostLoadMs: 60 } },
      outcome:
        'With {applicationTime} of work at a time the tube makes {refresh}. The two run side by side, as a CPU and a graphics card still do.',
    },
  ],
};
