/** The page when the graphics card or the monitor changes under it. */
import { test } from 'vitest';
import { chooseExample, clickPixel, eventually, photographTube, useSite } from './page.ts';
import { LAPTOP } from './site.ts';

const site = useSite();

/** Paused, so that nothing but the change itself can cause a new picture. */
async function pauseInClassroom(page) {
  await chooseExample(page, 'classroom');
  await eventually(() => page.locator('[data-part=memory]').innerText()).toBe('16×12×8');
  await clickPixel(page, 8, 4, { width: 16, height: 12 });
  await page.getByRole('button', { name: 'Run', exact: true }).waitFor();
}

async function expectPictureOn(page, contextName) {
  const hasContext = (canvas, name) => canvas.getContext(name) !== null;
  await eventually(() => page.locator('.glass canvas').evaluate(hasContext, contextName)).toBe(true);
  const wall = async () => Math.max(...(await photographTube(page)).at(6.5 / 16, 1 - 4.5 / 12));
  await eventually(wall).toBeGreaterThan(200);
}

test('the canvas shows the picture for as long as the WebGL context is lost', async () => {
  const page = await site.open('?renderer=webgl');
  await pauseInClassroom(page);
  const extension = await page
    .locator('.glass canvas')
    .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
  await extension.evaluate((context) => context.loseContext());
  await expectPictureOn(page, '2d');
  await extension.evaluate((context) => context.restoreContext());
  await expectPictureOn(page, 'webgl2');
});

function offerOnlyWebgl1() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (name, ...rest) {
    return name === 'webgl2' ? null : getContext.call(this, name, ...rest);
  };
}

function refuseGlassShader() {
  const { shaderSource } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
    shaderSource.call(this, shader, source.includes('uScanLineDepth') ? `${source}\n#error shader\n` : source);
  };
}

test.each([
  ['there is only WebGL 1', offerOnlyWebgl1],
  ['the shader does not compile', refuseGlassShader],
])('the canvas shows the picture where %s', async (_, cripple) => {
  const page = await site.open('?renderer=webgl#algorithms');
  await page.evaluate(cripple);
  await page.evaluate(() => location.assign('#beam'));
  await pauseInClassroom(page);
  await expectPictureOn(page, '2d');
  // Pixi logs a shader that it cannot compile.
  site.problems.splice(0, Infinity, ...site.problems.filter((text) => !/shader/.test(text)));
});

test.each([
  ['beam', ['.glass', '.scope']],
  ['colour', ['.glass', '.swatches']],
  ['pipeline', ['.glass', '.stage-strip li:first-child']],
])('in %s, a paused page is drawn again for each new pixel ratio', async (workspace, parents) => {
  const page = await site.open(`#${workspace}`, { reducedMotion: 'reduce' });
  const canvases = parents.map((parent) => page.locator(`${parent} canvas`).first());
  for (const canvas of canvases) await canvas.waitFor();
  const monitor = await page.context().newCDPSession(page);
  const densityOf = (canvas) => canvas.height / canvas.getBoundingClientRect().height;
  for (const [ratio, media] of [
    [2, 'screen'],
    [1.5, null],
  ]) {
    await monitor.send('Emulation.setDeviceMetricsOverride', { ...LAPTOP, deviceScaleFactor: ratio, mobile: false });
    // An emulated ratio, unlike a real one, reaches media queries only when something else has them evaluated.
    await page.emulateMedia({ media });
    for (const canvas of canvases) await eventually(() => canvas.evaluate(densityOf)).toBeCloseTo(ratio, 1);
  }
});
