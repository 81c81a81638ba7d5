import { validateSettings } from '../../../hardware/settings.ts';
import { resolveMode } from '../../../hardware/video/modes.ts';
import type { Statement } from '../statement.ts';

export const MODE: Statement = {
  name: 'MODE',
  forms: ['"mode"', '"mode", planes'],
  help: 'Changes to a video mode such as "320x200@70" while running. Memory, table and drawing state start afresh.',
  run({ drawing }, [planes = drawing.frameBuffer.planes], { strings: [mode] }) {
    // The machine changes mode after this instruction, so a mistake must be found now to be reported at its line.
    validateSettings({ mode, planes });
    resolveMode({ mode, modeline: null, refresh: null });
    return { until: 'mode', request: { mode, planes } };
  },
};
