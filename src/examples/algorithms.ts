import type { Example } from './example.ts';

const example = (id: string, title: string, about: string, view: Example['view']): Example => ({
  id,
  title,
  about,
  program: '',
  view,
});

export const ALGORITHM_EXAMPLES: readonly Example[] = [
  example(
    'bresenham',
    'Bresenham’s line',
    'Drag an end or type it. Step with the arrow keys: the sign of p picks the nearer pixel.',
    {
      figure: 'line',
      line: [2, 2, 15, 10],
      algorithm: 'bresenham',
      step: 6,
    },
  ),
  example(
    'tie',
    'A tie, where books differ',
    'At step 4 the line passes midway between two pixels. Change the tie rule.',
    {
      figure: 'line',
      line: [35, 40, 43, 45],
      algorithm: 'bresenham',
      step: 4,
    },
  ),
  example(
    'gaps',
    'Gaps along the wrong axis',
    'Three steps along y cannot cover five columns. Step along x to close the gaps.',
    {
      figure: 'line',
      line: [2, 2, 7, 5],
      algorithm: 'direct',
      axis: 'y',
    },
  ),
  example('drift', 'DDA drifting', 'The slope 0.34 is kept as 0.3, and the error adds up. Raise the precision.', {
    figure: 'line',
    line: [0, 0, 50, 17],
    algorithm: 'dda',
    precision: 1,
    stepsPerSecond: 6,
  }),
  example('wu', 'Wu’s antialiased line', 'Two pixels share each step’s light, each by how near the line it is.', {
    figure: 'line',
    line: [1, 1, 18, 7],
    algorithm: 'wu',
    step: 10,
  }),
  example('circle', 'The midpoint circle', 'One octant is worked out. The other seven are its mirror images.', {
    figure: 'circle',
    circle: [0, 0, 10],
    algorithm: 'midpoint',
    step: 4,
  }),
  example('ellipse', 'The ellipse’s two regions', 'Where the curve passes 45°, the steps change from x to y.', {
    figure: 'ellipse',
    ellipse: [0, 0, 8, 6],
    step: 8,
  }),
  example('scan-line', 'Scan-line fill', 'Each scan line is filled between pairs of active edges. Drag a vertex.', {
    figure: 'polygon',
    polygon: [2, 3, 7, 1, 13, 5, 13, 11, 7, 7, 2, 9],
    step: 8,
  }),
  example(
    'flood',
    'Flood fill',
    'The white path is the calls still open. Try eight-connected: it leaks at the corners.',
    {
      figure: 'flood',
      flood: [6, 5, 1, 4, 6, 1, 14, 3, 12, 10, 4, 9],
      step: 30,
      stepsPerSecond: 8,
    },
  ),
  example(
    'outcodes',
    'Cohen–Sutherland clipping',
    'An end that is outside moves to a side, until the outcodes settle it.',
    {
      figure: 'clip',
      clip: [1, 3, 14, 11, 4, 4, 11, 8],
      algorithm: 'cohen-sutherland',
      step: 1,
    },
  ),
  example(
    'parameters',
    'Liang–Barsky clipping',
    'Each side narrows the range of t. The ends are worked out only once.',
    {
      figure: 'clip',
      clip: [-5, 3, 15, 9, 0, 0, 10, 10],
      algorithm: 'liang-barsky',
      step: 1,
    },
  ),
];
