import type { VideoMode } from '../../hardware/bus/video-mode.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';

/** What stays the same about a machine from frame to frame. */
export interface MachineDescription {
  readonly settings: Settings;
  readonly mode: VideoMode;
  /** The built-in names that the program reads. */
  readonly reads: readonly string[];
}

export function descriptionOf({ settings, mode, processor }: Machine): MachineDescription {
  return { settings, mode, reads: [...processor.program.reads] };
}
