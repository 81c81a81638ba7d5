/** The loads that the cases put on the machine. A scene is what a session loads, with how it is looked at. */
import { randomAt } from '../../hardware/common/random.ts';

export interface Scene {
  readonly program: string;
  readonly settings?: object;
  readonly displays?: readonly object[];
  /** What differs from the page's default view. */
  readonly view?: object;
  readonly speed?: number;
  /** Changes the first machine once it is loaded. */
  readonly prepare?: (machine) => void;
}

export const VECTOR = { display: 'vector' };
/** This preset draws 5,000 short vectors at 60 Hz, where the default one slows to 13 Hz and so is less work. */
export const FAST_VECTOR = { display: 'vector', vectorPreset: 'fast' };

const TURNING_TABLE = `
FOR i = 0 TO 255
  LUT i, 255 * RANDOM(3 * i), 255 * RANDOM(3 * i + 1), 255 * RANDOM(3 * i + 2)
NEXT
top: WAIT
CYCLE 0, 255
JMP top`;

function fillWithNoise({ frameBuffer }) {
  const pixels = frameBuffer.shown;
  for (let address = 0; address < pixels.length; address++) pixels[address] = 256 * randomAt(address);
  frameBuffer.writes += pixels.length;
}

/** Noise in 256 random colours under a table that turns once a frame: no pixel is like its neighbour or its past. */
export const everyPixelChanging = (settings = {}): Scene => ({
  program: TURNING_TABLE,
  settings,
  prepare: fillWithNoise,
});

/** Lines a thirty-second of the screen long, scattered at random, and all moving unless `pace` is 0. */
export const scatteredVectors = (count, pace = 1) => `
top: CLEAR
t = FRAME * ${pace}
FOR i = 1 TO ${count}
  x = 20 + (RANDOM(i) * 600 + t) % 600
  y = 20 + RANDOM(-i) * 440
  LINE x, y, x + 20 * COS(i + t / 20), y + 20 * SIN(i + t / 20)
NEXT
${pace === 0 ? '' : 'WAIT\nJMP top'}`;

/** Eighty bars of shifting colour, which redraw every pixel for each frame. */
export const MOVING_BARS = `MACHINE planes=24
top: FOR bar = 0 TO 79
  wave = 90 * SIN(bar / 11 + TIME)
  COLOR 128 + wave, 128 - wave, 128 + 90 * COS(bar / 11 + TIME)
  FILLRECT bar * WIDTH / 80, 0, (bar + 1) * WIDTH / 80 - 1, HEIGHT - 1
NEXT
SWAP
JMP top`;

export const TURNING_TORUS = `MACHINE architecture=pipeline
CAMERA 0, 0, 3
turn: CLEAR
IDENTITY
ROTATE 60 + 20 * SIN(TIME), 1, 0, 0
ROTATE 40 * TIME, 0, 1, 0
MESH "torus", 39
SWAP
JMP turn`;
