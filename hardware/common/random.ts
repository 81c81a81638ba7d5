/** Returns a pseudo-random number in [0, 1) that depends only on `counter`, so the caller needs no other state. */
export function randomAt(counter: number): number {
  let bits = Math.imul(counter + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}
