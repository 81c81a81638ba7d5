/** This file marks lines in the editor: the one that is running, the one that drew a pixel, and the cost of each. */
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, GutterMarker, gutter } from '@codemirror/view';
import type { Costs } from '../../../workers/inspectors/program.ts';
import { formatCount, formatShare, formatTime } from '../kit/number-format.ts';

/** A line number of 0 marks no line. */
interface Marks {
  readonly current: number;
  readonly pixelSource: number;
  readonly costs: Costs | null;
}

export const setMarks = StateEffect.define<Partial<Marks>>();

const marks = StateField.define<Marks>({
  create: () => ({ current: 0, pixelSource: 0, costs: null }),
  update(before, { effects }) {
    const change = effects.find((effect) => effect.is(setMarks));
    return change ? { ...before, ...change.value } : before;
  },
});

const LOOKS = {
  current: Decoration.line({ class: 'editor-current' }),
  pixelSource: Decoration.line({ class: 'editor-author' }),
};

const markedLines = EditorView.decorations.compute([marks, 'doc'], (state) => {
  const ranges = (['current', 'pixelSource'] as const).flatMap((kind) => {
    const line = state.field(marks)[kind];
    return line >= 1 && line <= state.doc.lines ? [LOOKS[kind].range(state.doc.line(line).from)] : [];
  });
  return Decoration.set(ranges, true);
});

export const lineMarks: Extension = [marks, markedLines];

/** Returns the mean time of one run of a line and the total of all its runs, or null if it has not run. */
function costOf(
  { firstLine, runs, processorNs, beamNs }: Costs,
  line: number,
): { eachNs: number; allNs: number } | null {
  const at = line - firstLine;
  const allNs = processorNs[at] + beamNs[at];
  return runs[at] > 0 ? { eachNs: allNs / runs[at], allNs } : null;
}

export function describeCost(costs: Costs, line: number): string {
  const cost = costOf(costs, line);
  if (!cost) return `Line ${line} has not run.`;
  const [runs, beamNs] = [costs.runs[line - costs.firstLine], costs.beamNs[line - costs.firstLine]];
  const calculation = `${formatCount(runs)} × ${formatTime(cost.eachNs)} = ${formatTime(cost.allNs)}`;
  const beam = beamNs > 0 ? ` The beam takes ${formatTime(beamNs / runs)} of each run.` : '';
  return `Line ${line}: ${calculation}, or ${formatShare(cost.allNs / costs.totalNs, 2)} of the list’s time.${beam}`;
}

class CostMarker extends GutterMarker {
  constructor(
    private readonly text: string,
    private readonly percent: number,
  ) {
    super();
  }

  override eq(other: CostMarker): boolean {
    return other.text === this.text && other.percent === this.percent;
  }

  override toDOM(): HTMLElement {
    const element = Object.assign(document.createElement('div'), { className: 'editor-cost', textContent: this.text });
    element.style.setProperty('--share', `${this.percent}%`);
    return element;
  }
}

/** The number is the time of one run. The bar is the time of all runs, relative to that of the most costly line. */
export const costGutter = gutter({
  class: 'editor-costs',
  lineMarker({ state }, { from }) {
    const { costs } = state.field(marks);
    const cost = costs && costOf(costs, state.doc.lineAt(from).number);
    return cost && new CostMarker(formatTime(cost.eachNs), Math.round((100 * cost.allNs) / costs.mostNs));
  },
  lineMarkerChange: ({ state, startState }) => state.field(marks).costs !== startState.field(marks).costs,
});
