import globe from './compare/globe.dl?raw';
import lander from './compare/lander.dl?raw';
import letter from './compare/letter.dl?raw';
import lightPen from './compare/light-pen.dl?raw';
import sign from './compare/sign.dl?raw';
import sketchPad from './compare/sketch-pad.dl?raw';
import snow from './compare/snow.dl?raw';
import storage from './compare/storage.dl?raw';
import stringArt from './compare/string-art.dl?raw';
import type { Example } from './example.ts';

const dialTitle = 'Complexity';

export const COMPARE_EXAMPLES: readonly Example[] = [
  {
    id: 'string-art',
    title: 'String art',
    about: 'Add lines until the vector tube flickers. Point at a line to see its jaggies, or that it has none.',
    program: stringArt,
    view: { dial: 0.32, dialTitle, loupeAt: { x: 430, y: 290 } },
  },
  {
    id: 'snow',
    title: 'Snow, in no order',
    about: 'Most of the beam’s travel is dark. Sort the strokes, and slow it down to see why that helps.',
    program: snow,
    view: { dial: 0.6, dialTitle, loupeAt: { x: 320, y: 240 } },
  },
  {
    id: 'globe',
    title: 'Globe, for the architectures',
    about: 'Give the application some work, with and without a display processor.',
    program: globe,
    view: { dial: 0.3, dialTitle, tab: 'architecture', loupeAt: { x: 320, y: 436 } },
  },
  {
    id: 'letter',
    title: 'A letter, filled and stroked',
    about: 'Pixels fill it; a beam strokes its boundary. Try hatching, and watch the refresh rate.',
    program: letter,
    view: { tab: 'beam', loupeAt: { x: 32, y: 30 } },
  },
  {
    id: 'storage',
    title: 'Storage tube',
    about: 'Drawn once and kept by the tube, with no refresh and no flicker. Press R to watch it again.',
    program: storage,
    view: { tab: 'beam', loupeAt: { x: 330, y: 380 } },
  },
  {
    id: 'light-pen',
    title: 'Light pen',
    about: 'The pen sees only light: between the lines it finds nothing.',
    program: lightPen,
    view: { loupeAt: { x: 160, y: 310 } },
  },
  {
    id: 'sketch-pad',
    title: 'Sketch pad',
    about: 'Draw on either tube. The sketch lives only in the running machine: to keep it, use Share for a picture.',
    program: sketchPad,
    view: { buttonTitles: ['Undo', 'Clear'] },
  },
  {
    id: 'sign',
    title: 'Sign writer',
    about: 'A keyboard, a dial and four buttons, read by the program.',
    program: sign,
    view: { typed: 'Type here', loupeAt: { x: 140, y: 245 } },
  },
  {
    id: 'lander',
    title: 'Moon lander, a game',
    about: 'Hold the keys 1, 2 and 3. Land on the pad with a descent under 30.',
    program: lander,
    view: { buttonTitles: ['Left', 'Burn', 'Right', 'Again'], loupeAt: { x: 110, y: 398 } },
  },
];
