/** A shaded torus of 6,084 triangles, turning at 640x480: all that the worker does for each frame of it. */
import { Session } from '../../workers/session/session.ts';
import { type Case, race } from './measure.ts';

const PROGRAM = `MACHINE architecture=pipeline
CAMERA 0, 0, 3
turn: CLEAR
IDENTITY
ROTATE 60 + 20 * SIN(TIME), 1, 0, 0
ROTATE 40 * TIME, 0, 1, 0
MESH "torus", 39
SWAP
JMP turn`;
const MESH_LINE = 7;
const MONITOR_HZ = 60;
const VIEW = { observer: 'eye', ghost: false, isLimited: true, shownWidthPx: 680, vectorWidth: 640, loupe: null };

/** Gives a function that delivers frames until the mesh has been drawn once more. */
function turning(settings) {
  const session = new Session(() => 0);
  session.load({ program: PROGRAM, settings, isNew: true });
  session.setSpeed(1);
  session.play();
  const drawn = () => session.machines[0].processor.lineRuns[MESH_LINE];
  let [frames, recycled] = [0, []];
  return () => {
    for (const before = drawn(); drawn() === before; ) {
      const wallMs = (1000 * frames++) / MONITOR_HZ;
      const [{ picture }] = session.frame({ wallMs, monitorHz: MONITOR_HZ, view: VIEW, recycled }).tubes;
      recycled = picture ? [picture.rgba.buffer] : [];
    }
  };
}

export const cases: Case[] = [
  {
    name: 'mesh',
    title: 'A Gouraud-shaded torus of 6,084 triangles turning at 640x480, from the vertices to the delivered frame',
    measure() {
      const milliseconds = race({
        '24 planes': turning({ planes: 24 }),
        '8 planes, dithered': turning({ planes: 8, dither: 'ordered' }),
      });
      return Object.entries(milliseconds).map(([label, each]) => {
        return { label, value: 1000 / each, unit: 'frames/s', atLeast: 30 };
      });
    },
  },
];
