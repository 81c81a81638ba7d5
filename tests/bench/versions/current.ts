/** How the bench drives the code in this checkout. `released.ts` does the same for the released code. */
export { snapshot } from '../../../hardware/common/snapshot.ts';
export { writeLink } from '../../../src/formats/link.ts';

import { Session } from '../../../workers/session/session.ts';

/** What the page asks for until the user changes something, with a tube 640 pixels wide. */
const DEFAULT_VIEW = {
  observer: 'eye',
  ghost: true,
  isLimited: true,
  allowsWindow: true,
  hasShadedLines: false,
  shownWidthPx: 640,
  glassWidth: 640,
  vectorWidth: 640,
  loupe: null,
};

/** A playing session. Its clock stands still, so it never cuts a frame's work short. */
export function play(change, speed) {
  const session = new Session(() => 0);
  session.setSpeed(speed);
  const loaded = session.load({ ...change, isNew: true });
  session.play();
  return {
    loaded,
    machine: () => session.machines[0],
    frame: (request) => session.frame({ ...request, view: { ...DEFAULT_VIEW, ...request.view } }),
  };
}

/** Has the drawing unit carry out a command to its end, as the display processor does. */
export function draw(machine, command, source) {
  const job = machine.drawing.execute(command, source, machine.nowNs);
  job.workUntil(job.durationNs);
}

/** Runs in the page, on each message from a worker. Gives what a frame says, or nothing for another message. */
export function readFrame({ value }) {
  if (!value?.tubes) return undefined;
  const hasPicture = value.tubes.map(({ picture }) => Boolean(picture));
  return { nowNs: value.nowNs, isRunning: value.state === 'running', isResting: value.nextInMs !== 0, hasPicture };
}
