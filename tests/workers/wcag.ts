/** WCAG 2.3.1 from its wording, on every pixel of a whole recording. It shares no code with the limiter. */

const LINEAR = Array.from({ length: 256 }, (_, level) => {
  const value = level / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

const GENERAL = {
  measure: (r, g, b) => 0.2126 * r + 0.7152 * g + 0.0722 * b,
  counts: (a, b) => Math.abs(a - b) >= 0.1 && Math.min(a, b) < 0.8,
};
const RED = {
  measure: (r, g, b) => Math.max(0, (r - g - b) * 320),
  counts: (a, b) => Math.abs(a - b) > 20,
};

/** The frames at which a pixel completes a change opposite to its last. */
function changesOf(values, counts) {
  const changes = [];
  let [low, high, last] = [values[0], values[0], 'none'];
  for (let frame = 1; frame < values.length; frame++) {
    const value = values[frame];
    const up = last !== 'up' && value > low && counts(low, value);
    const down = last !== 'down' && value < high && counts(high, value);
    if (up || down) {
      changes.push(frame);
      [low, high, last] = [value, value, up ? 'up' : 'down'];
    }
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return changes;
}

/**
 * The largest share of a 341 × 256 field that flashes more than three times a second; over 0.25 fails.
 * `frames` are `{ wallMs, picture }`. A pixel counts for `togetherMs` after its seventh change in a second.
 */
export function worstFlashingShare(frames, shownWidthPx, togetherMs = 1000) {
  const { width, height } = frames[0].picture;
  const flashing = frames.map(() => new Uint8Array(width * height));
  const values = new Float64Array(frames.length);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (const { measure, counts } of [GENERAL, RED]) {
      for (let frame = 0; frame < frames.length; frame++) {
        const { rgba } = frames[frame].picture;
        values[frame] = measure(LINEAR[rgba[4 * pixel]], LINEAR[rgba[4 * pixel + 1]], LINEAR[rgba[4 * pixel + 2]]);
      }
      const changes = changesOf(values, counts);
      for (let index = 6; index < changes.length; index++) {
        const { wallMs } = frames[changes[index]];
        if (wallMs - frames[changes[index - 6]].wallMs >= 1000) continue;
        for (let frame = changes[index]; frames[frame]?.wallMs <= wallMs + togetherMs; frame++)
          flashing[frame][pixel] = 1;
      }
    }
  }
  const scale = width / shownWidthPx;
  return Math.max(...flashing.map((mask) => worstField(mask, width, height, 341 * scale, 256 * scale)));
}

function worstField(mask, width, height, fieldWidth, fieldHeight) {
  if (!mask.includes(1)) return 0;
  const [across, down] = [Math.min(width, Math.round(fieldWidth)), Math.min(height, Math.round(fieldHeight))];
  let most = 0;
  for (let left = 0; left + across <= width; left++) {
    const above = [0];
    for (let y = 0; y < height; y++) {
      let count = above[y];
      for (let x = left; x < left + across; x++) count += mask[y * width + x];
      above.push(count);
      if (y + 1 >= down) most = Math.max(most, count - above[y + 1 - down]);
    }
  }
  return most / (Math.round(fieldWidth) * Math.round(fieldHeight));
}
