import type { LineAlgorithmName } from '../../../hardware/bus/commands.ts';
import { LINE_ALGORITHM_NAMES } from '../../../hardware/bus/commands.ts';
import type { Statement } from '../statement.ts';

export const ALGORITHM_STATEMENTS: readonly Statement[] = [
  {
    name: 'ALGORITHM',
    forms: [LINE_ALGORITHM_NAMES.join('|').toUpperCase()],
    help: 'Chooses how LINE finds its pixels. The algorithms that use real numbers take longer.',
    run: (processor, _, { keywords: [name] }) =>
      processor.command({ kind: 'setLineAlgorithm', algorithm: name.toLowerCase() as LineAlgorithmName }),
  },
];
