/** The facts that the page knows and the machine does not. */
import { aids, observer, speed } from '../app/view.ts';

type Fact = number | string | null;

const READERS = {
  speed: () => speed.value,
  observer: () => observer.value,
  blankingAid: () => (aids.blanking.value ? 'on' : 'off'),
} satisfies Record<string, () => Fact>;

export type PageFact = keyof typeof READERS;

export function readPageFacts(names: readonly string[]): Record<string, Fact> {
  const known = names.filter((name): name is PageFact => Object.hasOwn(READERS, name));
  return Object.fromEntries(known.map((name) => [name, READERS[name]()]));
}
