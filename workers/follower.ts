/** Both ends of the line between the session's worker and the worker that runs its second machine. */
import { type Endpoint, expose, transfer, wrap } from 'comlink';
import type { Picture } from '../hardware/common/picture.ts';
import type { Settings } from '../hardware/settings.ts';
import { assemble } from '../software/display-list/assembler.ts';
import type { Program } from '../software/display-list/statement.ts';
import { inspectMachine, type Question, type RemoteRunner } from './inspectors/inspection.ts';
import { MachineRunner } from './session/machine-runner.ts';
import type { Blueprint, Position, ShotOrder, ShotReport } from './session/runner-messages.ts';

/**
 * A blueprint as it is sent. The settings and the assets are left out unless they have changed: the assets may be many
 * megabytes, and a new copy of the settings would be taken for a change of mode.
 */
type SentBlueprint = Pick<Blueprint, 'source' | 'inputs'> & Partial<Pick<Blueprint, 'settings' | 'assets'>>;

/** The buffers to hand over with a message, so that its pictures are not copied. */
export const buffersOf = (pictures: readonly (Picture | null | undefined)[]): ArrayBuffer[] =>
  pictures.flatMap((picture) => (picture ? [picture.rgba.buffer] : []));

class ExposedRunner extends MachineRunner {
  private assembled: Pick<Blueprint, 'source' | 'program'> | null = null;

  buildFromSource(sent: SentBlueprint): Position {
    const { source, inputs, settings = this.machine.givenSettings, assets = this.machine.assets } = sent;
    // The session has assembled the same text, so it has no errors.
    if (source !== this.assembled?.source) this.assembled = { source, program: assemble(source).program as Program };
    return this.build({ ...this.assembled, settings: Object.freeze(settings), assets, inputs });
  }

  /** A message loses the freezing, by which snapshots know to share the settings. */
  override retune(settings: Settings): Position {
    return super.retune(Object.freeze(settings));
  }

  override photograph(order: ShotOrder): ShotReport {
    const report = super.photograph(order);
    const { tube, loupe } = report.shot;
    return transfer(report, buffersOf([tube?.picture, tube?.glow, loupe?.picture]));
  }

  inspect(question: Question): Promise<unknown> {
    return inspectMachine(this.machine, question);
  }
}

/** The follower's end: runs one machine for the session at the other end of the port. */
export function serveFollower(port: Endpoint, readClockMs: () => number): void {
  expose(new ExposedRunner(readClockMs), port);
}

/** The session's end. */
export function connectFollower(port: Endpoint): RemoteRunner {
  const remote = wrap<ExposedRunner>(port);
  let sent: Partial<Blueprint> = {};
  return {
    build({ source, settings, assets, inputs }) {
      const changes = { ...(settings !== sent.settings && { settings }), ...(assets !== sent.assets && { assets }) };
      sent = { settings, assets };
      return remote.buildFromSource({ source, inputs, ...changes });
    },
    retune(settings) {
      sent = { ...sent, settings };
      return remote.retune(settings);
    },
    photograph: (order) => remote.photograph(transfer(order, [...order.request.recycled])),
    canRetuneTo: (settings) => remote.canRetuneTo(settings),
    input: (event) => remote.input(event),
    describe: () => remote.describe(),
    timeOfPixel: (pixel) => remote.timeOfPixel(pixel),
    repaint: () => remote.repaint(),
    warmUp: (allowedMs) => remote.warmUp(allowedMs),
    rewindTo: (timeNs) => remote.rewindTo(timeNs),
    run: (order) => remote.run(order),
    inspect: (question) => remote.inspect(question),
  };
}
