import type { Trace } from '../steps/trace.ts';
import { markWordsOf } from '../worksheet/worksheet.ts';
import { worksheetOf } from '../worksheet/worksheet-of.ts';
import { drawFigure, type Palette, type SvgElement } from './draw.ts';
import { boundsOf, sceneOf } from './scene.ts';
import { fitView, RULER_HEIGHT, RULER_WIDTH } from './view.ts';

/** These colours are dark on white, and stay legible when printed in grey. */
const PAPER: Palette = {
  paper: '#ffffff',
  grid: '#dde2e8',
  axis: '#8792a0',
  numerals: '#4a5462',
  pixel: '#6ea8dc',
  mirror: '#c9def2',
  marked: '#f2b95c',
  outline: '#8792a0',
  curve: '#10151c',
  current: '#10151c',
  guide: '#66717f',
  other: '#a3368d',
  wrong: '#c62828',
};

const LONGEST_SIDE = 720;
const SHORTEST_SIDE = 160;
const LARGEST_CELL = 40;

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function writeElement({ tag, attributes, text }: SvgElement): string {
  const written = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
  return `<${tag} ${written.join(' ')}${text === undefined ? '/>' : `>${escaped(text)}</${tag}>`}`;
}

const CAPTION_HEIGHT = 24;

/** Says what the marked pixels are, where there are any. */
function captionOf(worked: Trace, top: number): SvgElement[] {
  const text = markWordsOf(worked);
  if (text === '') return [];
  return [
    { tag: 'rect', attributes: { x: RULER_WIDTH, y: top + 5, width: 12, height: 12, rx: 2, fill: PAPER.marked } },
    { tag: 'text', attributes: { x: RULER_WIDTH + 18, y: top + 15, 'font-size': 12, fill: PAPER.numerals }, text },
  ];
}

/** Writes the finished figure, for a lab report. */
export function writeSvg(worked: Trace): string {
  const bounds = boundsOf(worked);
  const square = fitView(bounds, LONGEST_SIDE, LONGEST_SIDE, LARGEST_CELL);
  const side = (cells: number, ruler: number): number =>
    Math.round(Math.min(LONGEST_SIDE, Math.max(SHORTEST_SIDE, (cells + 3) * square.scale + ruler + 30)));
  const width = side(bounds.right - bounds.left, RULER_WIDTH);
  const gridHeight = side(bounds.top - bounds.bottom, RULER_HEIGHT);
  const elements = drawFigure(
    sceneOf(worked, worked.steps.length, false),
    { ...square, width, height: gridHeight },
    PAPER,
  );
  const caption = captionOf(worked, gridHeight);
  const height = gridHeight + (caption.length > 0 ? CAPTION_HEIGHT : 0);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" role="img">`,
    `<title>${escaped(worksheetOf(worked).title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PAPER.paper}"/>`,
    `<svg width="${width}" height="${gridHeight}">`,
    ...elements.map(writeElement),
    '</svg>',
    ...caption.map(writeElement),
    '</svg>\n',
  ].join('\n');
}
