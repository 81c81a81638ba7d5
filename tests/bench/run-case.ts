/** Measures one case, away from what the compiler has learnt from the others, and sends its figures to run.ts. */
import type { Case } from './measure.ts';

// The worker hands its pictures over, and once any buffer has gone the compiler checks for that at every access.
const buffer = new ArrayBuffer(8);
structuredClone(buffer, { transfer: [buffer] });

const [url, name] = process.argv.slice(2);
const { cases }: { cases: Case[] } = await import(/* @vite-ignore */ url);
const figures = await cases.find((entry) => entry.name === name)?.measure();
process.send?.(figures, () => process.exit());
