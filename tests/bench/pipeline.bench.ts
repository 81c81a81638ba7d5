import { type Case, race } from './measure.ts';
import { TURNING_TORUS } from './scenes.ts';
import { againstPlainTwins, againstReleased, type Player, playersOf } from './sessions.ts';

const MESH_LINE = 1 + TURNING_TORUS.split('\n').findIndex((line) => line.startsWith('MESH'));
const MOST_FRAMES_A_MESH = 60;

const SETTINGS = {
  '24 planes': { planes: 24 },
  '8 planes, dithered': { planes: 8, dither: 'ordered' },
};

/** Delivers frames until the mesh has been drawn once more. */
function showNextMesh(player: Player): void {
  const meshes = () => player.machine.processor.lineRuns[MESH_LINE];
  const before = meshes();
  for (let frames = 0; meshes() === before; frames++) {
    if (frames === MOST_FRAMES_A_MESH) throw new Error('The mesh is not being drawn.');
    player.show(1);
  }
}

async function* measureMesh() {
  for (const [label, settings] of Object.entries(SETTINGS)) {
    const players = await playersOf({ program: TURNING_TORUS, settings }, ['current', 'released', 'plain']);
    const sides = Object.entries(players).map(([name, player]) => [name, player && (() => showNextMesh(player))]);
    const ms = race(Object.fromEntries(sides));
    yield againstReleased(label, ms, 3);
    yield { label, value: 1000 / ms.current, unit: 'meshes/s' };
    yield againstPlainTwins(label, ms);
  }
}

export const cases: Case[] = [
  { name: 'mesh', title: 'A Gouraud-shaded torus of 6,084 triangles, turning at 640x480', measure: measureMesh },
];
