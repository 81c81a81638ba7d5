import { expect, it } from 'vitest';
import { COPY, snapshot } from '../../../hardware/common/snapshot.ts';
import { machineFor } from '../../support/machines.ts';

it('keeps two views of one buffer together, and apart from the original', () => {
  const buffer = new ArrayBuffer(16);
  const original = { bytes: new Uint8Array(buffer), words: new Int32Array(buffer, 4, 2), any: new DataView(buffer, 8) };
  const copy = snapshot(original);
  copy.words[1] = 0x01020304;
  expect([...copy.bytes.subarray(8, 12)]).toEqual([4, 3, 2, 1]);
  expect(copy.any.getInt32(0, true)).toBe(0x01020304);
  expect([copy.words.length, copy.any.byteLength]).toEqual([2, 8]);
  expect(original.bytes.every((byte) => byte === 0)).toBe(true);
});

it('keeps what was shared shared, in maps, sets and cycles too', () => {
  const part = { count: 1 };
  const original = { part, byName: new Map([['a', part]]), members: new Set([part]), frozen: Object.freeze({}) };
  part.owner = original;
  const copy = snapshot(original);
  expect(copy.part).not.toBe(part);
  expect(copy.byName.get('a')).toBe(copy.part);
  expect(copy.members.has(copy.part)).toBe(true);
  expect(copy.part.owner).toBe(copy);
  expect(copy.frozen).toBe(original.frozen);
});

it('refuses what it cannot copy, unless the part that holds it copies itself', () => {
  expect(() => snapshot({ cache: new WeakMap() })).toThrow(/cannot copy \[object WeakMap\]/);
  class Part {
    cache = new WeakMap();
    levels = [1];
    [COPY](copier) {
      return copier.copyFields(this, { cache: new WeakMap() });
    }
  }
  const part = new Part();
  const copy = snapshot(part);
  expect(copy).toBeInstanceOf(Part);
  expect(copy.cache).not.toBe(part.cache);
  expect(copy.levels).toEqual([1]);
  expect(copy.levels).not.toBe(part.levels);
});

/** Every object that can change, and that can be reached from a value. */
function changeableIn(value, found = new Set()) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value) || found.has(value)) return found;
  found.add(value);
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  for (const inner of value instanceof Map || value instanceof Set ? value.values() : Object.values(value)) {
    changeableIn(inner, found);
  }
  return found;
}

it.each([{}, { display: 'vector', sortStrokes: true }, { display: 'vector', vectorPreset: 'tek4014' }])(
  'a copy of a machine with %j shares nothing with it that can change',
  (settings) => {
    const machine = machineFor('top: CLEAR\nMESH "cube"\nCIRCLE 9, 9, 5\nSWAP\nJMP top', {
      mode: '64x48',
      ...settings,
    });
    machine.advance(17e6);
    const instructions = changeableIn(machine.processor.program.instructions);
    const own = changeableIn(machine);
    const shared = [...changeableIn(snapshot(machine))].filter((each) => own.has(each) && !instructions.has(each));
    expect(shared).toEqual([]);
  },
);
