import classroom from './beam/classroom.dl?raw';
import orrery from './beam/orrery.dl?raw';
import slowDrawing from './beam/slow-drawing.dl?raw';
import sunset from './beam/sunset.dl?raw';
import testCard from './beam/test-card.dl?raw';
import textbook from './beam/textbook.dl?raw';
import type { Example } from './example.ts';

export const BEAM_EXAMPLES: readonly Example[] = [
  {
    id: 'sunset',
    title: 'Sunset',
    about: 'One spot of light paints all of this. Raise the speed until your eye is fooled, or click a pixel.',
    program: sunset,
    view: { speed: 1 / 200, ghost: false, loupeAt: { x: 383, y: 308 } },
  },
  {
    id: 'classroom',
    title: 'Pixel by pixel',
    about: 'Follow the spot along a line, back through the retrace, and up again when the frame ends.',
    program: classroom,
    view: { speed: 1 / 1000, blanking: true, loupe: false },
  },
  {
    id: 'test-card',
    title: 'Test card',
    about: 'Watch the scope: a picture is three voltages that change in time.',
    program: testCard,
    view: { speed: 1 / 400, blanking: true, ghost: false },
  },
  {
    id: 'orrery',
    title: 'Orrery, animated',
    about: 'A new picture for every refresh. Slow it down: nothing moves while the beam is painting.',
    program: orrery,
  },
  {
    id: 'slow-drawing',
    title: 'Watch it being drawn',
    about: 'The marked line is the one at work. Press R to see it again, or I to step an instruction.',
    program: slowDrawing,
  },
  {
    id: 'textbook',
    title: 'A textbook display list',
    about: 'Registers, a subroutine and a jump to the start. It runs on a vector display too.',
    program: textbook,
    view: { loupeAt: { x: 200, y: 295 } },
  },
];
