import { expect, test } from 'vitest';
import { STILL, typeProgram } from './files.ts';
import { accessibilityFaults, eventually, photographTube, useSite } from './page.ts';

const site = useSite();

test('the display file grows with the picture, and its listing follows the beam from stroke to stroke', async () => {
  const page = await site.open('#beam', STILL);
  await typeProgram(page, 'MACHINE display=vector\nFOR i = 1 TO 100\nLINE 6 * i, 10, 6 * i, 400\nNEXT');
  await page.getByRole('button', { name: /^Vector beam/ }).waitFor();
  await page.getByRole('button', { name: /^Display processor/ }).click();
  const file = page.getByRole('region', { name: 'Display file' });
  await eventually(() => file.getByRole('heading').innerText()).toMatch(/200 end points, 1,600\sbytes/);
  const places = async () => {
    const [row = ''] = await file.locator('[aria-current]').allInnerTexts();
    const beam = await page.locator('.transport').innerText();
    return { listed: Number(/LDXA (\d+)/.exec(row)?.[1]), shown: Number(/\bx\s*(\d+)/.exec(beam)?.[1]) };
  };
  const { shown: before } = await places();
  const hasFollowed = async () => {
    const { listed, shown } = await places();
    if (shown === before) await page.keyboard.press('ArrowDown');
    return shown !== before && listed === shown;
  };
  await eventually(hasFollowed).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the page follows a program that changes the mode while it runs', async () => {
  const page = await site.open('#beam');
  const memory = () => page.locator('[data-part=memory]').innerText();
  const program = 'top: WAIT\nIF FRAME < 20 THEN JMP top\nMODE "32x24", 4\nCOLOR GREEN\nFILLRECT 0, 0, 15, 23';
  await typeProgram(page, program);
  await page.getByLabel('Speed').press('End');
  await eventually(memory).toBe('32×24×4');
  const halves = async () => {
    const { at } = await photographTube(page);
    return [at(0.27, 0.52)[1] > 100, at(0.77, 0.52)[1] > 100];
  };
  await eventually(halves).toEqual([true, false]);
});
