import type { Trace } from '../steps/trace.ts';

/** Every field here is part of the command's interface, so each is picked by name. */
function dataOf(worked: Trace): object {
  const { pixels } = worked;
  switch (worked.kind) {
    case 'decision-line':
    case 'circle':
      return { pixels, steps: worked.steps.map(({ pixel, decision, mark }) => ({ pixel, decision, mark })) };
    case 'ellipse':
      return {
        pixels,
        steps: worked.steps.map(({ pixel, decision, region, mark }) => ({ pixel, decision, region, mark })),
      };
    case 'real-line':
      return { pixels, steps: worked.steps.map(({ pixel, exact, shades, mark }) => ({ pixel, exact, shades, mark })) };
    case 'polygon': {
      const steps = worked.steps.map(({ y, crossings, spans }) => ({
        y,
        crossings: crossings.map(({ x }) => x),
        spans,
      }));
      return { pixels, steps };
    }
    case 'flood':
      return { pixels, steps: worked.steps.map(({ pixel, depth }) => ({ pixel, depth })) };
    case 'cohen-sutherland': {
      const steps = worked.steps.map((step) => {
        const { ends, codes, action } = step;
        return { ends, codes, action, ...(step.action === 'cut' && { side: step.side, point: step.point }) };
      });
      return { clipped: worked.clipped, steps };
    }
    case 'liang-barsky':
      return {
        clipped: worked.clipped,
        steps: worked.steps.map(({ side, p, q, t, range }) => ({ side, p, q, t, range })),
      };
  }
}

export function writeJson(worked: Trace): string {
  return `${JSON.stringify(dataOf(worked))}\n`;
}
