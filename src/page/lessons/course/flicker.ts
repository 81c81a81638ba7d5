import testCard from '../../../examples/beam/test-card.dl?raw';
import type { Lesson, Step } from '../lesson.ts';

const view = { tab: 'flicker' };

const FUSION_MOVES: Step['predictions'] = [
  { text: 'It rises', when: { fact: 'ratio.fusion', atLeast: 1.02 } },
  { text: 'It stays as it is', when: { fact: 'ratio.fusion', atLeast: 0.98, atMost: 1.02 } },
  { text: 'It falls', when: { fact: 'ratio.fusion', atMost: 0.98 } },
];

export const FLICKER: Lesson = {
  id: 'flicker',
  title: 'Refresh, persistence and flicker',
  summary: 'How slow is too slow depends on the phosphor, and on you.',
  steps: [
    {
      title: 'How slow can it go?',
      workspace: 'beam',
      setUp: { program: testCard, settings: { refresh: 100 }, view },
      intro:
        'Each pixel flashes once a refresh, here at {refresh}. Above some rate the eye fuses the flashes into steady light.',
      question: 'Where is that rate, for this picture?',
      predictions: [
        { text: 'Below {atMost}', when: { fact: 'fusion', atMost: 30 } },
        { text: 'From {atLeast} to {atMost}', when: { fact: 'fusion', atLeast: 30, atMost: 50 } },
        { text: 'Above {atLeast}', when: { fact: 'fusion', atLeast: 50 } },
      ],
      task: 'Turn the refresh rate down until the meter says that it flickers.',
      until: [{ fact: 'verdict', is: 'flickers' }],
      demonstration: { settings: { refresh: 40 } },
      outcome:
        'It flickers at {refresh}. The model of the eye puts fusion at about {fusion}. The photodiode below shows why: a spike of light, and then darkness. For safety, only a small window may show it at full strength.',
    },
    {
      title: 'A slower phosphor',
      workspace: 'beam',
      setUp: { program: testCard, settings: { refresh: 40, phosphor: 'P31' }, view },
      intro: 'The green phosphor {phosphor} is dark long before the beam returns. With it, fusion is at {fusion}.',
      question: 'What happens to the fusion rate with a phosphor that glows on?',
      predictions: FUSION_MOVES,
      task: 'Choose the phosphor {is}, and watch the photodiode.',
      until: [{ fact: 'phosphor', is: 'P39' }],
      demonstration: { settings: { phosphor: 'P39' } },
      outcome:
        'Fusion went from {before.fusion} to {fusion}, since the afterglow fills the gaps. The price is that whatever moves leaves a smear.',
    },
    {
      title: 'A brighter screen',
      workspace: 'beam',
      setUp: { program: testCard, settings: { refresh: 60, luminance: 20 }, view },
      intro: 'White is now a dim {luminance}, and fusion is at {fusion}.',
      question: 'What happens to the fusion rate when the screen is turned up?',
      predictions: FUSION_MOVES,
      task: 'Under Viewing conditions, raise the luminance to {atLeast} or more.',
      until: [{ fact: 'luminance', atLeast: 200 }],
      demonstration: { settings: { luminance: 300 } },
      outcome:
        'At {luminance} fusion is at {fusion}. The eye is quicker in bright light, so a bright screen needs a faster refresh.',
    },
  ],
};
