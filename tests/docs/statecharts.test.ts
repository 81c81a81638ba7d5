/** docs/statecharts.md is made from the charts' own definitions. `npx vitest run tests/docs --update` rewrites it. */
import { expect, test } from 'vitest';
import { regionsOf } from '../../src/page/panels/chart-regions.ts';
import { sessionChart } from '../../workers/session/session-chart.ts';
import { HARDWARE_CHARTS } from '../support/charts.ts';

const CHARTS = [...HARDWARE_CHARTS, [sessionChart, 'workers/session/session-chart.ts']];

function mermaidOf({ name, states, transitions }) {
  const id = (state) => (name ? `${name}_${state}` : state);
  const lines = [
    ...(name ? states.map((state) => `${id(state)}: ${state}`) : []),
    `[*] --> ${id(states[0])}`,
    ...transitions.map(({ from, to, event }) => `${id(from)} --> ${id(to)}: ${event}`),
  ];
  return name ? [`state ${name} {`, ...lines.map((line) => `  ${line}`), '}'] : lines;
}

function sectionOf([chart, path]) {
  const regions = regionsOf(chart);
  const title = chart.id[0].toUpperCase() + chart.id.slice(1);
  const parallel = regions.length > 1 ? ' Its regions run in parallel.' : '';
  const diagram = ['stateDiagram-v2', ...['direction LR', ...regions.flatMap(mermaidOf)].map((line) => `  ${line}`)];
  return `## ${title}\n\nDefined in [${path}](../${path}).${parallel}\n\n\`\`\`mermaid\n${diagram.join('\n')}\n\`\`\`\n`;
}

test('the statecharts in the docs are the machine’s own', async () => {
  const head = `# Statecharts

Generated from the definitions by \`npx vitest run tests/docs --update\`. [Architecture](architecture.md) says how they run.
`;
  await expect([head, ...CHARTS.map(sectionOf)].join('\n')).toMatchFileSnapshot('../../docs/statecharts.md');
});
