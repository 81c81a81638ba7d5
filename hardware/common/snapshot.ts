/**
 * A deep copy of a machine or any part of it. Every part is plain state, so a copy runs on as the original would.
 * Frozen objects (programs, modes, chart states) and functions are shared.
 */
export function snapshot<State>(state: State, copies = new Map<unknown, unknown>()): State {
  if (typeof state !== 'object' || state === null || Object.isFrozen(state)) return state;
  if (copies.has(state)) return copies.get(state) as State;
  const remember = <Copy>(copy: Copy): Copy & State => {
    copies.set(state, copy);
    return copy as Copy & State;
  };
  if (ArrayBuffer.isView(state)) return remember((state as unknown as Uint8Array).slice());
  if (state instanceof Set) return remember(new Set(state));
  if (state instanceof Map) {
    const copy = remember(new Map());
    for (const [key, value] of state) copy.set(key, snapshot(value, copies));
    return copy;
  }
  if (Array.isArray(state)) {
    const copy = remember(state.slice());
    for (let index = 0; index < state.length; index++) {
      if (typeof state[index] === 'object') copy[index] = snapshot(state[index], copies);
    }
    return copy;
  }
  // Spread, because fields added one by one turn an object into a hash table, and slow all code that ever meets it.
  const copy = remember<Record<string, unknown>>(Object.setPrototypeOf({ ...state }, Object.getPrototypeOf(state)));
  for (const [key, value] of Object.entries(state)) (copy as Record<string, unknown>)[key] = snapshot(value, copies);
  return copy;
}
