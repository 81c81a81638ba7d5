import { expose, transfer } from 'comlink';
import { type Inspectors, inspect } from './inspectors/inspection.ts';
import type { Frame, FrameRequest } from './protocol/messages.ts';
import { Session } from './session/session.ts';

class ExposedSession extends Session {
  /** Pictures are handed over, not copied. */
  override frame(request: FrameRequest): Frame {
    const frame = super.frame(request);
    const pictures = frame.tubes.flatMap((tube) => [tube.picture, tube.glow, tube.loupe?.picture]);
    return transfer(
      frame,
      pictures.flatMap((picture) => (picture ? [picture.rgba.buffer] : [])),
    );
  }

  inspect(group: keyof Inspectors, name: string, parameters: readonly unknown[]): Promise<unknown> {
    return inspect(() => this.machines, group, name, parameters);
  }
}

export type { ExposedSession };

expose(new ExposedSession(() => performance.now()));
