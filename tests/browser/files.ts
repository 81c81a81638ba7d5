/** What browser tests do with the editor and with files. */
import { readFileSync } from 'node:fs';

/** Opens the page paused, which spares the computer where the beam is not what is tested. */
export const STILL = { reducedMotion: 'reduce' };

export const programOf = (page) =>
  page
    .locator('.cm-line')
    .allTextContents()
    .then((lines) => lines.join('\n'));

export async function typeProgram(page, text) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** @param files each file's content, by its name */
export async function openFiles(page, files) {
  await press(page, 'Open');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Choose a file')]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    })),
  );
}

/** The bytes that a button of the Share dialog saves. */
export async function saved(page, name) {
  await press(page, 'Share');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('dialog').getByRole('button', { name }).click(),
  ]);
  await page.keyboard.press('Escape');
  return readFileSync(await download.path());
}

export const noticesOf = (page) => page.locator('.notices').innerText();
