/** Measures one case, away from what the compiler has learnt from the others, and sends its figures to run.ts. */
import type { Case } from './measure.ts';

const [url, name] = process.argv.slice(2);
const { cases }: { cases: Case[] } = await import(/* @vite-ignore */ url);
const figures = await cases.find((entry) => entry.name === name)?.measure();
process.send?.(figures, () => process.exit());
