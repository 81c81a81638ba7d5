import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_CONTOUR_POINTS } from '../../hardware/drawing/drawing-unit.ts';
import { MAX_CROSSINGS } from '../../hardware/drawing/geometry/polygon.ts';
import { MAX_RADIUS } from '../../hardware/drawing/rasterizer/circle.ts';
import { MAX_COORDINATE } from '../../hardware/drawing/rasterizer/line.ts';
import { DEFAULT_SETTINGS, validateSettings } from '../../hardware/settings.ts';
import * as assembler from '../../software/display-list/assembler.ts';
import { BUILT_INS } from '../../software/display-list/built-ins.ts';
import { MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TERMS } from '../../software/display-list/expressions.ts';
import { INSTRUCTION_TABLE, syntaxOf } from '../../software/display-list/instruction-table.ts';
import { MAX_ARRAY_LENGTH, MAX_CALL_DEPTH } from '../../software/display-list/statements/control.ts';
import { MAX_TEXT_CHARACTERS } from '../../software/display-list/statements/drawing.ts';
import { render } from '../../src/library/index.ts';

const PATH = '../../docs/language.md';
const page = readFileSync(new URL(PATH, import.meta.url), 'utf8');

const code = (text) => `\`${text}\``;

/** Laid out as the formatter would. */
function table(head, body) {
  const [top, ...rows] = [head, ...body].map((cells) => cells.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = top.map((_, column) => Math.max(...[top, ...rows].map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [top, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

const LIMITS = {
  'Characters in a program': assembler.MAX_PROGRAM_CHARACTERS,
  'Lines in a program': assembler.MAX_PROGRAM_LINES,
  'Characters in a line': assembler.MAX_LINE_CHARACTERS,
  'Terms in an expression': MAX_EXPRESSION_TERMS,
  'Depth of brackets': MAX_EXPRESSION_DEPTH,
  'Depth of calls': MAX_CALL_DEPTH,
  Arrays: assembler.MAX_ARRAYS,
  'Elements in an array': MAX_ARRAY_LENGTH,
  'A coordinate, either way from 0': MAX_COORDINATE,
  'A radius': MAX_RADIUS,
  'Characters in one TEXT': MAX_TEXT_CHARACTERS,
  'Points in the contours of one fill': MAX_CONTOUR_POINTS,
  'Crossings of edges and scan lines in one fill': MAX_CROSSINGS,
};

/** The schema says what a setting takes when it refuses something else. */
function ruleOf(name) {
  try {
    validateSettings({ [name]: typeof DEFAULT_SETTINGS[name] === 'string' || name === 'modeline' ? 0 : '?' });
  } catch ({ message }) {
    return message.replace(/, not .*/, '.');
  }
  throw new Error(`${name} refuses nothing.`);
}

/** Lists can be set only in the page. */
const settings = Object.entries(DEFAULT_SETTINGS).filter(([name]) => !/list|a last entry/.test(ruleOf(name)));

function reference() {
  const statements = Object.entries(INSTRUCTION_TABLE).flatMap(([heading, group]) => [
    `### ${heading}`,
    table(
      ['Statement', 'Meaning'],
      group.map((statement) => [syntaxOf(statement).map(code).join('<br>'), statement.help]),
    ),
  ]);
  const namesByHelp = new Map();
  for (const { name, parameters, help } of BUILT_INS.values()) {
    const written = code(parameters.length > 0 ? `${name}(${parameters.join(', ')})` : name);
    namesByHelp.set(help, [...(namesByHelp.get(help) ?? []), written]);
  }
  return [
    '## Statements',
    ...statements,
    '## Built-in names',
    'A variable of the same name hides one.',
    table(
      ['Name', 'Value'],
      [...namesByHelp].map(([help, names]) => [names.join(' '), help]),
    ),
    '## Settings',
    'A `MACHINE` line, the command’s `--set` and the library take these. Where no default is given, the mode or the preset decides.',
    table(
      ['Setting', 'Default', 'Rule'],
      settings.map(([name, value]) => [code(name), value === null ? '' : code(value), ruleOf(name)]),
    ),
    '## Limits',
    table(
      ['What', 'At most'],
      Object.entries(LIMITS).map(([what, most]) => [what, most.toLocaleString('en')]),
    ),
  ].join('\n\n');
}

test('the reference is what the instruction table gives', async () => {
  await expect(`${page.slice(0, page.indexOf('-->'))}-->\n\n${reference()}\n`).toMatchFileSnapshot(PATH);
});

test('the example draws on both displays', () => {
  const [, program] = page.split('```');
  for (const display of ['raster', 'vector']) {
    expect(render(program, { display }).rgba.some((level, at) => at % 4 === 0 && level > 100)).toBe(true);
  }
});
