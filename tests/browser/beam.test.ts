import { describe, expect, test } from 'vitest';
import { chooseExample, clickPixel, eventually, photographTube, pictureOf, readout, useSite } from './page.ts';

const site = useSite();
const CLASSROOM = { width: 16, height: 12 };

const fact = (page, name) => page.locator(`[data-fact=${name}] dd`).innerText();
const beamAt = async (page) => `${await fact(page, 'x')},${await fact(page, 'y')}`;
const brightness = (colour) => Math.max(...colour);

async function openExample(id, address = '') {
  const page = await site.open(address);
  await chooseExample(page, id);
  await pictureOf(page).waitFor();
  return page;
}

async function openClassroomAt(x, y, address) {
  const page = await openExample('classroom', address);
  await eventually(() => page.locator('[data-part=memory]').innerText()).toBe('16×12×8');
  await clickPixel(page, x, y, CLASSROOM);
  await eventually(() => beamAt(page)).toBe(`${x},${y}`);
  return page;
}

describe.each(['canvas', 'webgl'])('on Pixi’s %s path', (renderer) => {
  const address = `?renderer=${renderer}`;

  test('the test card’s bars have their own colours, the right way up', async () => {
    const page = await openExample('test-card', address);
    await page.getByLabel('Speed').press('End');
    expect(await page.locator('.glass').getAttribute('data-renderer')).toBe(renderer);
    const bars = async () => {
      const { at } = await photographTube(page);
      const gunsOn = (colour) => colour.map((level) => (level > 225 ? 1 : level < 70 ? 0 : '?')).join('');
      return [0, 1, 2, 3, 4, 5, 6, 7].map((bar) => gunsOn(at((bar + 0.5) / 8, 0.1)));
    };
    await eventually(bars).toEqual(['111', '110', '011', '010', '101', '100', '001', '000']);
  });

  test('the camera sees light behind the beam and darkness ahead of it, and the eye a trail', async () => {
    const page = await openClassroomAt(8, 4, address);
    for (const aid of ['Ghost', 'Marker', 'Retrace']) await page.getByRole('button', { name: aid }).click();
    // The wall of the house is white, from x = 3 to 9 and y = 2 to 5.
    const lightAt = async (x, y) => brightness((await photographTube(page)).at((x + 0.5) / 16, 1 - (y + 0.5) / 12));
    await eventually(() => lightAt(4, 3)).toBeGreaterThan(45);
    await page.getByRole('radio', { name: 'A camera' }).check();
    await eventually(() => lightAt(4, 3)).toBeLessThan(45);
    expect(await lightAt(6, 4)).toBeGreaterThan(200);
  });
});

test('it opens running in slow motion, and takes the canvas where WebGL is only software', async () => {
  const page = await site.open();
  await pictureOf(page).waitFor();
  const device = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL) ?? 'SwiftShader';
  });
  const expected = /SwiftShader|llvmpipe/.test(device) ? 'canvas' : 'webgl';
  expect(await page.locator('.glass').getAttribute('data-renderer')).toBe(expected);
  const line = await fact(page, 'line');
  await eventually(() => fact(page, 'line')).not.toBe(line);
  expect(await page.getByLabel('Speed').getAttribute('aria-valuetext')).toBe('1/200×');
  // VESA's figures for 640x480@60.
  expect([await readout(page, 'A pixel'), await readout(page, 'A line')]).toEqual(['39.72 ns', '31.78 µs']);
});

test('the keys step a pixel, a line and a frame, both ways, and through the retrace', async () => {
  const page = await openClassroomAt(14, 7);
  const frame = Number(await fact(page, 'frame'));
  const walk = [
    ['ArrowRight', '15,7', 'active'],
    ['ArrowRight', '16,7', 'H front porch'],
    ['ArrowRight', '17,7', 'H sync'],
    ['ArrowDown', '17,6', 'H sync'],
    ['ArrowLeft', '16,6', 'H front porch'],
    ['ArrowLeft', '15,6', 'active'],
    ['ArrowUp', '15,7', 'active'],
  ];
  for (const [key, place, state] of walk) {
    await page.keyboard.press(key);
    await eventually(async () => [await beamAt(page), await fact(page, 'beam')]).toEqual([place, state]);
  }
  await page.keyboard.press('PageDown');
  await eventually(() => fact(page, 'frame')).toBe(String(frame + 1));
  expect(await beamAt(page)).toBe('15,7');
  await page.keyboard.press('Space');
  await page.getByRole('button', { name: 'Pause' }).waitFor();
});

test('scrubbing goes forward and back through the frame, and the statechart follows', async () => {
  const page = await openClassroomAt(0, 11);
  await page.getByRole('button', { name: /^Raster beam/ }).click();
  const timeline = page.getByRole('slider', { name: /^Frame/ });
  const { width } = await timeline.boundingBox();
  // The frame has 17 lines of 21 dots: 12 active, 1 of front porch, 2 of sync and 2 of back porch.
  const scrubTo = (line, dot) => timeline.click({ position: { x: (width * (line + (dot + 0.5) / 21)) / 17, y: 40 } });
  const lit = () => page.locator('.statechart .current').allTextContents();
  await scrubTo(13, 5);
  await eventually(lit).toEqual(['active', 'sync']);
  await scrubTo(2, 8);
  await eventually(lit).toEqual(['active', 'active']);
  await eventually(() => readout(page, 'Line counter')).toBe('2');
});

test('stepping by instruction moves the processor’s registers', async () => {
  const page = await openExample('slow-drawing');
  await eventually(() => page.locator('[data-part=memory]').innerText()).toBe('64×48×8');
  await page.getByRole('button', { name: 'Pause' }).click();
  await page.getByRole('button', { name: 'Start again' }).click();
  await page.getByRole('button', { name: /^Display processor/ }).click();
  await eventually(() => readout(page, 'X')).toBe('0');
  const reached = new Set();
  await eventually(async () => {
    await page.keyboard.press('i');
    reached.add(`${await readout(page, 'X')},${await readout(page, 'Y')}`);
    return reached.has('59,4') || reached.has('59,43');
  }).toBe(true);
  await page.getByRole('button', { name: 'Run', exact: true }).waitFor();
});

test('the keyboard alone can run the beam to a pixel', async () => {
  const page = await site.open();
  await page.keyboard.press('Tab');
  await pictureOf(page).focus();
  for (const key of ['ArrowRight', 'Shift+ArrowUp', 'Enter']) await page.keyboard.press(key);
  await eventually(() => beamAt(page)).toBe('330,241');
});

test('a lost WebGL context comes back with its picture, even while paused', async () => {
  const page = await openClassroomAt(8, 4, '?renderer=webgl');
  const wall = async () => brightness((await photographTube(page)).at(6.5 / 16, 1 - 4.5 / 12));
  await eventually(wall).toBeGreaterThan(200);
  await page.evaluate(async () => {
    const canvas = document.querySelector('.glass canvas');
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const event = (name) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
    await Promise.all([event('webglcontextlost'), extension.loseContext()]);
    await Promise.all([event('webglcontextrestored'), extension.restoreContext()]);
  });
  await eventually(wall).toBeGreaterThan(200);
  expect(brightness((await photographTube(page)).at(0.5, 0.97))).toBeLessThan(150);
});
