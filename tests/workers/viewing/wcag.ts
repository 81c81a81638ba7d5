/**
 * WCAG 2.2's general flash and red flash thresholds, from their wording, on every pixel of a whole recording.
 * It shares no code with the limiter.
 */

const LINEAR = Array.from({ length: 256 }, (_, level) => {
  const value = level / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

/** The xy chromaticities of sRGB's primaries and of its white, and the primaries' luminances. */
const PRIMARIES = [
  { x: 0.64, y: 0.33, luminance: 0.2126 },
  { x: 0.3, y: 0.6, luminance: 0.7152 },
  { x: 0.15, y: 0.06, luminance: 0.0722 },
];
const WHITE_POINT = { x: 0.3127, y: 0.329 };

/** Colours mix in xy by their X + Y + Z. WCAG gives black no chromaticity, and here it counts as a grey. */
function chromaticityOf(lights) {
  const amounts = PRIMARIES.map(({ y, luminance }, gun) => (lights[gun] * luminance) / y);
  const total = amounts[0] + amounts[1] + amounts[2];
  const mixed = (axis) => PRIMARIES.reduce((sum, primary, gun) => sum + (primary[axis] * amounts[gun]) / total, 0);
  const { x, y } = total === 0 ? WHITE_POINT : { x: mixed('x'), y: mixed('y') };
  return { u: (4 * x) / (12 * y - 2 * x + 3), v: (9 * y) / (12 * y - 2 * x + 3) };
}

const states = new Map();

/** Of a colour as 0xRRGGBB. */
export function stateOf(colour) {
  if (!states.has(colour)) {
    const lights = [colour >> 16, (colour >> 8) & 255, colour & 255].map((level) => LINEAR[level]);
    const luminance = PRIMARIES.reduce((sum, primary, gun) => sum + primary.luminance * lights[gun], 0);
    const redShare = lights[0] / (lights[0] + lights[1] + lights[2]);
    states.set(colour, { luminance, redShare, ...chromaticityOf(lights) });
  }
  return states.get(colour);
}

/** Each kind of flash gives the direction of a transition from one state to another, or 0 where there is none. */
function generalTransition(from, to) {
  const change = to.luminance - from.luminance;
  return Math.abs(change) >= 0.1 && Math.min(from.luminance, to.luminance) < 0.8 ? Math.sign(change) : 0;
}

function redTransition(from, to) {
  const direction = Number(to.redShare >= 0.8) - Number(from.redShare >= 0.8);
  return direction !== 0 && Math.hypot(to.u - from.u, to.v - from.v) > 0.2 ? direction : 0;
}

/** The frames at which a pixel completes a transition opposite to its last, from any state since that one. */
function transitionsOf(history, transition) {
  const found = [];
  let [since, last] = [[], 0];
  for (const [frame, state] of history.entries()) {
    if (state === history[frame - 1]) continue;
    const start = since.find((earlier) => ![0, last].includes(transition(earlier, state)));
    if (start) {
      found.push(frame);
      [since, last] = [[], transition(start, state)];
    }
    if (!since.includes(state)) since.push(state);
  }
  return found;
}

/** The frames that are within `togetherMs` after a seventh transition in one second. */
function flashingFramesOf(colours, timesMs, togetherMs) {
  const history = Array.from(colours, stateOf);
  const flashing = new Set();
  for (const kind of [generalTransition, redTransition]) {
    const found = transitionsOf(history, kind);
    for (let index = 6; index < found.length; index++) {
      const atMs = timesMs[found[index]];
      if (atMs - timesMs[found[index - 6]] >= 1000) continue;
      for (let frame = found[index]; timesMs[frame] <= atMs + togetherMs; frame++) flashing.add(frame);
    }
  }
  return [...flashing];
}

/**
 * The largest share of a 341 × 256 field that flashes more than three times a second; over 0.25 fails.
 * `frames` are `{ wallMs, picture }`. A pixel counts for `togetherMs` after its seventh transition in a second.
 */
export function worstFlashingShare(frames, shownWidthPx, togetherMs = 1000) {
  const { width, height } = frames[0].picture;
  const timesMs = frames.map(({ wallMs }) => wallMs);
  const pictures = frames.map(({ picture }) => picture.rgba);
  const masks = frames.map(() => new Uint8Array(width * height));
  const colours = new Int32Array(frames.length);
  // Many pixels have the same history, which is judged only once.
  const judged = new Map();
  let flashing = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    let isNew = pixel === 0;
    for (let frame = 0; frame < pictures.length; frame++) {
      const rgba = pictures[frame];
      const colour = (rgba[4 * pixel] << 16) | (rgba[4 * pixel + 1] << 8) | rgba[4 * pixel + 2];
      isNew ||= colour !== colours[frame];
      colours[frame] = colour;
    }
    if (isNew) {
      const key = Buffer.from(colours.buffer).toString('latin1');
      if (!judged.has(key)) judged.set(key, flashingFramesOf(colours, timesMs, togetherMs));
      flashing = judged.get(key);
    }
    for (const frame of flashing) masks[frame][pixel] = 1;
  }
  const scale = width / shownWidthPx;
  return Math.max(...masks.map((mask) => worstField(mask, width, height, 341 * scale, 256 * scale)));
}

/** Slides the field down the picture, keeping each column's count, and across it, keeping their total. */
function worstField(mask, width, height, fieldWidth, fieldHeight) {
  if (!mask.includes(1)) return 0;
  const [across, down] = [Math.round(fieldWidth), Math.round(fieldHeight)];
  const columns = new Int32Array(width);
  let most = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0, total = 0; x < width; x++) {
      columns[x] += mask[y * width + x] - (y >= down ? mask[(y - down) * width + x] : 0);
      total += columns[x] - (x >= across ? columns[x - across] : 0);
      most = Math.max(most, total);
    }
  }
  return most / (across * down);
}
