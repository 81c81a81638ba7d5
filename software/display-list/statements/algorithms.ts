import { LINE_ALGORITHM_NAMES, type LineAlgorithmName } from '../../../hardware/drawing/rasterizer/line-job.ts';
import type { Statement } from '../statement.ts';

export const ALGORITHM_STATEMENTS: readonly Statement[] = [
  {
    name: 'ALGORITHM',
    forms: [LINE_ALGORITHM_NAMES.join('|').toUpperCase()],
    help: 'Chooses how LINE finds its pixels. The algorithms that use real numbers take longer.',
    run({ processor, display }, _, { keywords: [name] }) {
      processor.registers.lineAlgorithm = name.toLowerCase() as LineAlgorithmName;
      if (display.kind === 'vector') processor.warn('A vector display sweeps its lines: it needs no line algorithm.');
    },
  },
];
