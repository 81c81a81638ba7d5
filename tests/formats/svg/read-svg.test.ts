import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../hardware/common/input-error.ts';
import { assemble } from '../../../software/display-list/assembler.ts';
import { MAX_SVG_CHARACTERS, MAX_SVG_DEPTH } from '../../../src/formats/svg/limits.ts';
import { readSvg } from '../../../src/formats/svg/read-svg.ts';
import { drawn, litPixels, pixelAt, seeded, showing } from '../../support/machines.ts';

const SCREEN = { width: 640, height: 480 };

/** A page that is exactly the screen inside its margin, so a user unit is a pixel. */
const page = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="620" height="460">${body}</svg>`;
const read = (body) => readSvg(page(body), SCREEN);
const statementsOf = (body) =>
  read(body)
    .program.split('\n')
    .filter((line) => /^[A-Z]/.test(line));
const areaOf = (body) => litPixels(drawn(read(body).program)).length;

function colourAt(body, x, y) {
  const machine = drawn(read(body).program);
  return machine.table.colourOf(pixelAt(machine, x + 10, 469 - y));
}

describe('shapes', () => {
  test('become the statements that a person would write, with y upward', () => {
    const body = `<g fill="none" stroke="black">
      <line x1="0.5" y1="0.5" x2="100.5" y2="50.5"/><circle cx="300.5" cy="200.5" r="40"/>
      <rect x="10.5" y="10.5" width="20" height="30"/><path d="M.5 400.5c0-9 9-9 9 0"/></g>
      <rect x="100" y="100" width="20" height="30"/>`;
    expect(statementsOf(body)).toEqual([
      'LINE 10, 469,  110, 419',
      'CIRCLE 310, 269, 40',
      'RECT 20, 459,  40, 429',
      'BEZIER 10, 69,  10, 78,  19, 78,  19, 69',
      'FILLRECT 110, 340, 129, 369',
    ]);
  });

  test.each([
    ['an ellipse', '<ellipse cx="300" cy="200" rx="150" ry="80"/>', Math.PI * 150 * 80],
    [
      'half a disc by an arc whose radius is too small',
      '<path d="M100 200a1 1 0 01200 0z"/>',
      (Math.PI * 100 ** 2) / 2,
    ],
    ['a parabola', '<path d="M100 400q150-600 300 0z"/>', (2 / 3) * 300 * 300],
    [
      'a ring',
      '<circle cx="300" cy="200" r="100" fill="none" stroke="red" stroke-width="30"/>',
      2 * Math.PI * 100 * 30,
    ],
    [
      'round caps',
      '<path d="M99 99l240 180" stroke="red" stroke-width="60" stroke-linecap="round"/>',
      18000 + 900 * Math.PI,
    ],
    ['dashes', '<path d="M0 99h400" stroke="red" stroke-width="20" stroke-dasharray="30 10"/>', 300 * 20],
    [
      'a skewed, scaled square',
      '<g transform="scale(2 3)"><path transform="skewX(30)" d="M0 0h90v90H0z"/></g>',
      6 * 8100,
    ],
    ['inches', '<rect width="2in" height="25.4mm"/>', 2 * 96 * 96],
    ['a shape half off the page', '<circle cy="200" r="100"/>', (Math.PI * 100 ** 2) / 2],
  ])('cover the area of %s', (_, body, area) => {
    expect(areaOf(body) / area).toBeCloseTo(1, 1.6);
  });

  test('a long wide line has no gap where its sections meet', () => {
    const points = Array.from({ length: 1201 }, (_, step) => `${step / 2},100`).join(' ');
    expect(areaOf(`<polyline points="${points}" fill="none" stroke="red" stroke-width="10"/>`)).toBe(6000);
  });

  test('a drawing with no size or view box is fitted by what it paints', () => {
    const { program } = readSvg('<svg><path d="M-5000 0h9000v50h-9000z"/><circle r="99"/></svg>', SCREEN);
    const across = litPixels(drawn(program)).map((pixel) => Number.parseInt(pixel, 10));
    expect([Math.min(...across), Math.max(...across)]).toEqual([10, 629]);
  });

  test('a size in CSS takes precedence over the attributes', () => {
    const sized = (size) => readSvg(`<svg ${size}><rect width="40" height="30"/></svg>`, SCREEN).program;
    expect(sized('width="9" height="9" style="width:80px;height:4em"')).toBe(sized('width="80" height="64"'));
  });

  test('a small dot is not enlarged by an outline', () => {
    expect(statementsOf('<rect x="9" y="9" width="2" height="2"/>')).toEqual(['FILLRECT 19, 459, 20, 460']);
  });

  test('run on a vector display too', () => {
    const { display } = showing(read('<circle cx="99" cy="99" r="50"/>').program, { display: 'vector' });
    expect(display.tube.strokes.length).toBeGreaterThan(20);
  });
});

describe('colours', () => {
  const dot = (colour) => `<circle cx="200" cy="200" r="20" fill="${colour}"/>`;
  const background = (colour) => `<rect width="100%" height="100%" fill="${colour}"/>`;

  test.each([
    ['black on nothing is white', dot('black'), 0xffffff, 0],
    ['white on nothing stays white', dot('white'), 0xffffff, 0],
    ['a white background is black', background('white') + dot('black'), 0xffffff, 0],
    ['a colour stays', background('white') + dot('#e07020'), 0xe07020, 0],
    ['a dark background stays', background('#102040') + dot('white'), 0xffffff, 0x102040],
    ['black on a colour stays dark', `<circle cx="200" cy="200" r="99" fill="gold"/>${dot('black')}`, 0x404040, 0],
    ['a half-transparent colour mixes', background('red') + dot('rgba(0,0,255,.5)'), 0x800080, 0xff0000],
  ])('%s', (_, body, colour, around) => {
    expect([colourAt(body, 200, 200), colourAt(body, 500, 400)]).toEqual([colour, around]);
  });
});

describe('what is left out', () => {
  test('is listed, in the program too, and nothing outside the file is followed', () => {
    const { leftOut, program } = read(`<script>throw 1</script><image href="a.png"/><image href="b.png"/>
      <use href="other.svg#a"/><use id="self" href="#self"/><filter id="f"><feOffset dx="3"/></filter>
      <linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
      <path d="M0 0h9v9H0z L oops" fill="url(#g)" filter="url(#f)" onload="throw 1"/>`);
    expect(leftOut).toEqual([
      'a script (2 times)',
      'something that is in another file',
      'the rest of a path, after a fault in its data',
      'an embedded image (2 times)',
      'a gradient, drawn in its mean colour',
      'a filter',
    ]);
    expect(program).toContain('; Left out: a filter.');
    expect(program).toContain('COLOR 128, 0, 128');
  });

  test.each([
    ['<style>@import "more.css";</style>', 'a style sheet in another file'],
    ['<style>rect:no-such-thing{fill:red}</style>', 'a style rule that is not understood'],
    ['<polygon points="0,0 9,0 9,9 x"/>', 'the rest of a path, after a fault in its data'],
    ['<text y="50" writing-mode="tb">a</text>', 'vertical writing'],
    ['<text y="50" text-decoration="underline">a</text>', 'a line under, over or through text'],
    ['<flowRoot><flowPara>a</flowPara></flowRoot>', 'flowed text'],
    ['<mask id="m"><image href="a.png"/></mask><circle r="9" mask="url(#m)"/>', 'a mask'],
    ['<circle r="9"><set attributeName="r" to="1"/></circle>', 'an animation'],
  ])('includes %s', (body, warning) => {
    expect(read(`${body}<rect width="9" height="9"/>`).leftOut).toContain(warning);
  });

  test('a switch chooses English', () => {
    const dots = ['de', 'fr, en-GB', 'en'].map(
      (language, n) => `<circle cx="99" cy="99" r="${n + 5}" systemLanguage="${language}"/>`,
    );
    expect(statementsOf(`<switch><title>a</title>${dots.join('')}</switch>`)).toEqual(['FILLCIRCLE 108.5, 370.5, 5.5']);
  });

  test("a file's words cannot become statements", () => {
    const { program } = read('<text id="a&#10;CLEAR" x="9" y="50">say "hi\\"&#10;CLEAR</text>');
    const { instructions } = assemble(program).program;
    expect(instructions.map(({ statement }) => statement.name)).toEqual(['TEXTSIZE', 'TEXT']);
    expect(instructions[1].strings).toEqual(['say "hi\\" CLEAR']);
  });

  test('turned text is drawn as lines', () => {
    const pixels = litPixels(
      drawn(read('<text transform="translate(99 400) rotate(-90)">a long label</text>').program),
    );
    const spread = (axis) => new Set(pixels.map((pixel) => pixel.split(',')[axis])).size;
    expect(spread(1)).toBeGreaterThan(3 * spread(0));
  });
});

test.each([
  [
    'variables that double',
    Array.from({ length: 60 }, (_, n) => `--v${n}:var(--v${n + 1}) var(--v${n + 1},a);`).join(''),
  ],
  ['a long chain of variables', Array.from({ length: 20_000 }, (_, n) => `--v${n}:var(--v${n + 1});`).join('')],
  ['deep brackets', `--v0:${'calc('.repeat(300)}`],
  ['deeply nested rules', '& &{'.repeat(20_000)],
])('a style sheet with %s still lets the drawing open', (_, css) => {
  const body = `<style><![CDATA[rect{fill:var(--v0);${css}}]]></style><rect width="20" height="30"/>`;
  expect(statementsOf(body)).toEqual(['FILLRECT 10, 440, 29, 469']);
});

describe('refusals', () => {
  const doubling = Array.from(
    { length: 40 },
    (_, n) => `<g id="g${n + 1}"><use href="#g${n}"/><use href="#g${n}"/></g>`,
  );
  const star = Array.from({ length: 3001 }, (_, n) => [200 + 199 * Math.cos(n * 3), 200 + 199 * Math.sin(n * 3)]);

  test.each([
    ['an empty drawing', page('<defs><rect width="9" height="9"/></defs>'), /no visible shape/],
    ['a drawing of only a photograph', page('<image href="a.png"/>'), /Left out: an embedded image/],
    ['other XML', '<html></html>', /not an SVG drawing/],
    ['too much text', page(' '.repeat(MAX_SVG_CHARACTERS)), /too large/],
    ['an entity bomb', `<!DOCTYPE svg [<!ENTITY a "${'a'.repeat(1e5)}">]>${page('&a;'.repeat(1e5))}`, /too large/],
    ['deep nesting', page('<g>'.repeat(MAX_SVG_DEPTH) + '</g>'.repeat(MAX_SVG_DEPTH)), /more than 100 deep/],
    ['endless nesting', page('<g>'.repeat(1e5)), /more than 100 deep/],
    ['a use bomb', page(`<g id="g0"/>${doubling.join('')}`), /100,000 elements/],
    ['endless dashes', page('<path d="M0 0h1e12" stroke="red" stroke-dasharray="4"/>'), /2,000,000 points/],
    [
      'a selector that backtracks',
      page(`<style>a ${'g '.repeat(20)}rect{fill:red}</style>${'<g>'.repeat(60)}<rect/>${'</g>'.repeat(60)}`),
      /style comparisons/,
    ],
    ['a style sheet of faults', page(`<style>${'a{b c}\n'.repeat(20_000)}</style>`), /style comparisons/],
    ['a tangle', page(`<polygon points="${star}"/>`), /crossings/],
  ])('of %s', (_, text, message) => {
    expect(() => readSvg(text, SCREEN)).toThrow(message);
  });

  test('of broken XML give its line', () => {
    expect(() => read('\n<g>\n<rect>\n</g>')).toThrow(
      expect.objectContaining({ name: 'InputError', place: expect.objectContaining({ line: 3 }) }),
    );
  });
});

test('a mangled drawing gives a program that runs, or an InputError', () => {
  const samples = ['strokes', 'structure'].map((name) =>
    readFileSync(new URL(`samples/${name}.svg`, import.meta.url), 'utf8'),
  );
  const patch = fc.constantFrom(
    '',
    '0',
    '-',
    '1e308',
    '1e-308',
    '9e9',
    '%',
    ' ',
    '"',
    '<',
    '(',
    'z',
    '#star',
    '{',
    'NaN',
  );
  const edits = fc.array(fc.tuple(fc.nat(400), patch), { minLength: 1, maxLength: 6 });
  const survives = (sample, changes) => {
    const patches = new Map(changes);
    let count = 0;
    const text = sample.replace(/[\d.]+/g, (number) => patches.get(count++) ?? number);
    let program = '';
    try {
      program = readSvg(text, SCREEN).program;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    expect(drawn(program).processor.fault).toBeNull();
  };
  fc.assert(fc.property(fc.constantFrom(...samples), edits, survives), seeded(60));
});
