import type { Trace } from '../steps/trace.ts';
import { circleSheet } from './circle.ts';
import { outcodeSheet, parameterSheet } from './clip.ts';
import { decisionLineSheet } from './decision-line.ts';
import { ellipseSheet } from './ellipse.ts';
import { floodSheet, polygonSheet } from './fill.ts';
import { realLineSheet } from './real-line.ts';
import type { Worksheet } from './worksheet.ts';

export function worksheetOf(worked: Trace): Worksheet {
  switch (worked.kind) {
    case 'decision-line':
      return decisionLineSheet(worked);
    case 'real-line':
      return realLineSheet(worked);
    case 'circle':
      return circleSheet(worked);
    case 'ellipse':
      return ellipseSheet(worked);
    case 'polygon':
      return polygonSheet(worked);
    case 'flood':
      return floodSheet(worked);
    case 'cohen-sutherland':
      return outcodeSheet(worked);
    case 'liang-barsky':
      return parameterSheet(worked);
  }
}
