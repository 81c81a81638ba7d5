import type { Example } from './example.ts';
import brightPage from './flicker/bright-page.dl?raw';
import flashing from './flicker/flashing.dl?raw';
import radar from './flicker/radar.dl?raw';
import smear from './flicker/smear.dl?raw';
import twitter from './flicker/twitter.dl?raw';

export const FLICKER_EXAMPLES: readonly Example[] = [
  {
    id: 'flicker',
    title: 'Flicker: a bright page',
    about: 'Turn the refresh rate down: a small window shows the full flicker. Then cure it with a longer phosphor.',
    program: brightPage,
    settings: { refresh: 85 },
    view: { tab: 'flicker', photodiode: { x: 500, y: 260 } },
  },
  {
    id: 'smear',
    title: 'Smear on a long phosphor',
    about: 'P39 hardly flickers, but all that moves has a tail. Choose P4, and the tail is gone.',
    program: smear,
    view: { tab: 'flicker', photodiode: { x: 38, y: 240 }, photodiodeSweep: '128' },
  },
  {
    id: 'twitter',
    title: 'Interlace twitter',
    about: 'A thin line lies in one field, so it is lit at half the rate. The photodiode shows it.',
    program: twitter,
    view: { tab: 'flicker', photodiode: { x: 195, y: 236 } },
  },
  {
    id: 'radar',
    title: 'Radar on P7',
    about: 'P7 has two layers: a blue flash under the beam, and a yellow afterglow that holds the picture.',
    program: radar,
    view: { tab: 'flicker', photodiode: { x: 320, y: 354 }, photodiodeSweep: '128', photodiodeScale: 'log' },
  },
  {
    id: 'flashing',
    title: 'A program that flashes',
    about: 'The flash limit smooths what reaches you. The photodiode still sees the true light.',
    program: flashing,
    view: { tab: 'flicker', photodiode: { x: 360, y: 200 }, photodiodeSweep: '16' },
  },
];
