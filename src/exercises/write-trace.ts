import { writeSvg } from './figure/write-svg.ts';
import type { Trace } from './steps/trace.ts';
import { writeJson } from './worksheet/write-json.ts';
import { writeCsv, writeLatex, writeMarkdown, writeText } from './worksheet/write-table.ts';

export const TRACE_WRITERS = {
  text: writeText,
  json: writeJson,
  csv: writeCsv,
  markdown: writeMarkdown,
  latex: writeLatex,
  svg: writeSvg,
} satisfies Record<string, (worked: Trace) => string>;

export type TraceFormat = keyof typeof TRACE_WRITERS;
