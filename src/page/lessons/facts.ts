/** This file lists the facts that a lesson can name, and how each is formatted. */
import type { MachineFact } from '../../../workers/inspectors/lesson.ts';
import { formatBytes, formatNumber, formatRate, formatShare, formatSpeed, formatTime } from '../kit/number-format.ts';
import type { PageFact } from './page-facts.ts';

export type FactName = MachineFact | PageFact;
export type Facts = Readonly<Record<string, number | string | null | undefined>>;

type Format = (value: number) => string;

const UNITS: readonly [Format, readonly FactName[]][] = [
  [
    formatTime,
    ['time', 'pixelTime', 'lineTime', 'frameTime', 'passTime', 'applicationTime', 'listTime', 'slowestStageTime'],
  ],
  [formatRate, ['refresh', 'rasterRefresh', 'rowRate', 'fusion', 'pixelClock']],
  [(share) => formatShare(share, 2), ['glowingShare', 'darkShare', 'hostDrawingShare']],
  [formatBytes, ['frameBufferBytes']],
  [String, ['width', 'height']],
  [formatSpeed, ['speed']],
  [(luminance) => `${formatNumber(luminance)}\u00a0cd/m²`, ['luminance']],
];

export const formatOf = (name: string): Format =>
  UNITS.find(([, names]) => names.includes(name as FactName))?.[0] ?? formatNumber;
