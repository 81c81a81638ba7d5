/**
 * The script of both workers. The first holds the session and the first machine. Where there are two tubes, the page
 * starts it again under the name `follower`, to run the second machine.
 */
import { expose, transfer } from 'comlink';
import type { InputEvent } from '../hardware/input/devices.ts';
import { buffersOf, connectFollower, serveFollower } from './follower.ts';
import { type Inspectors, inspect } from './inspectors/inspection.ts';
import type { Change, Frame, FrameRequest, Loaded } from './protocol/messages.ts';
import { Session } from './session/session.ts';

const readClockMs = (): number => performance.now();

class ExposedSession extends Session {
  /** @param port leads to a follower that the page has just started */
  async loadWithFollower(change: Change, inputs: readonly InputEvent[], port: MessagePort): Promise<Loaded> {
    return this.load(change, inputs, connectFollower(port));
  }

  override async frame(request: FrameRequest): Promise<Frame> {
    const frame = await super.frame(request);
    return transfer(frame, buffersOf(frame.tubes.flatMap((tube) => [tube.picture, tube.glow, tube.loupe?.picture])));
  }

  inspect(group: keyof Inspectors, name: string, parameters: readonly unknown[]): Promise<unknown> {
    return inspect(this, group, name, parameters);
  }
}

export type { ExposedSession };

if (self.name === 'follower') addEventListener('message', ({ ports }) => serveFollower(ports[0], readClockMs));
else expose(new ExposedSession(readClockMs));
