import { fourWays } from '../steps/circle.ts';
import { type EllipseTrace, pixelAfter } from '../steps/trace.ts';
import { plotImages, screenCell, screenColumn } from './circle.ts';
import { compass, counted, number, point, signTest, sum } from './notation.ts';
import { type Explanation, MARK_WORDS, NOTE, PIXEL, STEP, type Worksheet } from './worksheet.ts';

const PSEUDOCODE = [
  'x ← 0; y ← ry; p ← ry² − rx²ry + rx²/4',
  'while 2ry²x < 2rx²y: x ← x + 1',
  '  if p < 0: p ← p + 2ry²x + ry²',
  '  else: y ← y − 1; p ← p + 2ry²x − 2rx²y + ry²',
  'p ← ry²(x + ½)² + rx²(y − 1)² − rx²ry²',
  'while y > 0: y ← y − 1',
  '  if p > 0: p ← p − 2rx²y + rx²',
  '  else: x ← x + 1; p ← p + 2ry²x − 2rx²y + rx²',
  'while x < rx: x ← x + 1',
];

function update({ steps, radii: [rx, ry] }: EllipseTrace, step: number): string {
  const { pixel, decision, diagonal, region } = steps[step - 1];
  const [alongX, alongY] = [2 * ry * ry * pixel[0], 2 * rx * rx * pixel[1]];
  const last = region === 1 ? ['ry²', ry * ry] : ['rx²', rx * rx];
  if (diagonal) return `p + 2ry²x − 2rx²y + ${last[0]} = ${sum([decision, alongX])} − ${alongY} + ${last[1]}`;
  if (region === 1) return `p + 2ry²x + ry² = ${sum([decision, alongX, ry * ry])}`;
  return `p − 2rx²y + rx² = ${number(decision)} − ${alongY} + ${rx * rx}`;
}

function regionTwoStart(ellipse: EllipseTrace, step: number): string {
  const [rx2, ry2] = ellipse.radii.map((radius) => radius * radius);
  const [x, y] = pixelAfter(ellipse, step - 1);
  const terms = `${ry2} × ${x + 0.5}² + ${rx2} × ${y - 1}² − ${rx2} × ${ry2}`;
  return `Region 2: p = ry²(x + ½)² + rx²(y − 1)² − rx²ry² = ${terms} = ${number(ellipse.steps[step - 1].decision)}`;
}

function explainStep(ellipse: EllipseTrace, step: number, firstOfRegionTwo: number): Explanation {
  const { pixel, decision, nextDecision, diagonal, region, mark } = ellipse.steps[step - 1];
  const move = `move ${compass(pixelAfter(ellipse, step - 1), pixel)} to ${point(pixel)}`;
  const plot = plotImages(ellipse, fourWays(pixel));
  if (mark === 'tip') {
    const note = 'The textbook loop has stopped at y = 0, short of the tip. This step finishes the ellipse.';
    return { code: [8], working: [`x = ${pixel[0] - 1} < rx, so ${move}`, plot], note };
  }
  const line = (region === 1 ? 2 : 6) + (diagonal ? 1 : 0);
  const working = [
    `${signTest('p', decision)}, so ${move}`,
    `next p = ${update(ellipse, step)} = ${number(nextDecision)}`,
  ];
  if (step !== firstOfRegionTwo) return { code: [line], working: [...working, plot] };
  const note = 'The curve is now steeper than 45°, as 2ry²x ≥ 2rx²y. Region 2 steps down y, with a fresh p.';
  return { code: [4, line], working: [regionTwoStart(ellipse, step), ...working], note };
}

export function ellipseSheet(ellipse: EllipseTrace): Worksheet {
  const { centre, steps } = ellipse;
  const [rx, ry] = ellipse.radii;
  const terms = [ry * ry, -rx * rx * ry, (rx * rx) / 4];
  const first = `Region 1: p = ry² − rx²ry + rx²/4 = ${sum(terms)} = ${number(terms[0] + terms[1] + terms[2])}`;
  const firstOfRegionTwo = steps.findIndex((step) => step.region === 2 && !step.mark) + 1;
  const slopeColumns = [
    { heading: '2ry²x', name: '2ry^2x' },
    { heading: '2rx²y', name: '2rx^2y' },
  ];
  return {
    title: `Midpoint ellipse of radii ${rx} and ${ry} about ${point(centre)}`,
    constants: [
      `Start at (0, ry) = (0, ${ry}), relative to the centre`,
      `rx² = ${rx * rx}, ry² = ${ry * ry}`,
      first,
      ...(firstOfRegionTwo > 0 ? [regionTwoStart(ellipse, firstOfRegionTwo)] : []),
    ],
    pseudocode: PSEUDOCODE,
    columns: [
      STEP,
      { heading: 'region' },
      { heading: 'p', name: 'decision' },
      ...PIXEL,
      ...slopeColumns,
      ...screenColumn(ellipse),
      NOTE,
    ],
    firstRow: 0,
    row(step) {
      const [x, y] = pixelAfter(ellipse, step);
      const place = [x, y, 2 * ry * ry * x, 2 * rx * rx * y, ...screenCell(ellipse, [x, y])];
      if (step === 0) return [0, '', '', ...place, ''];
      const { region, decision, mark } = steps[step - 1];
      return [step, region, decision, ...place, mark ? MARK_WORDS[mark] : ''];
    },
    explain: (step) =>
      step > 0
        ? explainStep(ellipse, step, firstOfRegionTwo)
        : { code: [0], working: [first, plotImages(ellipse, fourWays([0, ry]))] },
    conclusion: `Mirrored four ways, the ellipse has ${counted(ellipse.pixels.length, 'pixel')}.`,
  };
}
