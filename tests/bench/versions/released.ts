/** How the bench drives the released code. `released/` stands for the folder that `builds.ts` extracts it into. */
export { writeLink } from 'released/src/formats/link.ts';

import { Session } from 'released/workers/session.ts';

/** What the page asks for until the user changes something, with a tube 640 pixels wide. */
const DEFAULT_VIEW = {
  observer: 'eye',
  ghost: true,
  isLimited: true,
  shownWidthPx: 640,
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

/** Runs in the page, on each message from the worker. Gives what a frame says, or nothing for another message. */
export function readFrame({ value }) {
  if (!value?.tubes) return undefined;
  const hasPicture = value.tubes.map(({ picture }) => Boolean(picture));
  return { nowNs: value.nowNs, isRunning: value.state === 'running', isResting: value.nextInMs !== 0, hasPicture };
}
