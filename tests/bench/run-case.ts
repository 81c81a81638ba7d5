/** Measures one case, away from what the compiler has learnt from the others, and sends the outcome to run.ts. */
import type { Case, Figure } from './measure.ts';

// The worker hands its pictures over, and once any buffer has gone the compiler checks for that at every access.
const buffer = new ArrayBuffer(8);
structuredClone(buffer, { transfer: [buffer] });

// Playwright takes over this signal to close its browser, and would leave the process running.
process.on('SIGTERM', () => process.exit(1));

const [url, name] = process.argv.slice(2);
const figures: Figure[] = [];
let error: string | undefined;
try {
  const { cases }: { cases: Case[] } = await import(/* @vite-ignore */ url);
  for await (const figure of await cases.find((entry) => entry.name === name).measure()) figures.push(figure);
} catch (thrown) {
  console.error(thrown);
  error = thrown.message.split('\n')[0];
}
process.send?.({ figures, error }, () => process.exit());
