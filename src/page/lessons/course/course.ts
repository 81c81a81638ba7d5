import type { Lesson } from '../lesson.ts';
import { BEAM } from './beam.ts';
import { CIRCLES } from './circles.ts';
import { DISPLAY_PROCESSOR } from './display-processor.ts';
import { FLICKER } from './flicker.ts';
import { INTERLACE } from './interlace.ts';
import { LIGHT_PEN } from './light-pen.ts';
import { LINES } from './lines.ts';
import { LOOKUP_TABLE } from './lookup-table.ts';
import { PIPELINE } from './pipeline.ts';
import { PLANES } from './planes.ts';
import { RETRACE } from './retrace.ts';
import { VECTOR } from './vector.ts';

export const COURSE: readonly Lesson[] = [
  BEAM,
  RETRACE,
  FLICKER,
  INTERLACE,
  VECTOR,
  DISPLAY_PROCESSOR,
  PLANES,
  LOOKUP_TABLE,
  LINES,
  CIRCLES,
  PIPELINE,
  LIGHT_PEN,
];
