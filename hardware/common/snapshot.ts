/**
 * Snapshots. Every part of the machine is plain state, and is wired to other parts by references, so a deep copy runs
 * on as the original would, with its wires leading to the copies of its neighbours.
 */

/** A part has a method under this key when it holds something that must not be copied field by field. */
export const COPY = Symbol('copy');

interface CopiesItself {
  [COPY](copier: Copier): unknown;
}

const owners = new WeakMap<ArrayBuffer, CopiesItself & { readonly buffer: ArrayBuffer }>();

/** Declares that a buffer is copied only with its owner, so that every view of it leads into the owner's copy. */
export function copyWithOwner(owner: CopiesItself & { readonly buffer: ArrayBuffer }): void {
  owners.set(owner.buffer, owner);
}

type ViewConstructor = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => ArrayBufferView;

/** Makes one snapshot. Whatever it meets twice is copied once, so what was shared stays shared among the copies. */
export class Copier {
  private readonly copies = new Map<unknown, unknown>();

  /** Frozen objects (programs, modes, chart states) and functions never change, and so are shared with the original. */
  copy<Value>(value: Value): Value {
    if (typeof value !== 'object' || value === null) return value;
    // An empty typed array counts as frozen, and sharing one does no harm.
    if (Object.isFrozen(value)) return value;
    return (this.copies.get(value) ?? this.copyObject(value)) as Value;
  }

  /** Copies a part field by field, but for the fields in `replaced`, which the copy takes as they are given. */
  copyFields<Part extends object>(part: Part, replaced: Readonly<Record<string, unknown>> = {}): Part {
    // Fields that are added one by one would turn the copy into a hash table, and slow all code that ever meets it.
    const copy = this.remember(part, Object.setPrototypeOf({ ...part }, Object.getPrototypeOf(part)));
    for (const [key, value] of Object.entries(part)) copy[key] = key in replaced ? replaced[key] : this.copy(value);
    return copy;
  }

  private copyObject(value: object): unknown {
    if (COPY in value) return this.remember(value, (value as CopiesItself)[COPY](this));
    if (Array.isArray(value)) return this.copyArray(value);
    if (ArrayBuffer.isView(value)) return this.copyView(value);
    if (value instanceof ArrayBuffer)
      return this.remember(value, this.copy(owners.get(value))?.buffer ?? value.slice(0));
    if (value instanceof Map) return this.copyMap(value);
    if (value instanceof Set) return this.copySet(value);
    const kind = Object.prototype.toString.call(value);
    if (kind !== '[object Object]') throw new Error(`A snapshot cannot copy ${kind}. Give its part a COPY method.`);
    return this.copyFields(value);
  }

  private copyArray(array: unknown[]): unknown[] {
    const copy = this.remember(array, array.slice());
    for (let index = 0; index < array.length; index++) {
      if (typeof array[index] === 'object') copy[index] = this.copy(array[index]);
    }
    return copy;
  }

  /** Two views of one buffer become two views of one copy. */
  private copyView(view: ArrayBufferView): ArrayBufferView {
    const length = view instanceof DataView ? view.byteLength : (view as Uint8Array).length;
    const View = view.constructor as ViewConstructor;
    return this.remember(view, new View(this.copy(view.buffer), view.byteOffset, length));
  }

  private copyMap(map: Map<unknown, unknown>): Map<unknown, unknown> {
    const copy = this.remember(map, new Map());
    for (const [key, value] of map) copy.set(this.copy(key), this.copy(value));
    return copy;
  }

  private copySet(set: Set<unknown>): Set<unknown> {
    const copy = this.remember(set, new Set());
    for (const member of set) copy.add(this.copy(member));
    return copy;
  }

  private remember<Copy>(original: object, copy: Copy): Copy {
    this.copies.set(original, copy);
    return copy;
  }
}

/** A copy of a machine, of any part of one, or of a list of them. */
export function snapshot<State>(state: State): State {
  return new Copier().copy(state);
}
