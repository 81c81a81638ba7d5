/** Plays scenes through the product's own session and viewer, and races the versions against each other. */
import { type Figure, race } from './measure.ts';
import type { Scene } from './scenes.ts';
import { loadVersion } from './versions.ts';

const MONITOR_HZ = 60;
export const FRAME_MS = 1000 / MONITOR_HZ;
/** The flash limit needs a few flashes before it acts, and the eye's plan a few refreshes. */
const SETTLING_FRAMES = 16;
/** A sample has several frames, because a slow display does not finish a picture in each. */
const FRAMES_A_SAMPLE = 3;

export class Player {
  /** The session's answer to the last request for a frame. */
  latest;
  pictures = 0;
  private readonly session;
  private wallMs = 0;

  constructor(
    version,
    private readonly scene: Scene,
  ) {
    const { program, settings = {}, displays = [{}], speed = 1, prepare } = scene;
    this.session = version.play({ program, settings, displays }, speed);
    const { refusal, programErrors } = this.session.loaded;
    if (refusal || programErrors.length > 0) throw new Error(refusal ?? programErrors[0].message);
    prepare?.(this.machine);
  }

  get machine() {
    return this.session.machine();
  }

  /** Asks for frames as the page does, handing each picture's buffer back with the next request. */
  show(frames: number): this {
    for (let frame = 0; frame < frames; frame++) {
      const recycled = this.latest?.tubes.flatMap(({ picture }) => (picture ? [picture.rgba.buffer] : [])) ?? [];
      this.wallMs += FRAME_MS;
      this.latest = this.session.frame({ wallMs: this.wallMs, monitorHz: MONITOR_HZ, view: this.scene.view, recycled });
      if (this.latest.tubes.some(({ picture }) => picture)) this.pictures++;
    }
    return this;
  }
}

export const playerOf = (version, scene: Scene): Player | undefined => version && new Player(version, scene);

/** The milliseconds that each player takes for one of the monitor's frames. `others` are timed by the call. */
export function raceFrames(players: Record<string, Player | undefined>, others = {}): Record<string, number> {
  const present = Object.entries(players).filter(([, player]) => player);
  for (const [, player] of present) player.show(SETTLING_FRAMES).pictures = 0;
  const sides = Object.entries(players).map(([name, player]) => [name, player && (() => player.show(FRAMES_A_SAMPLE))]);
  const ms = race({ ...Object.fromEntries(sides), ...others });
  for (const [name, { pictures, latest }] of present) {
    if (pictures === 0 || latest.state !== 'running') throw new Error(`The side "${name}" shows no moving picture.`);
  }
  for (const name of Object.keys(players)) ms[name] /= FRAMES_A_SAMPLE;
  return ms;
}

interface Targets {
  /** Times as fast as the released code, and as real time. */
  readonly released?: number;
  readonly realTime?: number;
}

export const againstReleased = (label: string, ms, atLeast?: number): Figure => ({
  label,
  value: ms.released / ms.current,
  unit: '× the released speed',
  atLeast,
});

export const speedFigures = (label: string, ms, targets: Targets = {}): Figure[] => [
  againstReleased(label, ms, targets.released),
  { label, value: FRAME_MS / ms.current, unit: '× real time', atLeast: targets.realTime },
];

/** A player of one scene for each of the versions that are named. */
export async function playersOf(scene: Scene, names = ['current', 'released']): Promise<Record<string, Player>> {
  const players = {};
  for (const name of names) players[name] = playerOf(await loadVersion(name), scene);
  return players;
}

/** Races a scene against the released code. */
export async function compare(label: string, scene: Scene, targets?: Targets): Promise<Figure[]> {
  return speedFigures(label, raceFrames(await playersOf(scene)), targets);
}

export const againstPlainTwins = (label: string, ms): Figure => ({
  label,
  value: ms.plain / ms.current,
  unit: '× the plain twins’ speed',
});
