import cycling from './colour/cycling.dl?raw';
import dusk from './colour/dusk.dl?raw';
import pageSwap from './colour/page-swap.dl?raw';
import protection from './colour/protection.dl?raw';
import ramps from './colour/ramps.dl?raw';
import scanLines from './colour/scan-lines.dl?raw';
import spheres from './colour/spheres.dl?raw';
import tearing from './colour/tearing.dl?raw';
import type { Example } from './example.ts';

export const COLOUR_EXAMPLES: readonly Example[] = [
  {
    id: 'dusk',
    title: 'Bands in the sky',
    about: 'Each band is one entry of the table. Add a plane and there are twice as many.',
    program: dusk,
  },
  {
    id: 'dither',
    title: 'Dither',
    about: 'Sixteen colours on both sides. Dither trades bands for grain.',
    program: spheres,
    view: { pinned: { planes: 4, lutBits: 8, dither: 'none' }, pixel: { x: 360, y: 250 } },
  },
  {
    id: 'ramps',
    title: 'A narrow table',
    about: 'Count the steps of grey. More planes add none: only a wider table does.',
    program: ramps,
  },
  {
    id: 'cycling',
    title: 'Colour cycling',
    about: 'The water flows, and the memory is never written. Only the table turns.',
    program: cycling,
    view: { pixel: { x: 440, y: 60 } },
  },
  {
    id: 'scan-lines',
    title: 'More colours than entries',
    about: 'The program rewrites four entries before every line. Slow the beam to see it.',
    program: scanLines,
  },
  {
    id: 'tearing',
    title: 'Tearing',
    about: 'The pillar moves while the beam is half way down it. Pause to see the tear.',
    program: tearing,
  },
  {
    id: 'page-swap',
    title: 'Swapping pages',
    about: 'Drawn out of sight and swapped in the blanking, the pillar stays whole.',
    program: pageSwap,
  },
  {
    id: 'protection',
    title: 'Protecting a plane',
    about: 'A wiper erases the picture. Lock a plane below, and its colour survives.',
    program: protection,
  },
];
